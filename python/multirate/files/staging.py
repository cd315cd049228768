# SPDX-License-Identifier: GPL-3.0-or-later
"""Output files that appear whole or not at all."""

from __future__ import annotations

import os
import secrets
import signal
import stat
from contextlib import suppress
from pathlib import Path


class Staging:
    """Hands out temporary files. Leaving the `with` block without commit() removes them."""

    def __init__(self, inputs: list[Path], force: bool) -> None:
        self.force = force
        self.inputs = [os.stat(path) for path in inputs]
        with suppress(OSError):
            self.inputs.append(os.fstat(0))
        self.moves: dict[Path, Path] = {}
        self.temporaries: list[Path] = []
        self.folders: list[Path] = []

    def __enter__(self) -> Staging:
        return self

    def __exit__(self, *_: object) -> None:
        for path in self.temporaries:
            path.unlink(missing_ok=True)
        for folder in reversed(self.folders):
            with suppress(OSError):
                folder.rmdir()

    def make_folder(self, folder: Path) -> None:
        for each in reversed([folder, *folder.parents]):
            if not each.exists():
                each.mkdir()
                self.folders.append(each)
        if not folder.is_dir():
            raise ValueError(f"{folder} is not a folder")

    def is_input(self, status: os.stat_result) -> bool:
        return stat.S_ISREG(status.st_mode) and any(os.path.samestat(status, each)
                                                    for each in self.inputs)

    def _check(self, target: Path) -> None:
        if target.exists() and self.is_input(target.stat()):
            raise ValueError(f"{target} is the input, which is never overwritten")
        if target.is_dir():
            raise ValueError(f"{target} is a folder")
        if os.path.lexists(target) and not self.force:
            raise ValueError(f"{target} exists; give --force to replace it")

    def scratch(self, beside: Path) -> Path:
        path = beside.with_name(f".gr_multirate-{secrets.token_hex(8)}.part")
        self.temporaries.append(path)
        try:
            path.touch(exist_ok=False)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(beside)) from None
        return path

    def file_for(self, target: Path) -> Path:
        self._check(target)
        self.moves[target] = self.scratch(target)
        return self.moves[target]

    def commit(self) -> None:
        for target in self.moves:
            self._check(target)
        # Once one file has its name, all must get theirs.
        handlers = {each: signal.signal(each, signal.SIG_IGN)
                    for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)}
        try:
            for target, temporary in self.moves.items():
                temporary.replace(target)
            self.folders.clear()
        finally:
            for each, handler in handlers.items():
                signal.signal(each, handler)


def is_stream(path: Path) -> bool:
    """A named pipe or a device, which is written in place and must never be replaced."""
    return path.exists() and not (path.is_dir() or stat.S_ISREG(path.stat().st_mode))
