"""One page of the manual. It reads the manual's own folder and nothing else."""

from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import QImage, QResizeEvent, QTextBlock, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.manual.contents import anchor_of
from planner_gui.ui.manual.typesetting import blocks, spans, typeset

_MARGIN = 24


@called_by_qt
class PageView(QTextBrowser):
    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self._folder = folder.resolve()
        self.page: Path | None = None
        self.setFrameShape(self.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # pictures keep their width
        self.setAccessibleName("Page of the manual")
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.12)
        self.setFont(font)

    def show_page(self, page: Path) -> None:
        self.page, document = page, self.document()
        features = QTextDocument.MarkdownFeature
        # Qt moves the end of a code block into a table that follows it, unless a paragraph parts them.
        markdown = page.read_text(encoding="utf-8").replace("```\n\n|", "```\n\n\u200b\n\n|")
        document.setMarkdown(markdown, features.MarkdownDialectGitHub | features.MarkdownNoHTML)
        document.setDocumentMargin(_MARGIN)
        typeset(document, self.palette())
        self._fit_pictures()
        self.moveCursor(self.textCursor().MoveOperation.Start)

    def headings(self) -> dict[str, QTextBlock]:
        """By anchor. A heading that repeats an earlier one is numbered."""
        found: dict[str, QTextBlock] = {}
        for block in blocks(self.document()):
            if block.blockFormat().headingLevel():
                anchor, number = anchor_of(block.text()), 0
                while (name := f"{anchor}-{number}" if number else anchor) in found:
                    number += 1
                found[name] = block
        return found

    def scroll_to(self, height: int) -> None:
        self.document().size()  # lays out the whole page, which Qt would do a piece at a time
        self.verticalScrollBar().setValue(height)

    def height_of(self, anchor: str) -> int:
        block = self.headings().get(anchor)
        top = self.document().documentLayout().blockBoundingRect(block).top() if block else 0
        return max(int(top) - _MARGIN // 2, 0)

    def file_at(self, link: QUrl) -> Path | None:
        """The manual's file that a link names. None for any address outside it."""
        if link.scheme() or link.host() or link.path().startswith(("/", "\\")):
            return None
        path = (self._folder / link.path()).resolve()
        return path if path.is_relative_to(self._folder) and path.is_file() else None

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        """A picture, scaled here to the pixels that it will fill, as Qt's own scaling blurs small print."""
        path, ratio = self.file_at(QUrl(name)), self.devicePixelRatioF()
        picture = QImage(str(path)) if path else QImage()
        if picture.isNull():  # given nothing, Qt would look for the file itself
            picture = QImage(1, 1, QImage.Format.Format_ARGB32)
            picture.fill(Qt.GlobalColor.transparent)
        width = min(picture.width(), max(self.viewport().width() - 2 * _MARGIN - 4, 1))
        picture = picture.scaledToWidth(int(width * ratio), Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _fit_pictures(self) -> None:
        document, kind = self.document(), QTextDocument.ResourceType.ImageResource
        for block in blocks(document):
            for cursor, look in spans(block) if "\ufffc" in block.text() else ():
                if look.isImageFormat():
                    place = look.toImageFormat()
                    picture = self.loadResource(kind.value, place.name())
                    document.addResource(kind.value, QUrl(place.name()), picture)
                    room = self.viewport().width() - 2 * _MARGIN - 4
                    indent = (
                        items.format().indent() if (items := block.textList()) else 0
                    ) + block.blockFormat().indent()
                    place.setWidth(
                        min(picture.deviceIndependentSize().width(), room - indent * document.indentWidth())
                    )
                    cursor.setCharFormat(place)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.page:
            typeset(self.document(), self.palette())
