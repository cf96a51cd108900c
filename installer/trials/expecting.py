"""What every trial asks of an installed program."""

from collections.abc import Callable

from installer.workshop import BuildError

Program = Callable[..., str]
"""Runs `depot-planner` with these arguments, and gives its standard output."""

SECONDS = 600  # the most that one command of a trial may take


def expect(holds: object, claim: str) -> None:
    if not holds:
        raise BuildError(f"It is not so that {claim}.")
    print(f"  ok: {claim}", flush=True)


def expect_self_test(program: Program, display: str) -> None:
    report = program("--self-test")
    expect(f"opened ({display})" in report and "passed" in report, f"the self-test passes ({display})")
    expect("only to PDF" not in report, "it has what it needs to reach printers")


def expect_orders(program: Program, workbook: str, export: str) -> None:
    summary = program("plan", workbook, "--out", export)
    expect("Every base meets its target" in summary, "the command line plans the sample")
