# SPDX-License-Identifier: GPL-3.0-or-later
"""A recording cut into overlapping pieces, which threads or a Dask cluster convert."""

from __future__ import annotations

import asyncio
import ctypes
import logging
import math
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Iterator

from ..files import Recording
from ..files.encoding import Samples
from .conversions import Conversion, Converter

_MOST_INPUTS = 1 << 23  # of a piece: long enough that starting one costs nothing
_HELD_OUTPUTS = 1 << 22  # by all the pieces that one machine has in hand: 32 MB
_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_POLL_SECONDS = 2
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


def convert_piece(conversion: Conversion, recording: Recording, start: int,
                  stop: int) -> list[list[Samples]]:
    """The outputs whose times fall from frame `start` up to `stop`, chunk by chunk."""
    assert recording.frames
    converter = Converter(conversion, recording)
    first, last = max(start - converter.reach, 0), min(stop + converter.reach, recording.frames)
    positions = converter.seek(first)
    spans = [(math.ceil(start * ratio), math.ceil(stop * ratio)) for ratio in converter.ratios]
    steps = []
    for _, results in converter.run(recording.read_for_core(converter.chunk, first, last)):
        steps.append([samples[max(begin - at, 0):max(end - at, 0)]
                      for samples, at, (begin, end) in zip(results, positions, spans)])
        positions = [at + len(samples) for samples, at in zip(results, positions)]
    return steps


def can_cut(converter: Converter) -> bool:
    """The shortest worthwhile piece is twice its overlaps."""
    return 6 * converter.reach * converter.growth <= _HELD_OUTPUTS


def _result_of(future: Any, executor: Any) -> Any:
    """A cluster keeps a piece waiting for good once its last worker has gone."""
    while not isinstance(executor, ThreadPoolExecutor) and not future.done():
        try:
            return future.result(timeout=_POLL_SECONDS)
        except asyncio.TimeoutError:
            executor.wait_for_workers(1, timeout=_WORKER_SECONDS)
    return future.result()


def in_pieces(executor: Any, workers: int, conversion: Conversion, recording: Recording,
              converter: Converter) -> Iterator[tuple[int, list[Samples]]]:
    """As Converter.run gives, in order."""
    assert recording.frames
    in_hand = workers + 1
    held = _HELD_OUTPUTS / (in_hand if isinstance(executor, ThreadPoolExecutor) else 2)
    length = int(min(_MOST_INPUTS, held / converter.growth, recording.frames / (4 * workers) + 1))
    length = max(length, 4 * converter.reach)
    light = replace(recording, metadata={})
    pending: deque[tuple[int, Any]] = deque()
    for start in range(0, recording.frames, length):
        stop = min(start + length, recording.frames)
        future = executor.submit(convert_piece, conversion, light, start, stop)
        pending.append((stop - start, future))
        while len(pending) == in_hand or (pending and stop == recording.frames):
            frames, future = pending.popleft()
            for index, results in enumerate(_result_of(future, executor)):
                yield 0 if index else frames, results


@contextmanager
def threads(count: int) -> Iterator[tuple[Any, int]]:
    """Reading and converting both release the GIL, so threads serve as well as processes."""
    # glibc would hand each piece's memory back, and the page faults cost more than the work.
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
        mallopt(_M_MMAP_THRESHOLD, 16 << 20)
    pool = ThreadPoolExecutor(count)
    try:
        yield pool, count
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def cluster(address: str, jobs: int | None) -> Iterator[tuple[Any, int]]:
    """The scheduler itself gives a dead worker's pieces to the others."""
    try:
        import distributed
    except ImportError:
        raise ValueError("--scheduler needs Dask: install python3-distributed. --jobs works "
                         "without it") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
            yield client, jobs or 2 * sum(client.nthreads().values())
        except (ValueError, BrokenPipeError):
            raise
        except Exception as error:  # whatever went wrong on another machine comes back here
            raise ValueError(f"with the cluster at {address}: {error!r}") from None
