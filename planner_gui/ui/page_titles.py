"""The titles of the pages that other pages lead to. An input table's page has its sheet's name."""

OVERVIEW = "Overview"
TODAY = "Today's orders"
PART = "Part"
WHY_SHORT = "Why short"
CHARTS = "Charts"
WHAT_IF = "What if"
PROBLEMS = "Problems"

RESULTS, INPUTS = "Results", "Inputs"  # headings in the side list
