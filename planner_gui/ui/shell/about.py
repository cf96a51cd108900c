"""What the program says of itself."""

ABOUT = (
    "What to repair, ship and move so that each base meets its availability target at least cost.\n\n"
    "Its model is that of Muckstadt and Jackson, Cornell ORIE Technical Report 1424 (2005). "
    "Free software under the MIT licence, built on Qt (LGPL) and OR-Tools."
)


def program_name() -> str:
    """With its version."""
    from importlib.metadata import PackageNotFoundError, version  # slow to import, so not at start-up

    try:
        return f"Depot Planner {version('depot-planner')}"
    except PackageNotFoundError:  # a checkout that is not installed
        return "Depot Planner"
