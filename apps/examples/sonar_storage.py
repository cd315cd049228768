#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Kraemer's sonar storage: band 6 of 8 is kept in an eighth of the samples, and restored."""

import numpy as np
from gnuradio import multirate

SAMPLES = 8192
RATIO = 8
BAND = 6  # from 0.375 to 0.4375 of the rate


def main() -> None:
    n = np.arange(SAMPLES)
    echoes = sum(size * np.exp(-((n - time) / 150) ** 2) * np.cos(2 * np.pi * pitch * n)
                 for time, pitch, size in [(1500, 0.403, 1), (4000, 0.406, 0.3), (6500, 0.41, 0.1)])
    clutter = np.hanning(SAMPLES) * sum(np.cos(2 * np.pi * f * n) for f in (0.03, 0.35, 0.46))
    received = np.array(echoes + clutter)

    down = multirate.core.integer_band_decimator(1, RATIO, BAND, align=True)
    stored = np.concatenate([down.process(received), down.flush()])
    up = multirate.core.integer_band_interpolator(1 / RATIO, RATIO, BAND, align=True)
    restored = np.concatenate([up.process(stored), up.flush()])

    error = np.sum((restored - echoes) ** 2) / np.sum(np.square(echoes))
    print(f"{len(received)} samples stored in {len(stored)}")
    print(f"error in the restored echoes: {10 * np.log10(error):.1f} dB")


if __name__ == "__main__":
    main()
