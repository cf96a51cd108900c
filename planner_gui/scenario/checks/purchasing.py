"""The warnings that an outlook can buy nothing."""

from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.findings import Severity


def warn_of_no_purchases(settings: Settings, parts: Records, *, outlook_asked: bool) -> None:
    """Many workbooks serve the daily plan alone, so without a sign that buying is meant, say nothing."""
    if not outlook_asked and settings["Purchase budget"] is None:
        return
    lead_times = [days for _, price, days in parts.each("Price", "Purchase days") if price is not None]
    length = settings["Outlook days"]
    if not lead_times:
        message = "No part has a Price, so the outlook can repair and move, but not buy."
        remedy = "In Parts, enter Price and Purchase days for each part that can be bought."
        settings.report(Severity.WARNING, "Purchase budget", message, remedy)
    elif min(lead_times) >= length:
        message = f"No purchase arrives within the outlook: the shortest Purchase days are {min(lead_times)}."
        remedy = f"To plan purchases, raise Outlook days to {min(lead_times) + 1} or more."
        settings.report(Severity.WARNING, "Outlook days", message, remedy)
