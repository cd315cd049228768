# SPDX-License-Identifier: GPL-3.0-or-later
"""Text and JSON files, as people's editors save them."""

from __future__ import annotations

import codecs
import json
import math
import re
from typing import IO, Any

from .recording import log

_MARKS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
          (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
          (codecs.BOM_UTF8, "utf-8")]


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if 4 * data[:200].count(0) <= len(data[:200]):
        return None
    # Without a mark, wide text shows its byte order by where ASCII leaves zeros.
    if data[1:4] == bytes(3) or data[:3] == bytes(3):
        return "utf-32-le" if data[0] else "utf-32-be"
    return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"


def read_text(file: IO[bytes], name: object, most_megabytes: int,
              encoding: str | None = None) -> str:
    data = file.read((most_megabytes << 20) + 1)
    if len(data) > most_megabytes << 20:
        raise ValueError(f"{name} is larger than the limit of {most_megabytes} MB")
    known = _marked_encoding(data) or encoding
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise ValueError(f"--encoding is {known!r}; it must be a name such as cp1251") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if known:
            raise ValueError(f"{name}, line {line}: this is not {known} text") from None
        log.warning("%s, line %d: this is not UTF-8, so its letters are read as Windows-1252",
                    name, line)
        # Only the bytes at fault, in case the rest is UTF-8 after all.
        text = re.sub("[\udc80-\udcff]",
                      lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"),
                      data.decode("utf-8", "surrogateescape"))
    return text.lstrip("\ufeff").rstrip("\x1a")


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(f"{text[:20]} is not a finite number")
    return value


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if result.setdefault(key, value) != value:
            raise ValueError(f"the key {key[:80]!r} is given twice, with different values")
    return result


def parse_json(text: str, name: object) -> Any:
    try:
        return json.loads(text, parse_float=_finite, parse_constant=_finite,
                          object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        raise ValueError(f"{name}, line {error.lineno}: not JSON: {error.msg}") from None
    except RecursionError:
        raise ValueError(f"{name} is nested too deeply") from None
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
