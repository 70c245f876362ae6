"""Delimited text whose cells know their place, so that some can be changed and every other byte kept."""

import codecs
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_LINE_END = re.compile(r"\r\n?|\n")


@dataclass(frozen=True, eq=False)
class Line:
    """A row: the line on which it starts, and where each cell starts and ends in the text."""

    number: int
    cells: tuple[str, ...]
    spans: tuple[tuple[int, int], ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    text: str
    encoding: str
    delimiter: str

    def lines(self) -> Iterator[Line]:
        plain = f"[^{self.delimiter}\r\n]*"
        cell = re.compile(f'\ufeff*(?P<all> *"(?P<quoted>[^"]*(?:""[^"]*)*)"{plain}|{plain})(?P<end>\r\n|.|\\Z)', re.S)
        number, start, row = 1, 0, []
        for match in cell.finditer(self.text):
            row.append(match)
            if match["end"] != self.delimiter:
                cells = tuple((m["all"] if m["quoted"] is None else m["quoted"].replace('""', '"')) for m in row)
                if any(map(str.strip, cells)):
                    yield Line(number, tuple(map(str.strip, cells)), tuple(m.span("all") for m in row))
                number += len(_LINE_END.findall(self.text, start, match.end()))
                start, row = match.end(), []

    def with_cells(self, column: int, values: Mapping[Line, str]) -> bytes:
        """The file with these rows' cells in `column` replaced. The values hold no quotation marks."""
        parts, done = [], 0
        for line, value in sorted(values.items(), key=lambda item: item[0].number):
            lacking = max(0, column + 1 - len(line.spans))
            start, end = (line.spans[-1][1],) * 2 if lacking else line.spans[column]
            quoted = self.delimiter in value or self.text[start:end].startswith('"')
            parts += [self.text[done:start], self.delimiter * lacking, f'"{value}"' if quoted else value]
            done = end
        return "".join([*parts, self.text[done:]]).encode(self.encoding, "surrogateescape")


def decode_reversibly(data: bytes) -> tuple[str, str]:
    """The text, its byte-order mark included, and an encoding that makes the same bytes of it again.

    A code page is taken for Windows-1252. If that is wrong, some names fail to match, but no byte changes.
    """
    encoding = next((name for mark, name in _MARKED.items() if data.startswith(mark)), None)
    if not encoding and b"\0" in data[:8]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), encoding or "utf-8"
    except UnicodeDecodeError:
        fallback = "utf-8" if encoding == "utf-8" else "cp1252"
        return data.decode(fallback, "surrogateescape"), fallback


def read_number(text: str) -> float | None:
    """The last `.` or `,` is the decimal mark, unless it is a comma between thousands."""
    if re.fullmatch(r"[1-9]\d{0,2}(,\d00)+", text):
        return float(text.replace(",", ""))
    parts = re.fullmatch(r"(\d[\d.,]*?)(?:[.,](\d+))?", text) if len(text) < 30 else None
    return float(f"{re.sub('[.,]', '', parts[1])}.{parts[2] or 0}") if parts else None
