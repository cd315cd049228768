#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Speech from PCM to delta modulation, one bit at a high rate, and back (the book's 1.2.2)."""

import argparse
from typing import Any

import numpy as np
import soundfile
from gnuradio import multirate
from numpy.typing import NDArray

RATE = 8000
BAND = multirate.spec(passband=3400)


def to_delta(pcm: NDArray[Any], ratio: int) -> tuple[NDArray[Any], float]:
    """Returns the bits, and their step: the least that follows the steepest slope."""
    fast = multirate.resample(pcm, RATE, RATE * ratio, BAND)
    step = float(np.abs(np.diff(fast)).max())
    bits = []
    estimate = 0.0
    for sample in fast.tolist():
        bits.append(sample > estimate)
        estimate += step if bits[-1] else -step
    return np.array(bits), step


def to_pcm(bits: NDArray[Any], step: float, ratio: int) -> NDArray[Any]:
    staircase = np.cumsum(np.where(bits, step, -step))
    return multirate.resample(staircase, RATE * ratio, RATE, BAND)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", help="a mono sound file")
    samples, rate = soundfile.read(parser.parse_args().speech, always_2d=True)
    pcm = multirate.resample(samples[:, 0], rate, RATE, multirate.spec(3000, 3400, 0.001))
    for ratio in 8, 16, 32, 64:
        error = to_pcm(*to_delta(pcm, ratio), ratio) - pcm
        snr_db = 10 * np.log10(np.sum(pcm ** 2) / np.sum(error ** 2))
        print(f"signal-to-noise ratio at {RATE * ratio // 1000} kbit/s: {snr_db:.1f} dB")


if __name__ == "__main__":
    main()
