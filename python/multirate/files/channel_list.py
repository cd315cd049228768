# SPDX-License-Identifier: GPL-3.0-or-later
"""Lists of channels in CSV or JSON, as people and spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any, Callable

from ..quantities import read_number, to_text, unit_exponent
from .recording import log
from .text import parse_json, read_text

MOST_CHANNELS = 4096
MOST_MEGABYTES = 4

_COLUMNS = {
    "offset": ("offset", "freqoffset", "frequencyoffset"),
    "freq": ("freq", "frequency"),
    "centre": ("center", "centre", "centerfreq", "centrefreq", "centerfrequency",
               "centrefrequency"),
    "rate": ("rate", "outrate", "outputrate", "channelrate", "samprate", "samplerate"),
    "label": ("label", "name"),
    "passband": ("passband",), "stopband": ("stopband",),
    "ripple_db": ("ripple", "rippledb"), "attenuation_db": ("attenuation", "attenuationdb"),
}
_PLACES = ("offset", "freq", "centre")
_LEVELS = ("ripple_db", "attenuation_db")
# Not a spreadsheet's error such as #REF!, nor a number such as #3.
_COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$|#+$|\d{1,2}$)")
_UNNAMED = ["offset", "rate", "label"]


@dataclass
class ListedChannel:
    place: str  # where the user wrote it
    offset: float
    rate: float
    label: str = ""
    spec_fields: dict[str, float] = field(default_factory=dict)


@dataclass
class _Row:
    place: str
    ignored: list[str]  # headings
    cells: dict[str, tuple[str | float, int]]  # by column: the value, and its unit's power of ten


def _column(heading: str) -> tuple[str, int] | None:
    """What a heading such as "Offset (kHz)" means."""
    words = re.findall(r"[^\W_]+", re.sub(r"sa?/s\b", "sps", heading.lower()))
    exponent = unit_exponent(words[-1]) if len(words) > 1 else None
    name = "".join(words if exponent is None else words[:-1]).removesuffix("in")
    return next(((column, exponent or 0) for column, names in _COLUMNS.items() if name in names),
                None)


def _row(place: str, headings: list[str], values: list[Any]) -> _Row:
    row = _Row(place, [each for each in headings if each.strip() and not _column(each)], {})
    for heading, value in zip(headings, values):
        if isinstance(value, str):
            value = value.strip()
        if (column := _column(heading)) and value not in (None, ""):
            if column[0] in row.cells:
                raise ValueError(f"{place}: {heading!r} repeats another column")
            row.cells[column[0]] = (value if type(value) is float else str(value), column[1])
    return row


def _json_rows(text: str, path: Path) -> list[_Row]:
    entries = parse_json(text, path)
    if isinstance(entries, dict):
        entries = next((value for key, value in entries.items() if key.lower() == "channels"), None)
    if not isinstance(entries, list):
        raise ValueError(f"{path} must hold a list of channels")
    rows = []
    for number, entry in enumerate(entries[:MOST_CHANNELS + 1], 1):
        place = f"{path}, channel {number}"
        if not isinstance(entry, (dict, list)):
            raise ValueError(f"{place}: it must be an object, or a list of an offset and a rate")
        rows.append(_row(place, list(entry), list(entry.values())) if isinstance(entry, dict)
                    else _row(place, _UNNAMED, entry))
    return rows


def _is_number(text: str) -> bool:
    return any(read_number(text, mark) is not None for mark in ".,")


def _lines(text: str, delimiter: str, path: Path, most: int,
           strict: bool = False) -> list[tuple[int, list[str]]]:
    """The first `most` rows that are neither blank nor comments, with their line numbers."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True,
                        strict=strict)
    found = []
    try:
        for cells in reader:
            is_comment = cells and _COMMENT.match(cells[0])
            if "".join(cells).strip() and (not is_comment or _is_heading(cells)):
                found.append((reader.line_num, [cell.strip() for cell in cells]))
            if len(found) == most:
                break
    except csv.Error as error:
        line = found[-1][0] + 1 if found else 1
        raise ValueError(f"{path}, from line {line}: check the quotes ({error})") from None
    return found


def _is_heading(cells: list[str]) -> bool:
    return any(column[0] in _PLACES for column in map(_column, cells) if column)


def _may_be_split(headings: list[str], cells: list[str], has_headings: bool) -> bool:
    """As in 12,5,8000 or -40k,12,5k, under offset, rate and label."""
    if len(cells) != len(headings) or _column(headings[-1]) != ("label", 0) or len(cells) < 2:
        return False
    return (cells[-2].isdigit() and _is_number(cells[-1])
            and not (has_headings and cells[-1].isdigit() and len(cells[-2]) > 3))


