"""Internal. Failures that are neither a fault in the program nor an error in one of the workbook's cells."""


class ExplainedError(Exception):
    """Its text is the whole message for the planner: what happened, and what to do about it."""
