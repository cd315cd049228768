#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the recordings that the example flowgraphs read by default, unless they are there."""

from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from numpy.typing import NDArray

SECONDS = 2
RADIO_RATE = 2_400_000
STATIONS = {-612.5e3: 400, 100e3: 700, 112.5e3: 1000, 250e3: 550}  # offset: pitch, in Hz


def sweep(rate: int) -> NDArray[Any]:
    """From 300 to 3000 Hz."""
    seconds = np.arange(SECONDS * rate) / rate
    return 0.5 * np.sin(2 * np.pi * (300 + 1350 * seconds / SECONDS) * seconds)


def fm_band() -> NDArray[Any]:
    turns = 2 * np.pi * np.arange(SECONDS * RADIO_RATE) / RADIO_RATE
    band = np.zeros(len(turns), np.complex64)
    for offset, pitch in STATIONS.items():
        band += 0.2 * np.exp(1j * (offset * turns + np.sin(pitch * turns)))
    return band


def is_missing(name: str) -> bool:
    missing = not Path(name).exists()
    print("writing" if missing else "keeping", name)
    return missing


def main() -> None:
    for name, rate in ("in.wav", 44100), ("audio.wav", 48000):
        if is_missing(name):
            soundfile.write(name, sweep(rate), rate)
    band = fm_band()
    if is_missing("in.cf32"):
        band.tofile("in.cf32")
    if is_missing("in.cu8"):
        np.rint(band.view(np.float32) * 128 + 127.5).astype(np.uint8).tofile("in.cu8")


if __name__ == "__main__":
    main()
