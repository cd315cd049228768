#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Codes speech at 24 kbit/s in five bands (the book's 1.2.4), beside PCM at the same rate."""

import argparse
from typing import Any

import numpy as np
import soundfile
from gnuradio import multirate
from numpy.typing import NDArray

RATE = 8000
TREE = [3, 3, 2, 2, 2]  # edges at 500, 1000, 2000 and 3000 Hz
FILTERS = ["32X", "16C", "16C"]
BITS = [6, 4, 3, 2, 2]
FULL_BAND_BITS = sum(bits << (max(TREE) - depth) for bits, depth in zip(BITS, TREE)) >> max(TREE)


def quantize(samples: Any, step: float, bits: int) -> Any:
    top = 2 ** (bits - 1)
    return (np.clip(np.floor(samples / step), -top, top - 1) + 0.5) * step


def adaptive_pcm(samples: NDArray[Any], bits: int) -> NDArray[Any]:
    """The step follows the codes alone, so a decoder can do the same (Jayant's method)."""
    decoded = np.zeros(len(samples))
    step = 1e-4
    for n, sample in enumerate(samples):
        decoded[n] = quantize(sample, step, bits)
        loading = abs(decoded[n]) / step / 2 ** (bits - 1)
        step = np.clip(step * (0.9 if loading < 0.5 else 2.4 * loading - 0.1), 1e-5, 1)
    return decoded


def sub_band_coded(speech: NDArray[Any]) -> NDArray[Any]:
    analysis = multirate.core.qmf_analysis(max(TREE), TREE, FILTERS, dtype=np.float32)
    synthesis = multirate.core.qmf_synthesis(max(TREE), TREE, FILTERS, dtype=np.float32)
    delay = analysis.round_trip_delay()
    bands = analysis.process(np.pad(speech, (0, delay)))
    decoded = synthesis.process([adaptive_pcm(band, bits) for band, bits in zip(bands, BITS)])
    return decoded[delay:delay + len(speech)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", help="a mono sound file")
    parser.add_argument("decoded", nargs="?", help="where to write the result")
    arguments = parser.parse_args()
    samples, rate = soundfile.read(arguments.speech, always_2d=True)
    speech = multirate.resample(samples[:, 0], rate, RATE)

    def snr_db(decoded: NDArray[Any]) -> float:
        return float(10 * np.log10(np.sum(speech ** 2) / np.sum((decoded - speech) ** 2)))

    coded = sub_band_coded(speech)
    plain = max(snr_db(quantize(speech, step, FULL_BAND_BITS))
                for step in np.geomspace(1e-4, 1, 100))
    print(f"signal-to-noise ratio at {FULL_BAND_BITS * RATE} bit/s")
    print(f"sub-band coder: {snr_db(coded):.1f} dB")
    print(f"adaptive PCM: {snr_db(adaptive_pcm(speech, FULL_BAND_BITS)):.1f} dB")
    print(f"plain PCM, at its best step: {plain:.1f} dB")
    if arguments.decoded:
        soundfile.write(arguments.decoded, coded, RATE)


if __name__ == "__main__":
    main()
