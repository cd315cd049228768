# SPDX-License-Identifier: GPL-3.0-or-later
"""The speed of calls from Python, and the share of it that the call itself takes."""

from __future__ import annotations

import sys
import timeit
from functools import partial
from typing import Any

import numpy as np
from gnuradio.multirate import core, resample
from numpy.typing import NDArray

CHUNK = 50000


def seconds_per_call(stream: core.converter, samples: NDArray[Any]) -> float:
    return min(timeit.repeat(lambda: stream.process(samples), number=20, repeat=50)) / 20


def show_threads() -> None:
    samples = np.random.default_rng(1).uniform(-0.5, 0.5, 1 << 23).astype(np.float32)
    audio = core.spec(20e3, None, 0.01, 120)
    for name, x in {"one long row": samples, "64 rows": samples.reshape(64, -1)}.items():
        one, two = np.min([[timeit.timeit(partial(resample, x, 48000, 44100, audio, threads=count),
                                          number=1) for count in (1, 2)] for _ in range(20)], 0)
        print(f"Python: resample, 48 to 44.1 kHz, {name}: {one / two:.2f}x on two threads")


def main() -> None:
    parts = np.random.default_rng(1).uniform(-0.5, 0.5, 2 * CHUNK).astype(np.float32)
    audio = core.spec(20e3, None, 0.01, 120)
    rows: dict[str, core.converter] = {
        "decimate by 2": core.resampler(2, 1),
        "decimate by 8": core.resampler(8, 1),
        "decimate by 64": core.resampler(64, 1),
        "DDC, 10 MS/s to 50 kS/s": core.ddc(10e6, 50e3, 1234567),
        "interpolate by 8": core.resampler(1, 8),
        "44.1 to 48 kHz, real, 120 dB": core.resampler(44100, 48000, audio, np.float32),
        "ratio 0.7133712345": core.resampler(1, 0.7133712345),
    }
    for name, stream in rows.items():
        work = f"Python: {name}"
        if "".join(sys.argv[1:2]) in work:
            samples = parts[:CHUNK] if "real" in name else parts.view(np.complex64)
            seconds = seconds_per_call(stream, samples)
            share = seconds_per_call(stream, samples[:0]) / seconds
            print(f"{work:36} {CHUNK / seconds / 1e6:6.1f} MS/s in, {share:.0%} of it the call")
    if "".join(sys.argv[1:2]) in "threads":
        show_threads()


if __name__ == "__main__":
    main()
