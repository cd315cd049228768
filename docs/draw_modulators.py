# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws modulators.png from real signals: ./run env python3 docs/draw_modulators.py"""

from pathlib import Path
from typing import Any

import numpy as np
from gnuradio.multirate import core
from matplotlib.figure import Figure
from numpy.typing import NDArray

RATE = 48000


def ramp(low: int, high: int, rate: int) -> NDArray[Any]:
    """Four seconds of a real signal whose level falls across its band, to show which way is up."""
    spectrum = np.zeros(2 * rate + 1, complex)
    phases = np.random.default_rng(1).uniform(0, 2 * np.pi, 4 * (high - low))
    spectrum[4 * low:4 * high] = np.geomspace(1, 0.05, len(phases)) * np.exp(1j * phases)
    return np.fft.irfft(spectrum)


def draw(axes: Any, title: str, samples: NDArray[Any], rate: float) -> None:
    size = int(rate // 25)
    blocks = samples[:len(samples) // size * size].reshape(-1, size) * np.kaiser(size, 14)
    power = np.fft.fftshift(np.mean(np.abs(np.fft.fft(blocks)) ** 2, axis=0))
    levels = 10 * np.log10(power / power.max() + 1e-12)
    axes.fill_between(np.fft.fftshift(np.fft.fftfreq(size, 1e3 / rate)), levels, -110)
    axes.set(title=title, xlabel="kHz", ylabel="dB", ylim=(-110, 5),
             xlim=(-rate / 2e3, rate / 2e3))


def main() -> None:
    band = ramp(12600, 15400, RATE)
    rows = [
        ("quadrature_demodulator at 14 kHz", band, core.quadrature_demodulator(RATE, 6, 14e3)),
        ("ssb_modulator, lower sideband of 10 kHz", ramp(300, 3000, 8000),
         core.ssb_modulator(8000, 6, 10e3, "lsb")),
        ("integer_band_decimator, band 3 of 6", band + ramp(2000, 9000, RATE),
         core.integer_band_decimator(RATE, 6, 3))]
    figure = Figure(figsize=(9, 6), constrained_layout=True)
    for (before, after), (title, samples, system) in zip(figure.subplots(len(rows), 2), rows):
        draw(before, "input", samples, system.plan().in_rate)
        draw(after, title, system.process(samples), system.plan().out_rate)
    figure.savefig(Path(__file__).with_name("modulators.png"))


if __name__ == "__main__":
    main()
