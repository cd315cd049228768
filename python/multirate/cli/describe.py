# SPDX-License-Identifier: GPL-3.0-or-later
"""The commands that print and draw: plan and info."""

from __future__ import annotations

import json
import math
from argparse import Namespace
from pathlib import Path
from typing import Any, Callable

from .. import core, design
from ..files.staging import Staging
from ..quantities import to_text
from .inputs import input_of, rate_of


def _save(draw: Callable[[], Any], arguments: Namespace, inputs: list[Path]) -> None:
    kind = arguments.plot.suffix[1:].lower()
    if kind not in ("png", "svg", "pdf"):
        raise ValueError(f"--plot is {arguments.plot}; it must end in .png, .svg or .pdf")
    with Staging(inputs, arguments.force) as staging:
        temporary = staging.file_for(arguments.plot)
        draw().savefig(temporary, format=kind)
        staging.commit()


def _single_stage_multiplies(planned: core.plan, wanted: core.spec) -> float:
    """Per input, for one equiripple filter of the estimated length, with its symmetry used."""
    if not planned.stages:
        return 0
    # Length grows in proportion to the filter's rate, so any high enough one gives the answer.
    scale = max(planned.in_rate, planned.out_rate)
    length = design.estimated_length(4, planned.passband / scale, planned.stopband / scale,
                                     wanted.ripple_db, wanted.attenuation_db)
    return length / (4 * scale) * planned.out_rate / 2


def _fields_of(planned: core.plan) -> dict[str, Any]:
    shared = ("in_rate", "out_rate", "multiplies_per_input")
    fields = {name: getattr(planned, name) if math.isfinite(getattr(planned, name)) else None
              for name in (*shared, "passband", "stopband", "ripple_db", "attenuation_db", "delay",
                           "stored_coefficients")}
    own = ("kind", "interpolation", "decimation", *shared)
    stages = [{name: getattr(stage, name) for name in own} | {"taps": len(stage.taps)}
              for stage in planned.stages]
    return {**fields, "latency": planned.delay / planned.out_rate, "stages": stages}


def _comparison(plans: list[core.plan]) -> list[str]:
    lines = ["", f"{'multiplies':>10} {'stored':>7} {'delay':>8} {'dB down':>8}  stages"]
    for each in plans:
        stages = ", ".join(f"{stage.kind} {stage.out_rate / stage.in_rate:.6g}"
                           if stage.kind == "fractional"
                           else f"{stage.kind} {stage.interpolation}/{stage.decimation}"
                           for stage in each.stages)
        lines.append(f"{each.multiplies_per_input:10.4g} {each.stored_coefficients:7} "
                     f"{each.delay:8.5g} {each.attenuation_db:8.1f}  {stages}")
    return lines


def plan(arguments: Namespace) -> list[str]:
    """Show the stages that a conversion would use."""
    request = arguments.in_rate, arguments.out_rate, arguments.spec
    planned = core.resampler(*request).plan()
    single = _single_stage_multiplies(planned, arguments.spec)
    others = design.alternatives(*request) if arguments.compare else []
    if arguments.plot:
        from ..plots import plan_figure  # Matplotlib is slow to load
        _save(lambda: plan_figure(planned), arguments, [])
    if arguments.json:
        fields = _fields_of(planned)
        fields["single_stage_multiplies_per_input"] = single
        if others:
            fields["alternatives"] = [_fields_of(each) for each in others]
        return json.dumps(fields, indent=2).splitlines()
    lines = str(planned).splitlines()
    if single:
        lines.append(f"a single stage would take about {single:.4g} multiplies per input, "
                     f"{single / planned.multiplies_per_input:.3g} times as many")
    return lines + (_comparison(others) if others else [])


def info(arguments: Namespace) -> list[str]:
    """Describe a recording."""
    recording = input_of(arguments)
    if arguments.plot:
        rate_of(recording)
        if recording.frames is None:
            raise ValueError("--plot needs a file, not a pipe")
        from ..plots import waterfall_figure  # Matplotlib is slow to load
        _save(lambda: waterfall_figure(recording), arguments, recording.paths)
    frames = recording.frames or sum(map(len, recording.read(1 << 16)))
    rate, metadata = recording.rate, recording.metadata
    fields: dict[str, Any] = {
        "format": recording.kind, "complex": recording.is_complex, "channels": recording.channels,
        "rate": rate, "center_freq": recording.center_freq, "samples": frames,
        "seconds": frames / rate if rate else None, "start_time": recording.start_time}
    if metadata:
        fields.update(description=metadata["global"].get("core:description"),
                      captures=len(metadata["captures"]), annotations=len(metadata["annotations"]))
    if arguments.json:
        return json.dumps(fields, indent=2).splitlines()
    fields.update(complex="yes" if recording.is_complex else "no",
                  seconds=rate and f"{frames / rate:.9g}")
    for name, flag in ("rate", "--in-rate"), ("center_freq", "--in-freq"):
        value = fields[name]
        fields[name] = (f"unknown; give {flag}" if value is None
                        else f"{value:.15g} ({to_text(value)})")
    return [f"{name + ':':13}{value}" for name, value in fields.items() if value is not None]
