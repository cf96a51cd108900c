"""`python -m planner_gui` is the `depot-planner` command."""

import sys

from planner_gui.cli import main

if __name__ == "__main__":
    sys.exit(main())
