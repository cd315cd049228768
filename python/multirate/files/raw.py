# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples with no header, in a file or a pipe."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import numpy as np

from .encoding import Encoding, Samples
from .recording import Recording, report_partial_sample

_CORE_FORMATS = ("cs16", "cs8", "cu8")


@dataclass(kw_only=True)
class RawFile(Recording):
    encoding: Encoding
    extents: list[tuple[int, int]]  # each a byte offset and a count of frames

    def _chunks(self, size: int, start: int, stop: int | None) -> Iterator[memoryview]:
        """All in one buffer, since fresh memory costs more than the reading does."""
        frame_bytes = self.encoding.sample_bytes * self.channels
        buffer = memoryview(bytearray(min(size, self.frames or 0) * frame_bytes))
        with self.paths[0].open("rb") as file:
            first = 0
            for offset, frames in self.extents:
                begin = max(start - first, 0)
                end = frames if stop is None else min(frames, stop - first)
                file.seek(offset + begin * frame_bytes)
                for position in range(begin, end, size):
                    data = buffer[:min(size, end - position) * frame_bytes]
                    if file.readinto(data) < len(data):
                        raise ValueError(f"{self.paths[0]} became shorter while it was read")
                    yield data
                first += frames

    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        for data in self._chunks(size, start, stop):
            yield self.encoding.decode(bytearray(data), self.channels)

    @property
    def core_dtype(self) -> str:
        return self.encoding.name if self.encoding.name in _CORE_FORMATS else super().core_dtype

    def read_for_core(self, size: int, start: int = 0,
                      stop: int | None = None) -> Iterator[Samples]:
        for data in self._chunks(size, start, stop):
            if self.encoding.name in _CORE_FORMATS:
                yield np.frombuffer(data, self.encoding.dtype).reshape(-1, self.channels, 2)
            else:
                yield self.encoding.decode(data, self.channels)


@dataclass(kw_only=True)
class RawPipe(Recording):
    encoding: Encoding

    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        sample_bytes = self.encoding.sample_bytes
        with open(self.paths[0] if self.paths else 0, "rb", 0, closefd=bool(self.paths)) as pipe:
            arrivals = iter(lambda: pipe.read(size * sample_bytes), b"")
            for data in whole_frames(arrivals, sample_bytes):
                yield self.encoding.decode(memoryview(data), 1)


def whole_frames(arrivals: Iterator[bytes], frame_bytes: int) -> Iterator[bytes]:
    spare, is_empty = b"", True
    for fresh in arrivals:
        data = spare + fresh
        whole = len(data) - len(data) % frame_bytes
        spare = data[whole:]
        if whole:
            is_empty = False
            yield data[:whole]
    if is_empty:
        raise ValueError("the input has no samples")
    report_partial_sample("the input", len(spare))


def open_raw(path: Path | None, encoding: Encoding) -> Recording:
    kind = f"raw {encoding.name}"
    if path is None or not path.is_file():
        return RawPipe(paths=[path] if path else [], kind=kind, is_complex=encoding.is_complex,
                       encoding=encoding)
    frames, spare = divmod(path.stat().st_size, encoding.sample_bytes)
    report_partial_sample(path, spare)
    return RawFile(paths=[path.absolute()], kind=kind, is_complex=encoding.is_complex,
                   frames=frames, encoding=encoding, extents=[(0, frames)])


class Writer:
    """Writes raw samples, to standard output if there is no path. Nothing waits in a buffer."""

    def __init__(self, path: Path | None, encoding: Encoding, hashed: bool = False) -> None:
        self.encoding = encoding
        self.clipped = 0
        self.hash = hashlib.sha512() if hashed else None
        self.file = open(path or 1, "wb", 0, closefd=path is not None)

    def write(self, samples: Samples) -> None:
        values, clipped = self.encoding.encode(samples)
        self.clipped += clipped
        data = values.view("B").data
        if self.hash:
            self.hash.update(data)
        while data:
            data = data[self.file.write(data):]

    def finish(self) -> None:
        """Completes the recording; close() alone abandons it."""
        self.close()

    def close(self) -> None:
        self.file.close()
