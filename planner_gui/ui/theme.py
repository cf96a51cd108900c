"""Colours, all worked out from the Qt palette so that light and dark both read well."""

from enum import Enum, StrEnum

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

Role = QPalette.ColorRole


class Appearance(StrEnum):
    SYSTEM = "System"
    LIGHT = "Light"
    DARK = "Dark"


class Tone(Enum):
    """A meaning, as a hue in degrees. The palette decides how light it is drawn."""

    GOOD = 150
    WARNING = 36
    BAD = 6
    NOTE = 212


# Window, base, button, text, highlight.
_SCHEMES = {
    Appearance.LIGHT: ("#f2f3f5", "#ffffff", "#f7f8fa", "#1c2128", "#2468b4"),
    Appearance.DARK: ("#353940", "#1b1d21", "#3a3e46", "#e4e7eb", "#3474bd"),
}


def mix(under: QColor, over: QColor, share: float) -> QColor:
    return QColor.fromRgbF(
        under.redF() + (over.redF() - under.redF()) * share,
        under.greenF() + (over.greenF() - under.greenF()) * share,
        under.blueF() + (over.blueF() - under.blueF()) * share,
    )


def ink(palette: QPalette, tone: Tone) -> QColor:
    """The tone as text or a line on the page."""
    dark = _is_dark(palette)
    lightness = 0.68 if dark else 0.42 if tone in (Tone.BAD, Tone.NOTE) else 0.29
    return QColor.fromHslF(tone.value / 360, 0.5 if dark and tone is Tone.GOOD else 0.75, lightness)


def series_ink(palette: QPalette, number: int) -> QColor:
    """For one of many lines. Golden-ratio steps keep them apart, and clear of the tones' blue and green."""
    hue = (270 + 200 * (0.618 * number % 1)) % 360
    return QColor.fromHslF(hue / 360, 0.6, (0.6 if _is_dark(palette) else 0.34) + 0.08 * (number % 3))


def _is_dark(palette: QPalette) -> bool:
    return palette.color(Role.Base).lightnessF() < 0.5


def wash(palette: QPalette, tone: Tone, strength: float = 0.14) -> QColor:
    """The tone as a background that ordinary text can stand on."""
    return mix(palette.color(Role.Base), QColor.fromHslF(tone.value / 360, 0.72, 0.48), strength)


def grey(palette: QPalette, strength: float) -> QColor:
    """Between the page (0) and its text (1)."""
    return mix(palette.color(Role.Base), palette.color(Role.Text), strength)


def apply_appearance(appearance: Appearance) -> None:
    QApplication.setPalette(QPalette())  # no role set: back to the desktop's own colours
    palette = _palette(*_SCHEMES[appearance]) if appearance in _SCHEMES else QApplication.palette()
    # Secondary text uses this role, and the styles' own is too faint to read.
    palette.setColor(Role.PlaceholderText, grey(palette, 0.66))
    palette.setColor(Role.Link, ink(palette, Tone.NOTE))
    QApplication.setPalette(palette)
    fields = QPalette(palette)
    if _is_dark(palette):  # the style draws outlines in a darker window colour, which a dark page swallows
        fields.setColor(Role.Window, grey(palette, 0.6))
    for kind in ("QLineEdit", "QAbstractSpinBox", "QCheckBox", "QRadioButton"):
        QApplication.setPalette(fields, kind)  # type: ignore[arg-type]


def _palette(window: str, base: str, button: str, text: str, highlight: str) -> QPalette:
    palette = QPalette(QColor(button), QColor(window))
    colours = {
        base: (Role.Base, Role.ToolTipBase),
        text: (Role.Text, Role.WindowText, Role.ButtonText, Role.ToolTipText),
        highlight: (Role.Highlight, Role.Accent),
    }
    for colour, roles in colours.items():
        for role in roles:
            palette.setColor(role, QColor(colour))
    palette.setColor(Role.HighlightedText, QColor("white"))
    palette.setColor(Role.AlternateBase, grey(palette, 0.035))
    for role in colours[text]:
        palette.setColor(QPalette.ColorGroup.Disabled, role, grey(palette, 0.52))
    palette.setColor(QPalette.ColorGroup.Disabled, Role.Button, grey(palette, 0.03))
    return palette
