# SPDX-License-Identifier: GPL-3.0-or-later
"""Times whole commands on a 1 GB file of 16-bit I/Q, from 2.4 MS/s to 48 kS/s."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

GIGABYTE = 10 ** 9
ROUNDS = 3
OURS = "gr_multirate resample in.cs16 {}.cs16 --in-rate 2.4M --out-rate 48k --force"
# sox's lowest quality that takes a bandwidth is -m, which is 100 dB; so we are asked for that.
SAME_QUALITY = " --passband 19.2k --attenuation-db 100 --ripple-db 0.01"
COMMANDS = {
    "sox": "sox -D -t s16 -c 2 -r 2400000 in.cs16 -t s16 sox.cs16 rate -m -b 85 48000",
    "one job": OURS.format("one") + SAME_QUALITY,
    "two jobs": OURS.format("two") + SAME_QUALITY + " --jobs 2",
}


def write_tones(path: Path) -> None:
    """One at 5 kHz, which should stay, and one at 30 kHz, which should go."""
    turns = np.arange(250_000 * 12) / 2.4e6 * 2j * np.pi
    tones = 12000 * (np.exp(5e3 * turns) + np.exp(30e3 * turns))
    block = np.rint(tones.view(np.float64)).astype("<i2").tobytes()
    with path.open("wb") as file:
        while file.tell() < GIGABYTE:
            file.write(block[:GIGABYTE - file.tell()])


def timed(command: str, folder: Path) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command.split(), cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def error_db(path: Path) -> float:
    """Of all but the 5 kHz tone. 16 bits put a floor near -90 dB."""
    samples = np.fromfile(path, "<i2").astype(np.float64).view(np.complex128) / 12000
    gains = (samples * np.exp(-2j * np.pi * 5 / 48 * np.arange(len(samples))))[1000:-1000]
    if len(samples) != GIGABYTE // 200 or abs(gains.mean() - 1) > 0.01:
        sys.exit(f"{path.name} is wrong")
    return float(10 * np.log10(np.var(gains)))


def main() -> None:
    if "".join(sys.argv[1:2]) not in "whole commands":
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([sys.executable, __file__, "--write", folder / "in.cs16"], check=True)
        runs = [{who: timed(command, folder) for who, command in COMMANDS.items()}
                for _ in range(ROUNDS)]
        best = {who: min(each[who] for each in runs) for who in COMMANDS}
        print("\nwhole commands on 1 GB of cs16, 2.4 MS/s to 48 kS/s; the target is 3x sox:")
        for who, (seconds, megabytes) in best.items():
            error = error_db(folder / f"{who.split()[0]}.cs16")
            print(f"{who:9} {seconds:5.2f} s, {best['sox'][0] / seconds:4.1f}x sox, "
                  f"{megabytes:3.0f} MB, error {error:.0f} dB")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--write"]:  # apart, since a child's peak memory starts at its parent's
        write_tones(Path(sys.argv[2]))
    else:
        main()
