# SPDX-License-Identifier: GPL-3.0-or-later
"""How samples are stored as bytes."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[Any]  # float32 or complex64, [frame, channel]

_ALIASES = {"cfile": "cf32", "fc32": "cf32", "fc64": "cf64", "sc16": "cs16", "sc8": "cs8"}
_SIZES = {"u": (8, 16, 32), "i": (8, 16, 32), "f": (32, 64)}
NAMES = "cu8, cs8, cs16, cf32, cf64, or a real form such as s16 or f32"


@dataclass(frozen=True)
class Encoding:
    is_complex: bool
    dtype: np.dtype[Any]  # of one part

    @staticmethod
    def named(name: str) -> Encoding | None:
        """From a name such as cu8, s16, rf32 or SigMF's ci16_be. The default is little-endian."""
        name = _ALIASES.get(name.lower(), name.lower())
        match = re.fullmatch(r"([cr]?)([usif])(\d\d?)(?:_([lb])e)?", name)
        if not match:
            return None
        kind, bits = match[2].replace("s", "i"), int(match[3])
        dtype = f"{'>' if match[4] == 'b' else '<'}{kind}{bits // 8}"
        return Encoding(match[1] == "c", np.dtype(dtype)) if bits in _SIZES[kind] else None

    @property
    def name(self) -> str:
        kind = self.dtype.kind.replace("i", "s")
        order = "_be" if self.dtype.str[0] == ">" else ""
        return f"{'c' if self.is_complex else ''}{kind}{8 * self.dtype.itemsize}{order}"

    @property
    def sigmf_name(self) -> str:
        order = {"<": "_le", ">": "_be", "|": ""}[self.dtype.str[0]]
        return f"{'c' if self.is_complex else 'r'}{self.dtype.kind}{8 * self.dtype.itemsize}{order}"

    @property
    def sample_bytes(self) -> int:
        return self.dtype.itemsize * (2 if self.is_complex else 1)

    @property
    def _full_scale(self) -> int:
        return 1 << (8 * self.dtype.itemsize - 1)

    @property
    def _zero(self) -> float:
        """Unsigned codes lie evenly about zero, as rtl_sdr's do."""
        return self._full_scale - 0.5 if self.dtype.kind == "u" else 0

    @property
    def _exact_float(self) -> str:
        return "float32" if self.dtype.itemsize <= 2 else "float64"

    def decode(self, data: bytearray | memoryview, channels: int) -> Samples:
        values = np.frombuffer(data, self.dtype)
        if self.dtype.kind != "f":
            values = values.astype(self._exact_float)
            if self._zero:
                values -= self._zero
            values *= 1 / self._full_scale
        with np.errstate(over="ignore"):
            values = values.astype(np.float32, copy=False)
        return (values.view(np.complex64) if self.is_complex else values).reshape(-1, channels)

    def encode(self, samples: Samples) -> tuple[NDArray[Any], int]:
        """The parts in a row, and how many of them were clipped."""
        values = np.ascontiguousarray(samples).reshape(-1).view(np.float32)
        if self.dtype.kind == "f":
            return values.astype(self.dtype, copy=False), 0
        codes, clipped = quantised(values.astype(self._exact_float), self._full_scale, self._zero)
        return codes.astype(self.dtype), clipped


def quantised(values: NDArray[Any], full_scale: int, zero: float = 0) -> tuple[NDArray[Any], int]:
    """Whole-number codes, unsigned if `zero` is not 0, and how many of them were clipped."""
    lowest = 0 if zero else -full_scale
    with np.errstate(over="ignore"):
        codes = np.rint(values * full_scale + zero)
    kept = np.clip(codes, lowest, lowest + 2 * full_scale - 1)
    clipped = int(np.count_nonzero(kept != codes))  # a NaN counts too
    return np.nan_to_num(kept, nan=zero), clipped