def _csv_rows(text: str, path: Path) -> tuple[list[_Row], str]:
    """The rows, and the delimiter. Titles may come before the headings."""
    def evidence(delimiter: str) -> int:
        """A comma comes last, since it also splits decimal numbers."""
        lines = _lines(text, delimiter, path, 20)
        named = max((sum(map(bool, map(_column, cells))) for _, cells in lines
                     if _is_heading(cells)), default=0)
        return named or any(len(cells) > 1 and _is_number(cells[0]) for _, cells in lines)

    delimiter = max(";\t|,", key=evidence)
    lines = _lines(re.sub(r'(?m)" +(?=[,;|\t\r]|$)', '"', text), delimiter, path,
                   MOST_CHANNELS + 30, strict=True)
    widths = [sum(map(bool, cells)) for _, cells in lines]
    # A title such as "Frequency" is alone on its line, above wider ones.
    first = next((i for i, (_, cells) in enumerate(lines[:20])
                  if _is_heading(cells) and (widths[i] > 1 or max(widths) == 1)), None)
    if first is None:
        headings = _UNNAMED
        while lines and sum(map(bool, lines[0][1])) == 1 and not _is_number(lines[0][1][0]):
            del lines[0]  # a title
    else:
        headings, lines = lines[first][1], lines[first + 1:]
        units = [cell.strip("-()[]") for cell in lines[0][1]] if lines else []
        if any(units) and all(unit_exponent(each) is not None or each == "dB" for each in units):
            headings = list(map(" ".join, zip_longest(headings, units, fillvalue="")))
            del lines[0]
    rows = []
    for number, cells in lines:
        if any(cells[len(headings):]):
            raise ValueError(f"{path}, line {number}: it has more than {len(headings)} cells; put "
                             f"quotes around any that contain {delimiter!r}")
        if delimiter == "," and _may_be_split(headings, cells, first is not None):
            raise ValueError(f"{path}, line {number}: its label looks like a number that a decimal "
                             "comma has moved; write a point, or add headings and a word")
        if first is None and not _is_number(cells[0]):
            raise ValueError(f"{path}, line {number}: {cells[0][:60]!r} is not a number, and no "
                             "row of headings has offset or frequency")
        if cells != headings:  # lists that were joined repeat them
            rows.append(_row(f"{path}, line {number}", headings, cells))
    return rows, delimiter


def _decimal_marks(rows: list[_Row], prefers_point: bool) -> str:
    """Those that every number in the file can be read with."""
    texts = [value for row in rows for column, (value, _) in row.cells.items()
             if column != "label" and isinstance(value, str) and _is_number(value)]
    marks = "".join(mark for mark in ".,"
                    if all(read_number(each, mark) is not None for each in texts))
    if prefers_point and not any("," in each for each in texts):
        return "."
    return marks or ".,"


def _value(row: _Row, column: str, marks: str,
           meanings: Callable[[float], list[float]] = lambda value: [value],
           rule: str = "") -> float:
    """The one value that a cell can have. `meanings` leaves out those that break `rule`."""
    cell, exponent = row.cells[column]
    text = repr(cell) if isinstance(cell, float) else cell
    digits = re.sub(r"(?i)\s*db$", "", text) if column in _LEVELS else text
    readings = {value for mark in ("." if isinstance(cell, float) else marks)
                if (value := read_number(digits, mark, exponent)) is not None}
    if not readings:
        raise ValueError(f"{row.place}: the {column} {text[:60]!r} is not a number such as 12500 "
                         "or 12.5k")
    values = sorted({meaning for reading in readings for meaning in meanings(reading)})
    if not values:
        raise ValueError(f"{row.place}: the {column} is {text!r}; it must be {rule}")
    if len(readings) > 1 and len(values) > 1:
        raise ValueError(f"{row.place}: the {column} {text!r} could mean {min(readings):.15g} or "
                         f"{max(readings):.15g}; write it without that separator")
    if len(values) > 1:
        raise ValueError(f"{row.place}: {text!r} could be an offset or a radio frequency; call the "
                         "column offset or frequency")
    return values[0]


def _channel(row: _Row, marks: str, rate: float, centre: float | None,
             default_rate: float | None) -> ListedChannel:
    places = [column for column in _PLACES if column in row.cells]
    if len(places) != 1:
        raise ValueError(f"{row.place}: it needs either an offset or a frequency")
    if places == ["freq"] and centre is None:
        raise ValueError(f"{row.place}: the recording's frequency is unknown; give --in-freq, or "
                         "call the column offset")
    origins = {"offset": [0.0], "freq": [centre or 0.0], "centre": [0.0, centre or 0.0]}[places[0]]
    offset = _value(
        row, places[0], marks,
        lambda value: [value - each for each in origins if abs(value - each) <= rate / 2],
        f"within {to_text(rate / 2)} of {to_text(origins[-1])}")
    if "rate" in row.cells:
        own_rate = _value(row, "rate", marks, lambda value: [value] if 0 < value <= rate else [],
                          f"above 0 and at most the input's {to_text(rate)}")
    elif default_rate is None:
        raise ValueError(f"{row.place}: it has no rate; add one, or give --out-rate")
    else:
        own_rate = default_rate
    label = unicodedata.normalize("NFC", str(row.cells.get("label", ("",))[0]))
    label = label.replace("\xa0", " ")
    return ListedChannel(row.place, offset, own_rate, label, {
        column: _value(row, column, marks) for column in ("passband", "stopband", *_LEVELS)
        if column in row.cells})


def read_channel_list(path: Path, rate: float, centre: float | None,
                      default_rate: float | None = None,
                      encoding: str | None = None) -> list[ListedChannel]:
    """For a recording of this rate and centre frequency."""
    with path.open("rb") as file:
        text = read_text(file, path, MOST_MEGABYTES, encoding)
    if path.suffix.lower() == ".json" or re.match(r"\s*(\{|\[\s*[\[{\]])", text):
        rows, delimiter = _json_rows(text, path), ","
    else:
        rows, delimiter = _csv_rows(text, path)
    if not 1 <= len(rows) <= MOST_CHANNELS:
        raise ValueError(f"{path} has {'too many' if rows else 'no'} channels; it must have from 1 "
                         f"to {MOST_CHANNELS}")
    if ignored := sorted({heading for row in rows for heading in row.ignored}):
        log.warning("%s: ignoring %s", path, ", ".join(repr(each[:40]) for each in ignored[:10]))
    marks = _decimal_marks(rows, delimiter == ",")
    *others, last = channels = [_channel(row, marks, rate, centre, default_rate) for row in rows]
    if last.label.lower() in ("total", "sum") and last.rate == sum(each.rate for each in others):
        raise ValueError(f"{last.place}: this looks like a row of totals; remove or rename it")
    return channels
