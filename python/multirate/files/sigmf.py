# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF recordings: a pair of files, or a tar archive of them."""

from __future__ import annotations

import io
import json
import tarfile
import time
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, Any, Callable

from .encoding import Encoding
from .raw import RawFile, Writer
from .recording import MOST_INTERLEAVED, Recording, log, report_partial_sample
from .sigmf_metadata import Metadata, checked, last_start, segment_starts
from .text import parse_json, read_text

META, DATA, ARCHIVE = ".sigmf-meta", ".sigmf-data", ".sigmf"
MOST_MEGABYTES = 16  # of metadata: about 100000 annotations
_MOST_MEMBERS = 10_000


def _read_metadata(file: IO[bytes], name: object) -> Metadata:
    return checked(parse_json(read_text(file, name, MOST_MEGABYTES), name), name)


def _dataset_name(metadata: Metadata, meta_name: str) -> str:
    name: str = metadata["global"].get("core:dataset", meta_name[:-len(META)] + DATA)
    if "core:dataset" in metadata["global"] and (set(name) & set("/\\\0") or not name.strip(".")):
        raise ValueError(f"{meta_name}: core:dataset is {name!r}; it must be a plain file name")
    if metadata["global"].get("core:metadata_only") and "core:dataset" not in metadata["global"]:
        raise ValueError(f"{meta_name} is marked core:metadata_only, and has no samples")
    return name


def _beside(path: Path, name: str) -> Path:
    """The file of this name in the same folder, in whatever case it was saved."""
    exact = path.with_name(name)
    found = exact if exact.exists() else next(
        (each for each in path.parent.iterdir() if each.name.lower() == name.lower()), exact)
    if not found.is_file():
        raise ValueError(f"{exact} is missing; a SigMF recording needs both its files")
    return found


def _recording(metadata: Metadata, paths: list[Path], offset: int, size: int) -> Recording:
    """The dataset is `size` bytes from `offset` in the first of `paths`."""
    fields = metadata["global"]
    encoding = Encoding.named(fields["core:datatype"])
    if not encoding or fields["core:datatype"][0].lower() not in "cr":
        raise ValueError(f"{paths[-1]}: core:datatype {fields['core:datatype']!r} is not SigMF's")
    if encoding.dtype.itemsize > 1 and "_" not in fields["core:datatype"]:
        raise ValueError(f"{paths[-1]}: core:datatype must end in _le or _be, for the byte order")
    channels = fields.get("core:num_channels", 1)
    if not 1 <= channels <= MOST_INTERLEAVED:
        raise ValueError(f"{paths[-1]}: core:num_channels is {channels}; it must be from 1 to "
                         f"{MOST_INTERLEAVED}")
    for extension in fields.get("core:extensions", []):
        if isinstance(extension, dict) and extension.get("optional") is False:
            log.warning("%s needs the extension %r, whose fields are copied but not understood",
                        paths[-1], extension.get("name"))

    # Each capture may have a header of its own in front of its samples.
    frame_bytes = encoding.sample_bytes * channels
    end = offset + size - fields.get("core:trailing_bytes", 0)
    extents, first = [], 0
    for start, capture in zip(segment_starts(metadata), metadata["captures"]):
        if header := capture.get("core:header_bytes", 0):
            extents.append((offset, start - first))
            offset, first = offset + (start - first) * frame_bytes + header, start
    if offset > end:
        raise ValueError(f"{paths[0]} is shorter than its metadata says")
    frames, spare = divmod(end - offset, frame_bytes)
    report_partial_sample(paths[0], spare)

    if last_start(metadata) > first + frames:
        log.warning("%s ends before some of its metadata's segments begin, and may be cut short",
                    paths[0])

    frequencies = {capture.get("core:frequency") for capture in metadata["captures"]}
    return RawFile(
        paths=[path.absolute() for path in paths], kind=f"SigMF {encoding.sigmf_name}",
        is_complex=encoding.is_complex, channels=channels, frames=first + frames,
        rate=fields.get("core:sample_rate"), metadata=metadata, encoding=encoding,
        center_freq=frequencies.pop() if len(frequencies) == 1 else None,
        start_time=metadata["captures"][0].get("core:datetime"),
        extents=extents + [(offset, frames)])


