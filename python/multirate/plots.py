# SPDX-License-Identifier: GPL-3.0-or-later
"""Pictures of plans and recordings."""

from __future__ import annotations

import math
from os import PathLike
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter
from numpy.typing import NDArray

from . import core
from .files import Recording
from .quantities import to_text

Curve = NDArray[np.float64]

_WATERFALL_ROWS, _WATERFALL_BINS, _MOST_AVERAGED = 500, 1024, 16


def _fold(frequencies: Curve, rate: float) -> Curve:
    return np.asarray(np.abs((frequencies + rate / 2) % rate - rate / 2))


def _stage_gain(stage: core.stage, frequencies: Curve) -> Curve:
    """For frequencies on the stage's high-rate side."""
    folded = _fold(frequencies, max(stage.in_rate, stage.out_rate))
    low_rate = min(stage.in_rate, stage.out_rate)
    rate = low_rate if stage.kind == "subband" else stage.in_rate * stage.phases
    size = 1 << min(max((32 * len(stage.taps)).bit_length(), 15), 24)
    response = np.abs(np.fft.fft(stage.taps, size)[:size // 2 + 1]) / stage.phases
    gain = np.interp(folded / rate * size, np.arange(len(response)), response, right=0)
    if stage.kind == "fractional":
        gain *= np.abs(np.sinc(folded / rate)) ** (stage.degree + 1)
    if stage.kind == "bank" and response[0] > stage.transform / 2:  # a synthesizer's 1 / K
        gain /= stage.transform
    return gain


def stage_gains(plan: core.plan, frequencies: Curve) -> list[tuple[core.stage, Curve]]:
    """Each filter's gain for tones at the high rate, which fold as they pass each stage."""
    gains = []
    for stage in plan.stages if plan.in_rate >= plan.out_rate else plan.stages[::-1]:
        if len(stage.taps):
            gains.append((stage, _stage_gain(stage, frequencies)))
            frequencies = _fold(frequencies, min(stage.in_rate, stage.out_rate))
    return gains if plan.in_rate >= plan.out_rate else gains[::-1]


def _db(gain: Curve) -> Curve:
    return np.asarray(20 * np.log10(np.maximum(gain, 1e-12)))


def _whole_db(plan: core.plan, frequencies: Curve) -> Curve:
    levels = (_db(gain) for _, gain in stage_gains(plan, frequencies))
    return sum(levels, np.zeros(len(frequencies)))


def _peaks(values: Curve, group: int = 40) -> Curve:
    """The greatest of each group, so that lobes narrower than a pixel still show."""
    return np.asarray(values.reshape(-1, group).max(axis=1))


def _draw_plan(figure: Any, plan: core.plan) -> None:
    axes = figure.subplot_mosaic([["whole", "whole"], ["ripple", "stages"]])
    low, high = sorted((plan.in_rate, plan.out_rate))
    has_spec = plan.passband < plan.stopband  # not with NaN, nor in a filter that stops a band
    passband = plan.passband if has_spec else 0.4 * low
    limit = -plan.asked_attenuation_db if has_spec else -80
    floor = limit - 45
    is_wide = high / 2 > 12 * passband
    frequencies = (np.geomspace(passband / 4, high / 2, 120_000) if is_wide
                   else np.linspace(0, high / 2, 120_000))
    inside = np.linspace(0, passband, 4000)

    axes["whole"].plot(frequencies[::40], _peaks(_whole_db(plan, frequencies)), linewidth=1)
    axes["ripple"].plot(inside, _whole_db(plan, inside), linewidth=1)
    for stage, gain in stage_gains(plan, frequencies):
        own = frequencies[::40] <= max(stage.in_rate, stage.out_rate) / 2  # beyond, it repeats
        axes["stages"].plot(frequencies[::40][own], _peaks(_db(gain))[own], linewidth=0.8,
                            label=f"{stage.kind} to {stage.out_rate:.7g} Hz")
    if axes["stages"].lines:
        axes["stages"].legend(fontsize="small", loc="best")
    titles = {"whole": "Whole chain", "ripple": "Passband", "stages": "Each stage"}
    if has_spec:
        mask = {"color": "tab:red", "alpha": 0.15, "linewidth": 0}
        ripple = plan.asked_ripple_db
        axes["whole"].fill_between([plan.stopband, high / 2], limit, 10, **mask)
        axes["whole"].fill_between([frequencies[0], passband], floor, -ripple, **mask)
        for sign in 1, -1:
            axes["ripple"].fill_between([0, passband], sign * ripple, sign * 1.4 * ripple, **mask)
        axes["ripple"].set_ylim(-1.4 * ripple, 1.4 * ripple)
        titles["whole"] += f": {plan.attenuation_db:.1f} dB down; the spec forbids the red areas"
        titles["ripple"] += f": within {plan.ripple_db:.3g} dB"

    for name, each in axes.items():
        if name != "ripple":
            each.set(xscale="log" if is_wide else "linear", ylim=(floor, 10) if has_spec else None)
        each.set(title=titles[name], ylabel="dB")
        each.margins(x=0)
        each.xaxis.set_major_formatter(EngFormatter("Hz"))
        each.xaxis.set_tick_params(which="minor", labelbottom=False)
        each.grid(alpha=0.3)
    axes["ripple"].locator_params(axis="x", nbins=5)
    figure.suptitle(f"{to_text(plan.in_rate, 'S/s')} to {to_text(plan.out_rate, 'S/s')}, "
                    f"{plan.multiplies_per_input:.3g} multiplies per input")


def plan_figure(plan: core.plan) -> Any:
    figure = Figure(figsize=(10, 6.5), constrained_layout=True)
    _draw_plan(figure, plan)
    return figure


def plot_plan(plan: core.plan, path: str | PathLike[str] | None = None) -> Any:
    if path is not None:
        figure = plan_figure(plan)
        figure.savefig(path)
        return figure
    from matplotlib import pyplot  # only a window needs a display
    figure = pyplot.figure(figsize=(10, 6.5), constrained_layout=True)
    _draw_plan(figure, plan)
    pyplot.show()
    return figure


def _spectra(recording: Recording, frames: int) -> Curve:
    """Rows of the first channel's power in dB. A long recording is sampled, not read whole."""
    bins = min(_WATERFALL_BINS, 1 << max(math.isqrt(4 * frames).bit_length() - 1, 0), frames)
    count = min(_WATERFALL_ROWS, frames // bins)
    length = bins * min(frames // count // bins, _MOST_AVERAGED)
    window = np.hanning(bins + 2)[1:-1]
    window /= window.sum()
    rows = []
    for row in range(count):
        start = row * frames // count
        samples = np.concatenate(list(recording.read(length, start, start + length)))[:, 0]
        blocks = np.nan_to_num(samples, posinf=0, neginf=0).reshape(-1, bins) * window
        spectra = (np.fft.fftshift(np.fft.fft(blocks), axes=1) if recording.is_complex
                   else 2 * np.fft.rfft(blocks))
        rows.append(np.mean(np.abs(spectra) ** 2, axis=0))
    return _db(np.sqrt(rows))


def waterfall_figure(recording: Recording) -> Any:
    assert recording.rate and recording.frames
    levels = _spectra(recording, recording.frames)
    centre = (recording.center_freq or 0) if recording.is_complex else 0
    half = recording.rate / 2
    figure = Figure(figsize=(10, 6.5), constrained_layout=True)
    axes = figure.add_subplot()
    image = axes.imshow(levels, aspect="auto", interpolation="antialiased",
                        vmin=max(np.percentile(levels, 10), levels.max() - 120),
                        extent=(centre - half * recording.is_complex, centre + half,
                                recording.frames / recording.rate, 0))
    axes.xaxis.set_major_formatter(lambda value, _: to_text(round(value, 6)))
    axes.locator_params(axis="x", nbins=7)
    axes.set_ylabel("seconds")
    figure.colorbar(image, label="dB of full scale")
    return figure
