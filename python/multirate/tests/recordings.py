# SPDX-License-Identifier: GPL-3.0-or-later
"""Real recordings, and the third-party decoders that judge what we make of them."""

import json
import os
import subprocess
import wave
from pathlib import Path

import numpy as np
import pytest

FOLDER = Path(os.environ.get("MULTIRATE_RECORDINGS",
                             Path(__file__).resolve().parents[4] / "shared" / "recordings"))


def entry_for(prefix):
    """A recording's part of the manifest."""
    manifest = FOLDER / "manifest.json"
    if not manifest.exists():
        reason = f"no recordings in {FOLDER}; MULTIRATE_RECORDINGS can name their folder"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    [entry] = [each for each in json.loads(manifest.read_text())["recordings"]
               if each["file"].startswith(prefix)]
    return entry


def stored_samples(entry):
    """Pairs of bytes for cu8, and floats otherwise."""
    path = FOLDER / entry["file"]
    if entry["format"] == "cu8":
        return np.fromfile(path, np.uint8).reshape(-1, 2)
    if entry["format"] == "cf32":
        return np.fromfile(path, np.complex64)
    with wave.open(str(path)) as audio:
        return np.frombuffer(audio.readframes(audio.getnframes()), "<i2") / np.float32(32768)


def decode(case, samples, folder):
    """The messages that a manifest entry's decoder finds in `samples`."""
    values = np.ascontiguousarray(samples).view(np.float32)
    layout = case["decoder_input"]["format"]
    if layout == "cu8":
        values = np.clip(np.rint(values * 128 + 127.5), 0, 255).astype(np.uint8)
    elif layout != "cf32":
        values = np.clip(np.rint(values * 32768), -32768, 32767).astype("<i2")
    values.tofile(folder / "out.bin")
    command = [word.replace("{}", "out.bin") for word in case["decoder"]]
    return messages_in(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)


def messages_in(output):
    lines = [line for line in output.decode("latin-1").splitlines() if line]
    return [{key: value for key, value in json.loads(line).items() if key != "time"}
            if line.startswith("{") else line for line in lines]


def check_messages(entry, messages):
    if entry["match"] == "exact":
        assert messages == entry["expected"]
    else:
        assert sum(each in messages for each in entry["expected"]) >= entry["min_matches"]
