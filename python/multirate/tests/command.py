# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_multirate, run as users run it."""

import json
import subprocess

import numpy as np


def call(folder, *words, **keywords):
    return subprocess.run(["gr_multirate", *map(str, words)], cwd=folder, capture_output=True,
                          timeout=120, **keywords)


def succeed(folder, *words, **keywords):
    """Returns standard error."""
    result = call(folder, *words, **keywords)
    assert result.returncode == 0, result.stderr
    return result.stderr.decode()


def refused(folder, *words, **keywords):
    """Returns the one line of the error, having checked that no file changed."""
    def contents():
        return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}

    before = contents()
    result = call(folder, *words, **keywords)
    [line] = result.stderr.decode().splitlines()
    assert result.returncode != 0 and contents() == before
    return line


def write_sigmf(path, data, captures=(), annotations=(), **fields):
    """`fields` are those of global, with core_ for core:."""
    fields = {"core_datatype": "cf32_le", "core_sample_rate": 1e6, "core_version": "1.2.0",
              **fields}
    document = {"global": {key.replace("_", ":", 1): value for key, value in fields.items()},
                "captures": list(captures), "annotations": list(annotations)}
    path.with_suffix(".sigmf-meta").write_text(json.dumps(document, indent=1))
    path.with_suffix(".sigmf-data").write_bytes(bytes(data))
    return path.with_suffix(".sigmf-meta")


def all_of(recording):
    return np.concatenate(list(recording.read(1000)))
