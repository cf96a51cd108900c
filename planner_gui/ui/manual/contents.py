"""The manual's pages, in reading order."""

import re
from pathlib import Path

_LINK = re.compile(r"\]\(([\w-]+\.md)[#)]")


def pages_in(folder: Path) -> dict[Path, str]:
    """Each page and its title: the index, the pages in the order that it names them, and then the rest."""
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.md"))}
    names = dict.fromkeys(["index.md", *_LINK.findall(texts.get("index.md", "")), *texts])
    return {folder / name: _title(texts[name]) or name for name in names if name in texts}


def anchor_of(heading: str) -> str:
    """As links to headings are written in Markdown: "What if?" is #what-if."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def _title(markdown: str) -> str:
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    return heading[1].replace("`", "") if heading else ""
