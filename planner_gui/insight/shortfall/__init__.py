"""Why a base is short: the ways one more unit could reach it, and what stands in each."""
