# SPDX-License-Identifier: GPL-3.0-or-later
"""What ten times the size costs, and what NaN and denormal input cost."""

from __future__ import annotations

import multiprocessing
import resource
import sys
import time
import timeit
from typing import Any, Callable

import numpy as np
from gnuradio.multirate import channel_list, core
from numpy.typing import NDArray

NOISE = np.random.default_rng(1).uniform(-0.5, 0.5, 1 << 21).astype(np.float32).view(np.complex64)
CHUNK = 1 << 16

# The usual size, and how to make the system.
JOBS: dict[str, tuple[int, Callable[[int], Any]]] = {
    "ratio": (1000, lambda n: core.resampler(n, 1)),
    "own taps": (10000, lambda n: core.fir_decimator(8, np.hanning(n))),
    "uniform channels": (1024, lambda n: core.channelizer(1e6, n)),
    "free channels": (100, lambda n: core.channel_bank(
        8e6, channel_list(list(np.linspace(-3e6, 3e6, n)), [25e3]))),
    "look-back": (1_000_000, lambda n: core.channel_bank(1e6, [(0, 25e3)], lookback=n / 1e6)),
    "QMF bands": (64, lambda n: core.qmf_analysis(round(np.log2(n)))),
    "SSB bands": (64, lambda n: core.ssb_analysis(1e6, n)),
    "spectrum size": (1024, lambda n: core.stft_analysis(n, n // 4)),
}


def nanoseconds_per_sample(system: Any, samples: NDArray[Any]) -> float:
    if isinstance(system, core.ssb_analysis):
        samples = samples.view(np.float32)

    def feed() -> None:
        for start in range(0, len(samples), CHUNK):
            system.process(samples[start:start + CHUNK])

    return 1e9 * min(timeit.repeat(feed, number=1, repeat=12)) / len(samples)


def resident_megabytes() -> float:
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * resource.getpagesize() / 1e6


def show_size(name: str, size: int) -> None:
    before, start = resident_megabytes(), time.perf_counter()
    system = JOBS[name][1](size)
    seconds = time.perf_counter() - start
    each = nanoseconds_per_sample(system, NOISE)
    print(f"growth: {name:17}{size:9} built in {seconds:5.2f} s, {each:6.2f} ns a sample, "
          f"{resident_megabytes() - before:6.1f} MB", flush=True)


def show_bad_samples() -> None:
    systems = {"decimate by 8": core.resampler(8, 1), "odd ratio": core.resampler(1, 0.7133712345),
               "IIR": core.iir_decimator(8, 8), **{name: make(size) for name, (size, make)
                                                   in JOBS.items() if "channels" in name},
               "1000 taps by FFT": core.fast_convolution(np.hanning(1000))}
    for name, system in systems.items():
        usual = nanoseconds_per_sample(system, NOISE[:CHUNK])
        during = [nanoseconds_per_sample(system, NOISE[:CHUNK] * np.float32(scale)) / usual
                  for scale in (1e-40, np.nan)]
        after = nanoseconds_per_sample(system, NOISE[:CHUNK]) / usual
        print(f"bad samples: {name:17} {during[0]:5.1f}x the time on denormals, "
              f"{during[1]:5.1f}x on NaN, {after:4.1f}x afterwards")


def main() -> None:
    word = "".join(sys.argv[1:2])
    if word in "growth":
        for name, (usual, _) in JOBS.items():
            for size in usual, 10 * usual:  # each in a process of its own, for its memory
                process = multiprocessing.Process(target=show_size, args=(name, size))
                process.start()
                process.join()
    if word in "bad samples":
        show_bad_samples()


if __name__ == "__main__":
    main()
