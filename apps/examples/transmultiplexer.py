#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Twelve telephone channels from TDM to FDM and back (the book's 1.2.3), and their crosstalk."""

from typing import Any

import numpy as np
from gnuradio import blocks, gr, multirate  # type: ignore[attr-defined]
from numpy.typing import NDArray

CHANNELS = 12
FDM_RATE = 224e3
BANDS = 28  # of 4 kHz
GROUP = slice(15, 15 + CHANNELS)  # 60 to 108 kHz
TRANSITION = 0.15  # 300 Hz on each side of a band's edge, which speech leaves free


def translate(tdm: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Takes [sample, channel] at 8 kHz. Returns the FDM signal, and the channels got back."""
    stack = multirate.ssb_synthesis_ff(FDM_RATE, BANDS, transition=TRANSITION, vector=True)
    unstack = multirate.ssb_analysis_ff(FDM_RATE, BANDS, transition=TRANSITION, vector=True)
    delay = stack.round_trip_delay() // BANDS
    frames = np.zeros((len(tdm) + delay, BANDS))
    frames[:len(tdm), GROUP] = tdm

    line, received = blocks.vector_sink_f(), blocks.vector_sink_f(BANDS)
    flowgraph = gr.top_block()
    flowgraph.connect(blocks.vector_source_f(frames.ravel(), False, BANDS), stack, unstack,
                      received)
    flowgraph.connect(stack, line)
    flowgraph.run()
    return np.array(line.data()), np.reshape(received.data(), (-1, BANDS))[delay:, GROUP]


def main() -> None:
    voice_band = multirate.design.bandpass(8000, 100, 300, 3400, 3700)
    talk = np.convolve(np.random.default_rng(1).normal(0, 0.1, 4000), voice_band)
    crosstalk, error = [], []
    for channel in range(CHANNELS):
        sent = np.outer(talk, np.arange(CHANNELS) == channel)
        unwanted = np.mean((translate(sent)[1] - sent) ** 2, axis=0) / np.mean(talk ** 2)
        error.append(unwanted[channel])
        crosstalk.append(np.delete(unwanted, channel).max())
    print(f"worst crosstalk: {10 * np.log10(max(crosstalk)):.1f} dB")
    print(f"worst error in a channel: {10 * np.log10(max(error)):.1f} dB")


if __name__ == "__main__":
    main()