def open_pair(path: Path) -> Recording:
    """From the name of either file."""
    meta_path = _beside(path, path.name if path.suffix.lower() == META else path.stem + META)
    with meta_path.open("rb") as file:
        metadata = _read_metadata(file, meta_path)
    data_path = _beside(meta_path, _dataset_name(metadata, meta_path.name))
    return _recording(metadata, [data_path, meta_path], 0, data_path.stat().st_size)


class _BoundedFile(io.FileIO):
    """tarfile reads a member's header whole, at any size that the header claims."""

    def read(self, size: int = -1) -> bytes:
        most = (MOST_MEGABYTES << 20) + (1 << 16)
        return super().read(most if size < 0 else min(size, most))


def open_archive(path: Path, wanted: str | None) -> Recording:
    """Reads the samples where they lie. Nothing is unpacked, so no name becomes a path."""
    try:
        with _BoundedFile(path) as file, tarfile.open(fileobj=file, mode="r:") as archive:
            members = list(islice(archive, _MOST_MEMBERS + 1))
            if len(members) > _MOST_MEMBERS:
                raise ValueError(f"{path} has more members than the limit of {_MOST_MEMBERS}")
            files = {PurePosixPath(each.name.lower()): each for each in members
                     if each.isfile() and not each.issparse()}
            # macOS adds a hidden twin of every file.
            metas = [name for name in files if name.suffix == META and name.name[:2] != "._"]
            chosen = [name for name in metas if wanted is None
                      or wanted.lower() in (name.stem, str(name.with_suffix("")))]
            if len(chosen) != 1:
                held = ", ".join(repr(str(name.with_suffix(""))) for name in metas[:10]) or "none"
                raise ValueError(f"{path} must hold one recording, or --recording must name "
                                 f"one; it holds {held}")
            metadata = _read_metadata(archive.extractfile(files[chosen[0]]) or io.BytesIO(), path)
    except (tarfile.TarError, OverflowError) as error:
        raise ValueError(f"{path} is not a whole, uncompressed tar archive: {error}") from None
    data_name = chosen[0].with_name(_dataset_name(metadata, chosen[0].name).lower())
    if data_name not in files:
        raise ValueError(f"{path} has no file {data_name.name!r} for its samples")
    return _recording(metadata, [path], files[data_name].offset_data, files[data_name].size)


class PairWriter(Writer):
    def __init__(self, data_path: Path, meta_path: Path, encoding: Encoding,
                 describe: Callable[[], Metadata]) -> None:
        describe()  # to fail early; it is not kept, since there may be thousands of writers
        super().__init__(data_path, encoding, hashed=True)
        self.meta_path, self.describe = meta_path, describe

    def finish(self) -> None:
        super().finish()
        assert self.hash
        own: dict[str, Any] = {"core:datatype": self.encoding.sigmf_name,
                               "core:sha512": self.hash.hexdigest()}
        whole = self.describe()
        whole["global"].update(own)
        with self.meta_path.open("w", encoding="ascii") as file:
            json.dump(whole, file, indent=2)
            file.write("\n")


class ArchiveWriter(PairWriter):
    """Writes a pair of scratch files, and then packs them."""

    def __init__(self, path: Path, stem: str, scratch: tuple[Path, Path], encoding: Encoding,
                 describe: Callable[[], Metadata]) -> None:
        super().__init__(*scratch, encoding, describe)
        self.path, self.stem, self.data_path = path, stem.strip(".") or "recording", scratch[0]

    def finish(self) -> None:
        super().finish()
        with tarfile.open(self.path, "w", format=tarfile.PAX_FORMAT) as archive:
            for source, suffix in (self.meta_path, META), (self.data_path, DATA):
                member = tarfile.TarInfo(f"{self.stem}/{self.stem}{suffix}")
                member.size, member.mtime = source.stat().st_size, int(time.time())
                with source.open("rb") as file:
                    archive.addfile(member, file)
                source.unlink()
