# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole arrays in one call."""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import core

_MOST_THREADS = 256
_LEAST_SHARE = 1 << 16  # samples at the higher rate: fewer are not worth a thread


def resample(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    spec: core.spec | None = None,
    axis: int = -1,
    *,
    threads: int = 1,
) -> NDArray[Any]:
    """Converts `x` from `in_rate` to `out_rate` along `axis`.

    The result is aligned: output k is the input at time k / out_rate, and n inputs give
    ceil(n * out_rate / in_rate) outputs. It is complex64 if `x` is complex, and float32
    otherwise. `threads` share the rows, and cut long ones; that changes only the rounding.
    """
    if threads not in range(1, _MOST_THREADS + 1):
        raise ValueError(f"threads is {threads!r}; it must be a whole number from 1 to "
                         f"{_MOST_THREADS}")
    rows = np.moveaxis(np.asarray(x), axis, -1)
    dtype = np.complex64 if np.iscomplexobj(rows) else np.float32

    def new_converter() -> core.resampler:
        return core.resampler(in_rate, out_rate, spec, dtype=dtype, align=True)

    first = new_converter()
    length = rows.shape[-1]
    count = -(-length * first.interpolation() // first.decimation())
    result = np.empty(rows.shape[:-1] + (count,), dtype)
    reach = math.ceil(first.plan().duration * in_rate + 2 * in_rate / out_rate) + 2
    shares = max(min(int(threads), max(rows.size, result.size) // _LEAST_SHARE,
                     max(rows.size // (4 * reach), rows.size // max(length, 1))), 1)

    def convert(share: int) -> None:
        """An equal part of all the rows, laid end to end."""
        converter = new_converter() if share else first
        begin, end = (rows.size * each // shares for each in (share, share + 1))
        for row in range(begin // length, -(-end // length)):
            index = np.unravel_index(row, rows.shape[:-1])
            _convert_piece(converter, rows[index], max(begin - row * length, 0),
                           min(end - row * length, length), reach, result[index])

    if shares > 1:
        with ThreadPoolExecutor(shares - 1) as pool:
            others = pool.map(convert, range(1, shares))
            convert(0)
            list(others)
    elif rows.size:
        convert(0)
    else:
        first.process(np.empty(0, rows.dtype))  # refuses what is not numbers
    return np.moveaxis(result, -1, axis)


def _convert_piece(converter: core.converter, row: NDArray[Any], start: int, stop: int,
                   reach: int, result: NDArray[Any]) -> None:
    """Writes the outputs that these inputs produce, once `reach` more have filled the filters."""
    if start:
        converter.seek(max(start - reach, 0))
        converter.process(row[max(start - reach, 0):start])
    done = converter.output_position()
    done += len(converter.process(row[start:stop], out=result[done:]))
    if stop == len(row):
        converter.flush(out=result[done:])
