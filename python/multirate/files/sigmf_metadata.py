# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks SigMF metadata, and carries it across a conversion."""

from __future__ import annotations

import math
import re
from bisect import bisect_right
from datetime import datetime, timedelta, timezone
from fractions import Fraction
from typing import Any

from .recording import Recording

Metadata = dict[str, Any]

_VERSION = "1.2.0"
_START, _COUNT, _FREQUENCY = "core:sample_start", "core:sample_count", "core:frequency"
_EDGES = ("core:freq_lower_edge", "core:freq_upper_edge")
_INDICES = {_START, _COUNT, "core:offset", "core:global_index", "core:num_channels",
            "core:header_bytes", "core:trailing_bytes"}
_NUMBERS = {"core:sample_rate", _FREQUENCY, *_EDGES}
_TEXTS = {f"core:{name}" for name in ("author", "comment", "dataset", "datatype", "datetime",
                                      "description", "generator", "hw", "label", "license",
                                      "recorder", "uuid", "version")}
# These describe the old file, and would be false of the new one.
_STALE = {f"core:{name}" for name in ("collection", "data_doi", "dataset", "header_bytes",
                                      "meta_doi", "metadata_only", "sha512", "trailing_bytes")}


def _checked_fields(fields: Any, place: str, required: str) -> Metadata:
    if not isinstance(fields, dict) or fields.get(required) is None:
        raise ValueError(f"{place} must be an object with {required}")
    result = {}
    for key, value in fields.items():
        is_number = type(value) in (int, float)
        if key in _INDICES:
            rule = "" if is_number and 0 <= value < 1 << 63 and value % 1 == 0 else "a count"
        elif key in _NUMBERS:
            rule = "" if is_number and abs(value) <= 1e12 else "a number within 1e12 of 0"
        elif key == "core:extensions":
            rule = "" if isinstance(value, (list, dict)) else "a list"
        else:
            rule = "text" if key in _TEXTS and not isinstance(value, str) else ""
        if not rule:
            result[key] = int(value) if key in _INDICES else value
        elif value is not None:  # some writers put null for a field that they leave out
            raise ValueError(f"{place}: {key} is {value!r:.60}; it must be {rule}")
    return result


def checked(document: Any, name: object) -> Metadata:
    """The metadata with its segments in order, and at least one capture."""
    if not isinstance(document, dict):
        raise ValueError(f"{name} must hold a JSON object with global, captures and annotations")
    fields = _checked_fields(document.get("global"), f"{name}: global", "core:datatype")
    result: Metadata = {**document, "global": fields}
    if isinstance(old := result["global"].get("core:extensions"), dict):  # before SigMF 1.0
        result["global"]["core:extensions"] = [
            {"name": key, "version": str(value), "optional": value == "optional"}
            for key, value in old.items()]
    for section in "captures", "annotations":
        segments = document.get(section) or []
        if not isinstance(segments, list):
            raise ValueError(f"{name}: {section} must be a list")
        result[section] = sorted((_checked_fields(each, f"{name}: {section}[{index}]", _START)
                                  for index, each in enumerate(segments)),
                                 key=lambda each: int(each[_START]))
    result["captures"] = result["captures"] or [{_START: result["global"].get("core:offset", 0)}]
    return result


def _origin(metadata: Metadata) -> int:
    """The index of the file's first sample. Writers differ on whether core:offset counts."""
    offset: int = metadata["global"].get("core:offset", 0)
    return offset if metadata["captures"][0][_START] >= offset else 0


def segment_starts(metadata: Metadata) -> list[int]:
    """Of the captures, in frames from the start of the file."""
    return [capture[_START] - _origin(metadata) for capture in metadata["captures"]]


def last_start(metadata: Metadata) -> int:
    """Of any capture or annotation, in frames from the start of the file."""
    segments = metadata["captures"][-1:] + metadata["annotations"][-1:]
    return int(max(each[_START] for each in segments)) - _origin(metadata)


def _nearest(value: Fraction) -> int:
    return math.floor(value + Fraction(1, 2))


