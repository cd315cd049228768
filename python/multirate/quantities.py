# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequencies as people write them: 2400000, 2.4e6, 2.4M, 2400 kHz, 2,4 MS/s."""

from __future__ import annotations

import re
from decimal import Decimal

_UNIT = re.compile(r"(?P<prefix>[kmg]?)(?:hz|sps|sa?/s)?", re.IGNORECASE)
_FROM_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_EXPONENTS = {"": 0, "k": 3, "m": 6, "g": 9}


def unit_exponent(unit: str) -> int | None:
    """The power of ten of a unit such as "kHz"; None if it is not one."""
    match = _UNIT.fullmatch(unit)
    return _EXPONENTS[match["prefix"].lower()] if match else None


def read_number(text: str, decimal_mark: str = ".", exponent: int = 0) -> float | None:
    """The value in Hz, or None. A unit in the text takes the place of `exponent`.

    Thousands may be set off by spaces, by apostrophes, or by the other of comma and point.
    """
    mark = re.escape(decimal_mark)
    groups = "[ '\u2019_,]" if decimal_mark == "." else "[ '\u2019_.]"
    match = re.fullmatch(
        rf"(?P<digits>[+-]?(?:(?:[1-9]\d{{0,2}}(?:{groups}\d{{3}})+|\d+)(?:{mark}\d*)?|{mark}\d+))"
        r"(?P<power>[eE][+-]?\d{1,2})? ?(?P<unit>\D*)",
        " ".join(re.sub("[\u2212\u2013]", "-", text[:100].translate(_FROM_FULL_WIDTH)).split()))
    own_exponent = unit_exponent(match["unit"]) if match else None
    if not match or own_exponent is None or len(text) > 100:
        return None
    digits = re.sub(groups, "", match["digits"]).replace(decimal_mark, ".")
    value = Decimal(digits + (match["power"] or ""))
    return float(value.scaleb(own_exponent if match["unit"] else exponent))


def hertz(text: str) -> float:
    """A number from the command line, where a comma could mean either thing."""
    value = None if "," in text else read_number(text)
    if value is None:
        raise ValueError(f"{text!r} is not a number such as 2400000, 2.4e6, 2400k or 2.4MHz")
    return value


def in_unit(value: float, exponent: int) -> str:
    """`value` over 10^exponent, in plain digits."""
    return format(Decimal(f"{value:.15g}").scaleb(-exponent).normalize(), "f")


def to_text(value: float, unit: str = "Hz") -> str:
    prefix = max((each for each in _EXPONENTS if abs(value) >= 10 ** _EXPONENTS[each]),
                 key=_EXPONENTS.__getitem__, default="")
    symbol = prefix if prefix == "k" else prefix.upper()
    return f"{in_unit(value, _EXPONENTS[prefix])} {symbol}{unit}"
