# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV and RF64, through libsndfile."""

from __future__ import annotations

import io
import os
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import soundfile

from .encoding import Encoding, Samples, quantised
from .raw import Writer, whole_frames
from .recording import Recording, log, report_partial_sample
from .riff import LONGEST_PADDING, ends_as_declared, is_trailer, read_header

_SUBTYPE_BYTES = {"PCM_U8": 1, "PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8}
_SUBTYPES = {"u8": "PCM_U8", "s16": "PCM_16", "s24": "PCM_24", "s32": "PCM_32", "f32": "FLOAT",
             "f64": "DOUBLE"}
_LARGEST_RIFF = (1 << 32) - 4096  # bytes of samples, with room for the header
_AUTO_DOWNGRADE = 0x1210  # libsndfile's SFC_RF64_AUTO_DOWNGRADE


def _opened(source: int | io.BytesIO, name: object) -> Any:
    """Given a file's name, soundfile would go by its extension."""
    try:
        return soundfile.SoundFile(source, closefd=False)
    except RuntimeError as error:
        reason = getattr(error, "error_string", error)
        raise ValueError(f"{name} cannot be read as WAV: {reason}") from None


@dataclass(kw_only=True)
class WavFile(Recording):
    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        end = (self.frames or 0) if stop is None else stop
        with self.paths[0].open("rb") as file, _opened(file.fileno(), self.paths[0]) as sound:
            if start and not sound.seekable():
                raise ValueError(f"{self.paths[0]} is {sound.subtype}, which cannot be cut into "
                                 "pieces; convert it as one job")
            if start:
                sound.seek(start)
            for position in range(start, end, size):
                count = min(size, end - position)
                frames = sound.read(count, "float32", always_2d=True)
                if len(frames) < count:
                    raise ValueError(f"{self.paths[0]} has fewer samples than its header says")
                yield frames.view(np.complex64) if self.is_complex else frames


@dataclass(kw_only=True)
class _Payload(Recording):
    """Samples whose end libsndfile would not find. It still decodes them."""

    subtype: str

    @property
    def parts(self) -> int:
        return self.channels * (1 + self.is_complex)

    @property
    def frame_bytes(self) -> int:
        return _SUBTYPE_BYTES[self.subtype] * self.parts

    def _decode(self, data: bytes) -> Samples:
        frames: Samples = soundfile.read(io.BytesIO(data), dtype="float32", always_2d=True,
                                         samplerate=1, channels=self.parts, format="RAW",
                                         subtype=self.subtype, endian="LITTLE")[0]
        return frames.view(np.complex64) if self.is_complex else frames


@dataclass(kw_only=True)
class UnfinishedWav(_Payload):
    offset: int

    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        end = (self.frames or 0) if stop is None else stop
        with self.paths[0].open("rb") as file:
            file.seek(self.offset + start * self.frame_bytes)
            for position in range(start, end, size):
                yield self._decode(file.read(min(size, end - position) * self.frame_bytes))


@dataclass(kw_only=True)
class WavPipe(_Payload):
    pipe: io.BufferedReader  # just past the header
    declared_bytes: int

    def _bytes(self, size: int) -> Iterator[bytes]:
        left = self.declared_bytes
        while left and (data := self.pipe.read1(min(size, left))):
            left -= len(data)
            yield data
        after = self.pipe.read(LONGEST_PADDING + 1)
        if not is_trailer(after, self.declared_bytes):
            log.warning("the input has an unfinished header, and is read to its end")
            yield after
            yield from iter(lambda: self.pipe.read1(size), b"")

    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        with self.pipe:
            for data in whole_frames(self._bytes(size * self.frame_bytes), self.frame_bytes):
                yield self._decode(data)


def open_wav(path: Path | None, audio: bool) -> Recording:
    name = path or "the input"
    is_pipe = path is None or not path.is_file()
    with ExitStack() as stack:
        file = stack.enter_context(io.BufferedReader(io.FileIO(path or 0, closefd=bool(path))))
        header = read_header(file)
        is_whole = not is_pipe and (header is None or ends_as_declared(file, header))
        if header and header.has_padded_samples:
            raise ValueError(f"{name} has 24-bit samples in 4 bytes each, which WAV leaves "
                             "ambiguous; record it as 32-bit, or as 24-bit in 3 bytes")
        if is_whole:
            os.lseek(file.fileno(), 0, os.SEEK_SET)
            sound = _opened(file.fileno(), name)
        elif header:
            sound = _opened(io.BytesIO(header.without_samples()), name)
        else:
            raise ValueError(f"{name} does not begin with a whole WAV header")
        sound.close()  # its fields remain
        if not is_whole and sound.subtype not in _SUBTYPE_BYTES:
            raise ValueError(f"{name} is {sound.subtype}, which must be in a finished file")
        if is_pipe:
            stack.pop_all()

    is_complex = sound.channels == 2 and not audio
    if sound.channels == 2:
        log.warning("%s: its two channels are taken as %s", name,
                    "I and Q; for stereo, give --audio" if is_complex else "audio, not as I and Q")
    fields: dict[str, Any] = {
        "paths": [path.absolute()] if path else [], "kind": f"{sound.format} {sound.subtype}",
        "is_complex": is_complex, "channels": 1 if is_complex else sound.channels,
        "rate": sound.samplerate}
    if is_whole or not header:
        return WavFile(**fields, frames=sound.frames)
    if is_pipe or not path:
        return WavPipe(**fields, subtype=sound.subtype, pipe=file, declared_bytes=header.length)
    log.warning("%s has an unfinished header, and is read to its end", path)
    recording = UnfinishedWav(**fields, subtype=sound.subtype, offset=header.start)
    recording.frames, spare = divmod(path.stat().st_size - header.start, recording.frame_bytes)
    report_partial_sample(path, spare)
    return recording


def subtype_named(name: str) -> str:
    """The container says whether samples are complex, so cs16 and s16 are the same."""
    encoding = Encoding.named(name)
    plain = (encoding.name if encoding else name.lower()).lstrip("cr")
    if plain not in _SUBTYPES:
        raise ValueError(f"WAV cannot hold {name}; --out-format must be {', '.join(_SUBTYPES)}")
    return _SUBTYPES[plain]


class WavWriter(Writer):
    """Writes RF64 if it is asked to or has to, and plain WAV otherwise."""

    def __init__(self, path: Path, subtype: str, rate: float, parts: int, frames: int | None,
                 rf64: bool) -> None:
        if rate != int(rate) or not 0 < rate < 1 << 31:
            raise ValueError(f"WAV cannot hold a rate of {rate:.15g} Hz; it must be a whole number "
                             "below 2^31. SigMF and raw files can")
        super().__init__(path, Encoding(False, np.dtype("<f4")))
        self.bits = 8 * _SUBTYPE_BYTES[subtype] if subtype.startswith("PCM") else 0
        may_be_long = frames is None or frames * parts * _SUBTYPE_BYTES[subtype] > _LARGEST_RIFF
        self.sound = soundfile.SoundFile(self.file.fileno(), "w", int(rate), parts, subtype,
                                         format="RF64" if rf64 or may_be_long else "WAV",
                                         closefd=False)
        if may_be_long and not rf64:  # soundfile has no method for this
            soundfile._snd.sf_command(self.sound._file, _AUTO_DOWNGRADE, soundfile._ffi.NULL, 1)

    def write(self, samples: Samples) -> None:
        values, _ = self.encoding.encode(samples)
        if self.bits:  # rounded here, since libsndfile would wrap round and not count
            codes, clipped = quantised(values.astype(np.float64), 1 << (self.bits - 1))
            self.clipped += clipped
            values = codes.astype(np.int32) << (32 - self.bits)
        try:
            self.sound.write(values.reshape(-1, self.sound.channels))
        except (RuntimeError, AssertionError):
            self.file.write(bytes(1 << 16))  # raises the system's own reason
            raise OSError("the WAV file could not be written") from None

    def finish(self) -> None:
        self.sound.close()
        self.close()

    def close(self) -> None:
        with suppress(RuntimeError):
            self.sound.close()
        super().close()
