# SPDX-License-Identifier: GPL-3.0-or-later
"""What every kind of recording offers."""

from __future__ import annotations

import logging
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

from .encoding import Samples

log = logging.getLogger("gnuradio.multirate")

MOST_INTERLEAVED = 1000  # interleaved in one file; SigMF's own limit


@dataclass(kw_only=True)
class Recording(ABC):
    """It holds no open file, so that it can be sent to another thread or machine."""

    paths: list[Path]  # the samples' file first; none for standard input
    kind: str  # for people
    is_complex: bool
    channels: int = 1
    frames: int | None = None  # unknown for a pipe
    rate: float | None = None
    center_freq: float | None = None  # None if unknown, or if it changes
    start_time: str | None = None  # as in SigMF
    metadata: dict[str, Any] = field(default_factory=dict)  # SigMF's, if there is any

    @abstractmethod
    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        """Frames `start` up to `stop`, at most `size` at a time. A pipe gives what it has."""

    @property
    def core_dtype(self) -> str:
        """Of what read_for_core() gives."""
        return "complex64" if self.is_complex else "float32"

    def read_for_core(self, size: int, start: int = 0,
                      stop: int | None = None) -> Iterator[Samples]:
        """As read(), but integers that the core takes may come as [frame, channel, I or Q], and
        each array is valid only until the next."""
        return self.read(size, start, stop)


def report_partial_sample(name: object, spare_bytes: int) -> None:
    if spare_bytes:
        log.warning("%s ends with part of a sample; its last %d bytes were ignored",
                    name, spare_bytes)
