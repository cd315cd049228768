# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the samples of a WAV file start, and whether they end where its header says."""

from __future__ import annotations

import io
import struct
from dataclasses import dataclass

LONGEST_PADDING = 4096  # zero bytes after a finished file, as some recorders leave
_LONGEST_HEADER = 16 << 20
_MOST_CHUNKS = 10_000
_PCM = 1
_USUAL_TRAILERS = (b"LIST", b"ID3", b"id3 ", b"TAG", b"auxi", b"cue ", b"JUNK", b"bext", b"PEAK")


@dataclass
class Header:
    format_chunk: bytes
    start: int  # of the samples, in bytes
    length: int  # as declared

    @property
    def has_padded_samples(self) -> bool:
        """As with 24 bits in 4 bytes, where nothing says which 3 of them count."""
        kind, channels, frame_bytes, bits = struct.unpack_from(
            "<HH8xHH", self.format_chunk.ljust(24, b"\0"), 8)
        return bool(kind == _PCM and bits == 24 and frame_bytes == 4 * channels)

    def without_samples(self) -> bytes:
        """A finished file of the same format."""
        body = b"WAVE" + self.format_chunk + b"data" + bytes(4)
        return b"RIFF" + struct.pack("<I", len(body)) + body


def read_header(file: io.BufferedReader) -> Header | None:
    """Reads up to the first sample, without seeking. None if this is not little-endian WAV."""
    if file.read(12)[:4] not in (b"RIFF", b"RF64", b"BW64"):
        return None
    position, format_chunk, long_length = 12, b"", None
    for _ in range(_MOST_CHUNKS):
        opening = file.read(8)
        name, length = struct.unpack("<4sI", opening.ljust(8, b"\0"))
        position += 8
        if name == b"data":
            return Header(format_chunk, position, length if long_length is None else long_length)
        position += length + length % 2
        if len(opening) < 8 or position > _LONGEST_HEADER:
            break
        body = file.read(length + length % 2)
        if name == b"fmt ":
            format_chunk = opening + body
        elif name == b"ds64":
            long_length = int.from_bytes(body[8:16], "little")
    return None


def is_trailer(after: bytes, declared: int, room: int = 1 << 24) -> bool:
    """Whether the bytes after the declared samples, `room` in all, are other than samples."""
    if not any(after) and len(after) <= (LONGEST_PADDING if declared else 0):
        return True
    return any(each.startswith(_USUAL_TRAILERS)
               or (len(each) >= 8 and all(32 <= byte < 127 for byte in each[:4])
                   and 8 + int.from_bytes(each[4:8], "little") <= room + 1)
               for each in (after, after[declared % 2:]))


def ends_as_declared(file: io.BufferedReader, header: Header) -> bool:
    room = file.seek(0, io.SEEK_END) - header.start - header.length
    if not 0 <= room < 1 << 32:  # with more, the length has wrapped round
        return False
    file.seek(header.start + header.length)
    return is_trailer(file.read(LONGEST_PADDING + 1), header.length, room)
