"""The two ways of looking ahead. Each has its own result."""

from enum import Enum


class Mode(Enum):
    DAILY = "Daily plan"
    OUTLOOK = "Outlook"
