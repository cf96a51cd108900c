"""The names of months and weekdays. English needs no data; the other languages' come from Babel."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from unicodedata import combining, normalize

# Not the calendar module's, which follow the computer's language.
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
LANGUAGES = frozenset({
    "bg", "ca", "cs", "da", "de", "de_AT", "el", "es", "et", "fi", "fr", "hr", "hu", "it", "lt", "lv",
    "nb", "nl", "pl", "pt", "ro", "ru", "sk", "sl", "sv", "tr", "uk",
})  # fmt: skip
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_SHORTEST = 3
_PLAIN_LETTERS = str.maketrans("łı", "li")
_UMLAUTS_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_NO_VOWELS = str.maketrans("", "", "aeiou")


def unaccented(text: str) -> str:
    """In lower case. Exports often drop accents."""
    letters = normalize("NFD", text.casefold().translate(_PLAIN_LETTERS))
    return "".join(letter for letter in letters if not combining(letter))


@lru_cache(maxsize=512)
def months_named(word: str) -> Mapping[str, frozenset[int]]:
    """By language, the months that an unaccented word can mean. "listopad" is not the same one everywhere.

    A word is a name, the start of one, or else a name without its vowels, as "Mrz" is.
    """
    if len(word) < _SHORTEST:
        return {}
    if english := frozenset(at for at, name in enumerate(MONTHS, 1) if name.lower().startswith(word)):
        return dict.fromkeys(LANGUAGES, english)
    names = _month_names()
    found = [entry for entry in names if entry[1].startswith(word)] or [
        entry for entry in names if entry[1].translate(_NO_VOWELS) == word
    ]
    return {
        language: frozenset(month for other, _, month in found if other == language) for language, *_ in found
    }


def is_weekday(word: str) -> bool:
    return word.startswith(_WEEKDAYS) or word in _weekday_names()


@cache
def _month_names() -> set[tuple[str, str, int]]:
    return {
        (language, unaccented(spelling), month)
        for language, name, month in _names("months")
        for spelling in (name, name.translate(_UMLAUTS_SPELLED_OUT))
    }


@cache
def _weekday_names() -> set[str]:
    return {unaccented(name) for _, name, _ in _names("days")}


def _names(field: str) -> Iterator[tuple[str, str, int]]:
    from babel import Locale  # slow, and English files never need it

    for language in LANGUAGES:
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated"):
                for number, name in getattr(Locale.parse(language), field)[context][width].items():
                    yield language, name.rstrip("."), number
