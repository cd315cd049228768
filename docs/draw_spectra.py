# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the manual's spectra from real signals: ./run env python3 docs/draw_spectra.py"""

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


def draw_modulators() -> None:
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


def draw_bands(name: str, titles: list[str], signals: list[NDArray[Any]], floor_db: float) -> None:
    """The first signal is the input, and all last equally long."""
    figure = Figure(figsize=(9, 4), constrained_layout=True)
    grid = figure.add_gridspec(2, len(signals) - 1)
    for place, title, samples in zip([grid[0, :], *(grid[1, n] for n in range(grid.ncols))],
                                     titles, signals):
        axes = figure.add_subplot(place)
        draw(axes, title, samples, RATE * len(samples) / len(signals[0]))
        axes.set(xlim=(0, None), ylim=(floor_db, 2))
    figure.savefig(Path(__file__).with_name(name))


def draw_banks() -> None:
    wide = ramp(100, 23900, RATE)
    for name, bank in [("qmf.png", core.qmf_analysis(3, "octave", dtype=np.float32)),
                       ("ssb_bank.png", core.ssb_analysis(RATE, 4))]:
        bands = bank.process(wide)
        titles = [f"band {index}" + ", inverted" * band.inverted
                  for index, band in enumerate(bank.bands())]
        draw_bands(name, ["input", *titles],
                   [wide, *(bands if isinstance(bands, list) else bands.T)], -30)
    frames = core.stft_analysis(512, dtype=np.float32).process(wide)
    gains = np.where(np.arange(257) // 32 % 2, 0.01, 1)
    draw_bands("stft.png", ["input", "after gains of 1 and 0.01"],
               [wide, core.stft_synthesis(512, gains=gains, dtype=np.float32).process(frames)],
               -70)


if __name__ == "__main__":
    draw_modulators()
    draw_banks()
