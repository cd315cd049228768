# SPDX-License-Identifier: GPL-3.0-or-later
"""Picks the reader or the writer for a file."""

from __future__ import annotations

import os
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import ceil
from pathlib import Path

from . import sigmf, wav
from .encoding import NAMES, Encoding
from .names import facts_in
from .raw import Writer, open_raw
from .recording import Recording, log
from .sigmf_metadata import converted
from .staging import Staging, is_stream

_CONTAINERS = {".wav": "wav", ".wave": "wav", ".rf64": "rf64", sigmf.META: "sigmf",
               sigmf.DATA: "sigmf", sigmf.ARCHIVE: "sigmf"}


def _open(path: Path | None, named_format: str | None, audio: bool,
          member: str | None) -> Recording:
    suffix = path.suffix.lower() if path else ""
    if path and _CONTAINERS.get(suffix) == "sigmf" and named_format in (None, "sigmf"):
        if suffix == sigmf.ARCHIVE:
            return sigmf.open_archive(path, member)
        return sigmf.open_pair(path)
    if (named_format or _CONTAINERS.get(suffix)) in ("wav", "rf64"):
        return wav.open_wav(path, audio)
    if named_format and _CONTAINERS.get(suffix) and suffix != sigmf.DATA:
        raise ValueError(f"{path} has a header that gives its format; leave out --in-format")
    encoding = Encoding.named(named_format or suffix[1:])
    if not encoding and not named_format and path:
        encoding = Encoding.named(facts_in(path.stem).encoding or "")
    if not encoding:
        cause = (f"--in-format is {named_format!r}; it must be" if named_format else
                 f"the format of {path or 'standard input'} is unknown; give --in-format")
        raise ValueError(f"{cause} wav, {NAMES}")
    return open_raw(path, encoding)


def open_recording(name: str | Path, file_format: str | None = None, rate: float | None = None,
                   center_freq: float | None = None, audio: bool = False,
                   member: str | None = None) -> Recording:
    """Opens a file, or standard input for "-".

    The rate and the frequency are those given here, or else the header's, or else the name's.
    A WAV file's two channels are I and Q unless `audio`. `member` picks from a SigMF archive.
    """
    path = None if name == "-" else Path(name)
    if path and not path.exists() and (pair := Path(f"{path}{sigmf.META}")).exists():
        path = pair
    if path and not is_stream(path):
        path.open("rb").close()  # the system's own reason, if it cannot be read
    recording = _open(path, file_format and file_format.lower(), audio, member)
    if recording.frames == 0:
        raise ValueError(f"{path} has no samples")

    named = facts_in(path.stem if path else "")
    if any("core:frequency" in capture for capture in recording.metadata.get("captures", [])):
        named.center_freq = None
    recording.rate = next((each for each in (rate, recording.rate, named.rate)
                           if each is not None), None)
    recording.center_freq = next((each for each in (center_freq, recording.center_freq,
                                                    named.center_freq) if each is not None), None)
    recording.start_time = recording.start_time or named.start_time
    if recording.rate is not None and not 1e-9 <= recording.rate <= 1e15:
        raise ValueError(f"the input's rate is {recording.rate:g}; it must be from 1e-9 to 1e15 Hz")
    return recording


@dataclass(frozen=True)
class Output:
    """What a conversion makes of a recording."""

    rate: float
    ratio: Fraction  # over the recording's rate, exactly
    is_complex: bool
    offset: float = 0  # Hz in the recording, which become 0
    label: str = ""


@dataclass(frozen=True)
class OutputFormat:
    container: str  # raw, wav, rf64 or sigmf
    samples: str | None  # None for 32-bit floats

    @staticmethod
    def chosen(flag: str | None, path: Path | None, default: str | None = None) -> OutputFormat:
        """From --out-format, which is CONTAINER, SAMPLES or CONTAINER:SAMPLES, and a name."""
        suffix = path.suffix.lower() if path else ""
        words = flag.lower().split(":", 1) if flag else []
        container = _CONTAINERS.get(suffix)
        if words and words[0] in ("raw", *_CONTAINERS.values()):
            if container and (container == "sigmf") != (words[0] == "sigmf"):
                raise ValueError(f"--out-format is {flag}, but {path} is named as {container}")
            container = words.pop(0)
        if container and container != "raw" or words:
            return OutputFormat(container or "raw", ":".join(words) or None)
        if Encoding.named(suffix[1:]):
            return OutputFormat("raw", suffix[1:])
        if container or default:
            return OutputFormat(container or default or "raw", None)
        raise ValueError(f"the format for {path} is unknown; give --out-format wav, sigmf, {NAMES}")

    def suits(self, path: Path) -> bool:
        if named := Encoding.named(path.suffix[1:]):
            return self.container == "raw" and Encoding.named(self.samples or named.name) == named
        return self.container != "raw" or path.suffix.lower() not in _CONTAINERS

    def encoding(self, is_complex: bool) -> Encoding:
        encoding = Encoding.named(self.samples or ("cf32" if is_complex else "f32"))
        if not encoding:
            raise ValueError(f"--out-format is {self.samples!r}; it must be wav, sigmf, {NAMES}")
        if encoding.is_complex != is_complex:
            fitting = Encoding(is_complex, encoding.dtype)
            raise ValueError(f"the output is {'complex' if is_complex else 'real'}, but "
                             f"{self.samples} is not; use {fitting.name}")
        return encoding

    def suffix(self, is_complex: bool) -> str:
        if self.container == "raw":
            return "." + self.encoding(is_complex).name
        return sigmf.META if self.container == "sigmf" else "." + self.container


def open_writer(staging: Staging, path: Path | None, chosen: OutputFormat, source: Recording,
                output: Output, may_stream: bool = True) -> Writer:
    """`path` is None for standard output."""
    if path and not chosen.suits(path):
        log.warning("%s will not hold what its extension says, because of --out-format", path)
    if path is None or (may_stream and is_stream(path)):
        if chosen.container != "raw":
            raise ValueError(f"{chosen.container} cannot be written to a pipe; use a raw format")
        if path is None and staging.is_input(os.fstat(1)):
            raise ValueError("standard output is the input, which is never overwritten")
        return Writer(path, chosen.encoding(output.is_complex))
    if chosen.container == "raw":
        return Writer(staging.file_for(path), chosen.encoding(output.is_complex))
    if chosen.container != "sigmf":
        frames = None if source.frames is None else ceil(source.frames * output.ratio)
        return wav.WavWriter(staging.file_for(path), wav.subtype_named(chosen.samples or "f32"),
                             output.rate, source.channels * (1 + output.is_complex), frames,
                             chosen.container == "rf64")

    encoding = chosen.encoding(output.is_complex)
    metadata = partial(converted, source, output.rate, output.ratio, output.offset, output.label)
    if path.suffix.lower() == sigmf.ARCHIVE:
        scratch = staging.scratch(path), staging.scratch(path)
        return sigmf.ArchiveWriter(staging.file_for(path), path.stem, scratch, encoding, metadata)
    stem = path.stem if path.suffix.lower() in _CONTAINERS else path.name
    data, meta = (path if path.suffix.lower() == suffix else path.with_name(stem + suffix)
                  for suffix in (sigmf.DATA, sigmf.META))
    return sigmf.PairWriter(staging.file_for(data), staging.file_for(meta), encoding, metadata)
