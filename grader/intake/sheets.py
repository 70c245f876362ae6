"""CSV, TSV and xlsx as rows of text, with a warning on each cell that a spreadsheet may have changed."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from itertools import islice
from typing import Any

from grader.errors import Defect, InputError
from grader.formats.text import decode
from grader.intake.limits import MAX_CLASS_BYTES

EXTENSIONS = ("csv", "tsv", "xlsx", "xlsm", "xls", "ods")
_SAVE_AS = "Save it as .xlsx or as CSV."


@dataclass(frozen=True)
class Row:
    line: int
    """Where it starts in a text file, or its row number in a workbook."""
    cells: tuple[str, ...]
    converted: Mapping[int, str] = field(default_factory=dict)
    """By column, what a spreadsheet made of what was typed: "a number", "a date", "a formula"."""

    def cell(self, column: int | None) -> str:
        """Empty where the row is short or there is no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def read_sheet(data: bytes, name: str) -> list[Row]:
    """The rows that are not blank, each without its trailing empty cells; of a workbook, the first sheet that has any.

    The content decides the format. Raises `InputError`, whose defects name the file as `name`.
    """
    try:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"This is an old or password-protected Excel file. {_SAVE_AS}")
        return _workbook(data) if data.startswith(b"PK\x03\x04") else _delimited(decode(data))
    except InputError as error:
        raise InputError(*error.in_file(name).defects) from error


def _row(line: int, values: list[tuple[str, str | None]]) -> Row:
    # A cell of several lines may be a table, whose first line is aligned by its leading blanks.
    cells = [text.rstrip() if "\n" in text.strip() else text.strip() for text, _ in values]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, tuple(cells), {column: kind for column, (_, kind) in enumerate(values) if kind})


def _delimited(text: str) -> list[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max("\t;,", key=lambda candidate: _regularity(text, candidate))
    # A quote that never closes would swallow the rows below it, and so this last one too.
    reader = csv.reader(io.StringIO(text + "\n\x1f"), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    try:
        for cells in reader:
            if cells == ["\x1f"]:
                return [row for row in rows if row.cells]
            rows.append(_row(line, [_text_cell(cell) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(Defect(f"This is not a table of text ({error}). {_SAVE_AS}", line=line)) from error
    message = 'A quotation mark (") opens in this row and never closes. Close it, or export the sheet again.'
    raise InputError(Defect(message, line=rows[-1].line))


def _regularity(text: str, delimiter: str) -> tuple[int, int]:
    """How many of the first rows have the usual number of cells, and that number. One cell is no table."""
    try:
        rows = list(islice(csv.reader(io.StringIO(text[:200_000]), delimiter=delimiter, skipinitialspace=True), 100))
    except csv.Error:
        return 0, 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = max(widths, key=lambda n: (widths[n], n), default=0)
    # A delimiter that splits only the odd row is part of its text, as in "Doe, Jane".
    if 2 * widths.total() < sum(1 for row in rows if row) - 2:
        return 0, 0
    return widths.total() + widths[width], width


def _text_cell(text: str) -> tuple[str, str | None]:
    """Undo the two ways to shield a cell from Excel, and spot what is left of a cell that was not shielded."""
    if shielded := re.fullmatch(r"""="([^"]*)"|'([-=+@][^']*|\d+)""", text.strip()):
        return shielded[1] or shielded[2] or "", None
    if re.fullmatch(r"\d(?:[.,]\d+)?E\+\d\d+", text):
        return text, "a rounded number"
    return text, "an error" if re.fullmatch(r"#(?:NAME\?|N/A|(?:VALUE|REF|DIV/0|NUM|ERROR)!)", text) else None


def _workbook(data: bytes) -> list[Row]:
    import zipfile

    import openpyxl

    try:
        if sum(info.file_size for info in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_CLASS_BYTES:
            raise InputError(f"The workbook unpacks to more than {MAX_CLASS_BYTES:,} bytes. Save one sheet as CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions.
            typed, shown = (openpyxl.load_workbook(io.BytesIO(data), True, data_only=only) for only in (False, True))
            for sheet, values in zip(typed.worksheets, shown.worksheets, strict=True):
                if sheet.sheet_state == "visible" and (rows := [r for r in _sheet_rows(sheet, values) if r.cells]):
                    return rows
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise.
        raise InputError(f"This is not an Excel workbook, or it is damaged. {_SAVE_AS}") from error
    return []


def _sheet_rows(sheet: Any, values: Any) -> Iterator[Row]:
    for each in sheet, values:
        each.reset_dimensions()  # Some exporters state a size that is too small.
    for line, (cells, results) in enumerate(zip(sheet.iter_rows(), values.iter_rows(), strict=True), 1):
        yield _row(line, [_workbook_cell(cell, result.value) for cell, result in zip(cells, results, strict=True)])


def _workbook_cell(cell: Any, value: object) -> tuple[str, str | None]:
    """`value` is the cell's own, or the stored result of its formula."""
    if cell.data_type == "f":
        if literal := re.fullmatch(r'="([^"]*)"', str(cell.value)):
            return literal[1], None
        return str(cell.value) if value is None else _plain(value), "a formula"
    if value is None:
        return "", None
    if isinstance(value, str):
        return value.replace("_x000D_", "").replace("\r\n", "\n"), "an error" if cell.data_type == "e" else None
    if isinstance(value, date | time | timedelta):
        return str(value), "a date"
    if isinstance(value, bool):
        return str(value).upper(), None
    padded = re.fullmatch("00+", cell.number_format or "")
    return _plain(value).zfill(len(padded[0]) if padded else 0), "a number"


def _plain(value: object) -> str:
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
