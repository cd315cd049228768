# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole arrays in one call."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import core


def resample(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    spec: core.spec | None = None,
    axis: int = -1,
) -> NDArray[Any]:
    """Converts `x` from `in_rate` to `out_rate` along `axis`.

    The result is aligned: output k is the input at time k / out_rate, and n inputs give
    ceil(n * out_rate / in_rate) outputs. It is complex64 if `x` is complex, and float32
    otherwise.
    """
    rows = np.moveaxis(np.asarray(x), axis, -1)
    dtype = np.complex64 if np.iscomplexobj(rows) else np.float32
    converter = core.resampler(in_rate, out_rate, spec, dtype=dtype, align=True)
    count = -(-rows.shape[-1] * converter.interpolation() // converter.decimation())
    result = np.empty(rows.shape[:-1] + (count,), dtype)
    for index in np.ndindex(rows.shape[:-1]):
        row = result[index]
        done = len(converter.process(rows[index], out=row))
        converter.flush(out=row[done:])
    return np.moveaxis(result, -1, axis)
