"""The rules for a formula's text. Its grammar is not checked beyond what an edit could break."""

import re

_LONGEST = 8192  # Excel's limit, in characters
_QUOTED = re.compile(r""""[^"]*"|\[(?:'.|[^\[\]'])*\]|'[^']*'""")
_OFF_THE_SHEET = re.compile(
    r"(?<![\w.])\$?[A-Z]{1,3}\$(?:0|-[0-9]+)(?![\w.(!])|(?<![\w.])[A-Z]{1,3}0(?=:)|:\$?[A-Z]{1,3}0\b"
)


def formula_flaw(text: str) -> str | None:
    """As the end of a sentence."""
    if len(text) > _LONGEST:
        return f"has a formula of more than {_LONGEST:,} characters"
    bare = _QUOTED.sub("_", text) if '"' in text or "'" in text or "[" in text else text
    if bare.count("(") != bare.count(")") or '"' in bare or "'" in bare:
        return "has a formula whose brackets or quotes do not close"
    if ("0" in bare or "$-" in bare) and _OFF_THE_SHEET.search(bare):
        return "has a formula that points above the first row"
    return None
