# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV and RF64, through libsndfile."""

from __future__ import annotations

import io
import os
import struct
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, Iterator

import numpy as np
import soundfile

from .encoding import Encoding, Samples
from .raw import Writer
from .recording import Recording, log, report_partial_sample

_SUBTYPE_BYTES = {"PCM_U8": 1, "PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8}
_SUBTYPES = {"u8": "PCM_U8", "s16": "PCM_16", "s24": "PCM_24", "s32": "PCM_32", "f32": "FLOAT",
             "f64": "DOUBLE"}
_MOST_CHUNKS = 10_000
_LARGEST_RIFF = (1 << 32) - 4096  # bytes of samples, with room for the header
_AUTO_DOWNGRADE = 0x1210  # libsndfile's SFC_RF64_AUTO_DOWNGRADE


class _Tail(io.FileIO):
    """A file from some offset on, which libsndfile can read as raw samples."""

    def __init__(self, path: Path, offset: int) -> None:
        super().__init__(path)
        self.offset = offset
        self.seek(0)

    def seek(self, position: int, whence: int = os.SEEK_SET) -> int:
        return super().seek(position + (self.offset if whence == os.SEEK_SET else 0),
                            whence) - self.offset

    def tell(self) -> int:
        return super().tell() - self.offset


@dataclass(kw_only=True)
class WavFile(Recording):
    subtype: str
    unfinished_at: int | None = None  # where the samples start, if the header miscounts them
    pipe: Any = None  # its header can be read only once

    def _open(self, stack: ExitStack) -> Any:
        if self.pipe or self.unfinished_at is None:
            return stack.enter_context(self.pipe or soundfile.SoundFile(os.fsencode(self.paths[0])))
        tail = stack.enter_context(_Tail(self.paths[0], self.unfinished_at))
        return stack.enter_context(soundfile.SoundFile(
            tail, "r", 1, self.channels * (1 + self.is_complex), self.subtype, "LITTLE", "RAW"))

    def read(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Samples]:
        if self.pipe:  # libsndfile waits for all that it is asked for
            size = min(size, max(self.pipe.samplerate // 50, 1))
        with ExitStack() as stack:
            sound = self._open(stack)
            if start:
                sound.seek(start)
            end = self.frames if stop is None else stop
            while end is None or start < end:
                count = size if end is None else min(size, end - start)
                frames = sound.read(count, "float32", always_2d=True)
                if len(frames) == 0 and end is not None:
                    raise ValueError(f"{self.paths[0]} has fewer samples than its header says")
                if len(frames) == 0:
                    return
                start += len(frames)
                yield frames.view(np.complex64) if self.is_complex else frames


def _is_chunk_or_end(file: BinaryIO, position: int, size: int) -> bool:
    file.seek(position)
    header = file.read(8)
    if len(header) < 8 or header.startswith((b"ID3", b"TAG")):  # taggers append these
        return position <= size
    return (all(32 <= byte < 127 for byte in header[:4])
            and position + 8 + int.from_bytes(header[4:], "little") <= size + 1)


def _unfinished_at(path: Path) -> int | None:
    """Where the samples start, if the header does not say where they really end."""
    size = path.stat().st_size
    with path.open("rb") as file:
        if file.read(12)[:4] not in (b"RIFF", b"RF64", b"BW64"):
            return None
        long_length = None
        for _ in range(_MOST_CHUNKS):
            name, length = struct.unpack("<4sI", file.read(8).ljust(8, b"\0"))
            start = file.tell()
            if name == b"ds64":
                long_length = int.from_bytes(file.read(16)[8:], "little")
            if name == b"data":
                end = start + (length if long_length is None else long_length)
                whole = end <= size and any(_is_chunk_or_end(file, after, size)
                                            for after in (end, end + (end - start) % 2))
                return None if whole else start
            file.seek(start + length + length % 2)
    return None


def open_wav(path: Path | None, audio: bool) -> Recording:
    name = path or "the input"
    is_pipe = path is None or not path.is_file()
    try:
        sound = soundfile.SoundFile(os.fsencode(path) if path else 0)
    except RuntimeError as error:
        reason = getattr(error, "error_string", error)
        raise ValueError(f"{name} cannot be read as WAV: {reason}") from None
    is_complex = sound.channels == 2 and not audio
    if sound.channels == 2:
        log.warning("%s: its two channels are taken as %s", name,
                    "I and Q; for stereo, give --audio" if is_complex else "audio, not as I and Q")
    recording = WavFile(
        paths=[path.absolute()] if path else [], kind=f"{sound.format} {sound.subtype}",
        is_complex=is_complex, channels=1 if is_complex else sound.channels,
        frames=None if is_pipe else sound.frames, rate=sound.samplerate, subtype=sound.subtype,
        pipe=sound if is_pipe else None)
    if path is None or is_pipe:
        return recording
    frame_bytes = _SUBTYPE_BYTES.get(sound.subtype, 0) * sound.channels
    sound.close()
    if frame_bytes and (start := _unfinished_at(path)):
        log.warning("%s has an unfinished header, and is read to its end", path)
        recording.unfinished_at = start
        recording.frames, spare = divmod(path.stat().st_size - start, frame_bytes)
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
            scale = 1 << (self.bits - 1)
            codes = np.rint(values.astype(np.float64) * scale)
            kept = np.clip(codes, -scale, scale - 1)
            self.clipped += int(np.count_nonzero(kept != codes))
            values = np.nan_to_num(kept).astype(np.int32) << (32 - self.bits)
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
