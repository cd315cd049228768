# SPDX-License-Identifier: GPL-3.0-or-later
"""A core system for each channel of a recording, behind one interface."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .. import core
from ..files import Recording
from ..files.encoding import Samples


@dataclass(frozen=True)
class Conversion:
    """How to build the system. Unlike the system itself, it can be sent to another machine."""

    system: str  # a class in multirate.core
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]

    def build(self, recording: Recording) -> Any:
        make = getattr(core, self.system)
        return make(*self.arguments, dtype=recording.core_dtype, **self.keywords)


def _ratios(system: Any) -> list[Fraction]:
    if isinstance(system, core.channel_bank):
        return [Fraction(system.interpolation(port), system.decimation(port))
                for port in range(len(system.channels()))]
    count = len(system.center_freqs()) if isinstance(system, core.channelizer) else 1
    return [Fraction(system.interpolation(), system.decimation())] * count


class Converter:
    """Its results are lists, with an array [frame, channel] for each output file."""

    def __init__(self, conversion: Conversion, recording: Recording) -> None:
        assert recording.rate
        self.systems = [conversion.build(recording) for _ in range(recording.channels)]
        self.ratios = _ratios(self.systems[0])
        # The inputs on either side of an output that can affect it.
        first = self.systems[0]
        seconds: float = first.latency()
        if first.delay():  # the phase is not linear, so the filters reach further back than ahead
            seconds = first.plan().duration
        self.reach = math.ceil(seconds * recording.rate + 2 / min(self.ratios))
        self.growth = float(sum(self.ratios)) * recording.channels  # outputs for a frame
        # Long enough that threads seldom want the GIL, and that no file gets tiny writes.
        values = min(max(1 << 18, len(self.ratios) << 10), 1 << 21)
        self.chunk = max(int(values / max(recording.channels, self.growth / 4)), 1)

    def _by_output(self, results: list[Any]) -> list[Samples]:
        if isinstance(results[0], np.ndarray):
            results = [np.ascontiguousarray(each.T) if each.ndim == 2 else [each]
                       for each in results]
        return [_columns(channels) for channels in zip(*results)]

    def seek(self, position: int) -> list[int]:
        """Returns the index of each output's next sample."""
        for system in self.systems:
            system.seek(position)
        first = self.systems[0]
        return [first.start_index(port) if isinstance(first, core.channel_bank)
                else first.output_position() for port in range(len(self.ratios))]

    def run(self, chunks: Iterator[Samples]) -> Iterator[tuple[int, list[Samples]]]:
        """Gives the frames taken and the results for each chunk, and then for the flush."""
        for chunk in chunks:
            yield len(chunk), self._by_output(
                [system.process(chunk[:, index]) for index, system in enumerate(self.systems)])
        yield 0, self._by_output([system.flush() for system in self.systems])


def _columns(channels: Sequence[NDArray[Any]]) -> Samples:
    return channels[0][:, np.newaxis] if len(channels) == 1 else np.stack(channels, axis=1)
