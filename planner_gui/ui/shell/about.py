"""What the program says of itself."""

from planner_gui.version import __version__

ABOUT = (
    "What to repair, ship and move so that each base meets its availability target at least cost.\n\n"
    "Its model is that of Muckstadt and Jackson, Cornell ORIE Technical Report 1424 (2005). "
    "Free software under the MIT licence, built on Qt (LGPL) and OR-Tools."
)


def program_name() -> str:
    """With its version."""
    return f"Depot Planner {__version__}"