def _later(stamp: str, seconds: Fraction) -> str:
    """In UTC, as SigMF requires. A leap second, or a time with no zone, stays as it is."""
    match = re.fullmatch(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:[0-5]\d)(\.\d{1,30})?"
                         r"(?:Z|([+-]\d\d):?(\d\d))", stamp.strip())
    if not match:
        return stamp
    whole, nanoseconds = divmod(_nearest((Fraction(match[2] or 0) + seconds) * 10 ** 9), 10 ** 9)
    fraction = f".{nanoseconds:09d}" if seconds else match[2] or ""
    try:
        moment = datetime.fromisoformat(f"{match[1]}{match[3] or '+00'}:{match[4] or '00'}")
        moment = moment.astimezone(timezone.utc) + timedelta(seconds=whole if seconds else 0)
    except (ValueError, OverflowError):
        raise ValueError(f"core:datetime is {stamp!r}; it must be a real date") from None
    return f"{moment.replace(tzinfo=None).isoformat()}{fraction}Z"


def _without_stale(fields: Metadata) -> Metadata:
    return {key: value for key, value in fields.items() if key not in _STALE}


def converted(source: Recording, rate: float, ratio: Fraction, offset: float,
              label: str) -> Metadata:
    """For `source` once `offset` Hz is moved to 0 and its rate is multiplied by `ratio`."""
    assert source.rate
    if not 1 <= rate <= 1e12:
        raise ValueError(f"SigMF cannot hold a rate of {rate:.15g} Hz; it must be from 1 to 1e12")
    old = source.metadata or {"global": {}, "captures": [{_START: 0}], "annotations": []}
    origin = _origin(old)

    def moved(index: int) -> int:
        return max(_nearest(origin * ratio) + _nearest((index - origin) * ratio), 0)

    def moved_start(index: int) -> int:
        """What began within the recording still does."""
        if not source.frames or index - origin >= source.frames:
            return moved(index)
        return min(moved(index), moved(origin) + math.ceil(source.frames * ratio) - 1)

    fields: Metadata = {**_without_stale(old["global"]), "core:sample_rate": rate}
    if not re.match(r"[1-9]\d*\.\d+\.\d", fields.get("core:version", "")):
        fields["core:version"] = _VERSION
    if source.channels > 1:
        fields["core:num_channels"] = source.channels
    if "core:offset" in fields:
        fields["core:offset"] = _nearest(fields["core:offset"] * ratio)
    if label:
        fields["core:description"] = f"{label}\n{fields.get('core:description', '')}".rstrip("\n")

    captures: list[Metadata] = []
    centres = []
    for capture in old["captures"]:
        new: Metadata = {**_without_stale(capture), _START: moved_start(capture[_START])}
        centres.append(capture.get(_FREQUENCY) if source.center_freq is None
                       else source.center_freq)
        if centres[-1] is not None:
            new[_FREQUENCY] = centres[-1] + offset
        if "core:global_index" in new:
            new["core:global_index"] = _nearest(new["core:global_index"] * ratio)
        if stamp := capture.get("core:datetime", None if captures else source.start_time):
            # The nearest new sample is not quite at the old one's time.
            slip = (new[_START] - moved(origin)) / ratio - (capture[_START] - origin)
            new["core:datetime"] = _later(stamp, slip / Fraction(source.rate))
        captures.append(new)

    annotations = []
    starts = [capture[_START] for capture in old["captures"]]
    for annotation in old["annotations"]:
        new = {**annotation, _START: moved_start(annotation[_START])}
        if _COUNT in new:
            end = moved(annotation[_START] + annotation[_COUNT])
            new[_COUNT] = max(end - new[_START], min(annotation[_COUNT], 1))
        centre = centres[max(bisect_right(starts, annotation[_START]) - 1, 0)]
        edges = {key: annotation[key] for key in _EDGES if key in annotation}
        # Edges are radio frequencies, which stay, unless they can only be offsets.
        if centre is None or all(abs(edge) <= source.rate / 2 < abs(edge - centre)
                                 for edge in edges.values()):
            new.update({key: edge - offset for key, edge in edges.items()})
        annotations.append(new)
    # The schema allows unknown fields in global, but not beside it.
    strays = {key: value for key, value in old.items()
              if key not in ("global", "captures", "annotations")}
    return {"global": {**strays, **fields}, "captures": captures, "annotations": annotations}
