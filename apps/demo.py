# SPDX-License-Identifier: GPL-3.0-or-later
"""Converts a recording in a flowgraph, and prints the plan, the rejection and the speed."""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from gnuradio import blocks, gr, multirate  # type: ignore[attr-defined]
from gnuradio.multirate.files import open_recording
from gnuradio.multirate.quantities import hertz
from numpy.typing import NDArray

MOST_SAMPLES = 1 << 22  # of a recording; the demo is not a converter
TIMED_SAMPLES = 200_000_000


def run(*chain: gr.basic_block) -> float:
    """Runs the blocks in series, and returns the seconds that took."""
    flowgraph = gr.top_block()
    flowgraph.connect(*chain)
    start = time.perf_counter()
    flowgraph.run()
    return time.perf_counter() - start


def rejection_db(in_rate: float, out_rate: float) -> float:
    """The least rejection of 40 tones beyond the stop edge, sent through the same plan."""
    worst = 0.0
    for frequency in np.geomspace(0.5001 * out_rate, 0.4999 * in_rate, 40):
        block = multirate.resampler_cc(in_rate, out_rate)
        edge = int(block.plan().delay) + 1
        n = np.arange(int((2 * edge + 100) * in_rate / out_rate))
        sink = blocks.vector_sink_c()
        run(blocks.vector_source_c(np.exp(2j * np.pi * frequency / in_rate * n)), block, sink)
        worst = max(worst, float(np.mean(np.abs(sink.data()[edge:-edge]) ** 2)))
    return float(-10 * np.log10(worst))


def show(samples: NDArray[Any], in_rate: float) -> None:
    make = multirate.resampler_cc if np.iscomplexobj(samples) else multirate.resampler_ff
    size = samples.itemsize
    out_rate = max(min(48e3, in_rate / 4), in_rate / 1000)
    block = make(in_rate, out_rate)
    print(f"\n{block.plan()}\n")

    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "samples"))
        samples.tofile(path)
        run(blocks.file_source(size, path), block, blocks.null_sink(size))
        print(f"converted:  {block.nitems_read(0)} samples to {block.nitems_written(0)}")
        print(f"rejection:  {rejection_db(in_rate, out_rate):.1f} dB for the worst of 40 tones; "
              f"{multirate.spec().attenuation_db:g} dB was asked for")

        np.resize(samples, max(len(samples), 1 << 18)).tofile(path)  # a short file reads slowly
        source, head = blocks.file_source(size, path, repeat=True), blocks.head(size, TIMED_SAMPLES)
        for each in source, head:
            each.set_min_output_buffer(0, 1 << 18)
        speed = TIMED_SAMPLES / run(source, head, make(in_rate, out_rate), blocks.null_sink(size))
    print(f"speed:      {speed / 1e6:.0f} MS/s for the whole flowgraph, {speed / in_rate:.0f} "
          f"times real time, on the {multirate.core.instruction_set()} kernels")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run demo", description=__doc__)
    parser.add_argument("file", nargs="?", help="a raw, WAV or SigMF recording")
    parser.add_argument("rate", nargs="?", help="its sample rate, unless its header or name has it")
    arguments = parser.parse_args()
    if arguments.file is None:
        print("No recording was given, so this is a test signal: two tones at 2.4 MS/s.")
        turns = np.arange(1_200_000) / 2.4e6 * 2j * np.pi
        show((np.exp(5e3 * turns) + np.exp(300e3 * turns)).astype(np.complex64), 2.4e6)
        return
    try:
        recording = open_recording(arguments.file, rate=arguments.rate and hertz(arguments.rate))
        if recording.rate is None:
            raise ValueError("the sample rate is unknown; give it after the file's name")
        print(f"{arguments.file}: {recording.kind}")
        show(next(recording.read(MOST_SAMPLES // recording.channels))[:, 0], recording.rate)
    except (ValueError, OSError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
