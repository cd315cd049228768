# SPDX-License-Identifier: GPL-3.0-or-later
"""The rate, frequency and time that receivers put in the names of their files."""

from __future__ import annotations

import re
import sys
from dataclasses import dataclass
from datetime import datetime

from ..quantities import in_unit, read_number

_NUMBER = r"\d+(?:\.\d+)?"
_START, _END = r"(?<![^\W_])(?<!\d[.,])", r"(?![^\W_])"  # of a word
_GQRX = re.compile(r"gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc", re.IGNORECASE)
_UTC = re.compile(r"gqrx_(\d{8}_\d{6})|(\d{8}_\d{6})Z", re.IGNORECASE)
# To rtl_433, a bare M is a frequency and a bare k is a rate.
_FREQUENCY = re.compile(rf"{_START}({_NUMBER}(?:[kMG]?Hz|M)){_END}", re.IGNORECASE)
_RATE = re.compile(rf"{_START}({_NUMBER}(?:[kMG]?sps|k)){_END}", re.IGNORECASE)
_ENDING = re.compile(rf"_({_NUMBER}M)_({_NUMBER}k)$")


@dataclass
class NameFacts:
    center_freq: float | None = None
    rate: float | None = None
    start_time: str | None = None
    encoding: str | None = None


def _only_value(pattern: re.Pattern[str], stem: str) -> float | None:
    values = {read_number(text) for text in pattern.findall(stem)}
    return values.pop() if len(values) == 1 else None


def _start_time(stem: str) -> str | None:
    if not (match := _UTC.search(stem)):
        return None
    try:
        return datetime.strptime(match[1] or match[2], "%Y%m%d_%H%M%S").isoformat() + "Z"
    except ValueError:
        return None


def facts_in(stem: str) -> NameFacts:
    """Knows gqrx, rtl_433, SDR# and SDR++. A name with two different rates gives none."""
    if match := _GQRX.search(stem):
        stem = f"{stem}_{match[1]}Hz_{match[2]}sps_"
    ending = _ENDING.search(stem)
    part = ending[0] if ending else stem
    return NameFacts(_only_value(_FREQUENCY, part), _only_value(_RATE, part), _start_time(stem),
                     "cf32" if match else None)


def stem_for(prefix: str, label: str, center_freq: float | None, rate: float) -> str:
    """A name that rtl_433 and facts_in() can read. Of the label, only letters and digits stay."""
    encoding = sys.getfilesystemencoding()
    nameable = label.encode(encoding, "replace").decode(encoding)
    words = re.sub(r"[\W_]+", "-", nameable).encode()[:120].decode(errors="ignore").strip("-")
    # A word such as 25k must not pass for a rate.
    words = re.sub(r"(?<=\d)(?=(?:[kmg]?(?:hz|sps)|[km])\b)", "-", words, flags=re.IGNORECASE)
    frequency = f"{in_unit(center_freq, 6)}M" if center_freq and center_freq > 0 else ""
    return "_".join(filter(None, [prefix, words, frequency, f"{in_unit(rate, 3)}k"]))
