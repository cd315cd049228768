# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the first table of benchmarks.md: ./run env python3 docs/draw_speeds.py"""

from itertools import dropwhile, takewhile
from pathlib import Path

from matplotlib.figure import Figure

DOCS = Path(__file__).parent


def first_table() -> list[dict[str, str]]:
    lines = (DOCS / "benchmarks.md").read_text().splitlines()
    table = takewhile(bool, dropwhile(lambda line: not line.startswith("|"), lines))
    names, _, *rows = ([cell.strip() for cell in line.split("|")] for line in table)
    return [dict(zip(names, row)) for row in rows]


if __name__ == "__main__":
    speeds = first_table()[::-1]
    figure = Figure(figsize=(8, 4.5), constrained_layout=True)
    axes = figure.subplots()
    bars = axes.barh([row["Work"] for row in speeds], [float(row["Ratio, AVX2"]) for row in speeds])
    axes.bar_label(bars, padding=3)
    axes.axvline(1, color="black", linewidth=1)
    axes.set_xlabel("times the fastest peer, on one AVX2 core")
    axes.margins(x=0.08, y=0.02)
    figure.savefig(DOCS / "speeds.png")
