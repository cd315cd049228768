# SPDX-License-Identifier: GPL-3.0-or-later
"""Converts a recording in a flowgraph, and prints the plan, the rejection and the speed."""

from __future__ import annotations

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
from gnuradio import blocks, gr, multirate  # type: ignore[attr-defined]

BYTES_PER_SAMPLE = {".cf32": 8, ".cs16": 4, ".cs8": 2, ".cu8": 2}
TIMED_SAMPLES = 200_000_000


def down_converter(extension: str, in_rate: float, out_rate: float) -> gr.basic_block:
    if extension == ".cf32":
        return multirate.resampler_cc(in_rate, out_rate)
    if extension == ".cs16":
        return multirate.ddc_sc(in_rate, out_rate, 0)
    return multirate.ddc_bc(in_rate, out_rate, 0, offset_binary=extension == ".cu8")


def run(*chain: gr.basic_block) -> float:
    """Runs the blocks in series, and returns the seconds that took."""
    flowgraph = gr.top_block()
    flowgraph.connect(*chain)
    start = time.perf_counter()
    flowgraph.run()
    return time.perf_counter() - start


def rejection_db(extension: str, in_rate: float, out_rate: float) -> float:
    """The least rejection of 40 tones beyond the stop edge, sent through the same plan."""
    worst = 0.0
    for frequency in np.geomspace(0.5001 * out_rate, 0.4999 * in_rate, 40):
        block = (multirate.resampler_cc(in_rate, out_rate) if extension == ".cf32"
                 else multirate.ddc_cc(in_rate, out_rate, 0))
        edge = int(block.plan().delay) + 1
        n = np.arange(int((2 * edge + 100) * in_rate / out_rate))
        sink = blocks.vector_sink_c()
        run(blocks.vector_source_c(np.exp(2j * np.pi * frequency / in_rate * n)), block, sink)
        worst = max(worst, float(np.mean(np.abs(sink.data()[edge:-edge]) ** 2)))
    return float(-10 * np.log10(worst))


def show(path: Path, in_rate: float) -> None:
    extension = path.suffix.lower()
    size = BYTES_PER_SAMPLE[extension]
    out_rate = max(min(48e3, in_rate / 4), in_rate / 1000)
    block = down_converter(extension, in_rate, out_rate)
    print(f"\n{block.plan()}\n")

    sink = blocks.null_sink(gr.sizeof_gr_complex)
    run(blocks.file_source(size, str(path)), block, sink)
    print(f"converted:  {block.nitems_read(0)} samples to {block.nitems_written(0)}")
    print(f"rejection:  {rejection_db(extension, in_rate, out_rate):.1f} dB for the worst of "
          f"40 tones; {multirate.spec().attenuation_db:g} dB was asked for")

    source = blocks.file_source(size, str(path), repeat=True)
    head = blocks.head(size, TIMED_SAMPLES)
    for each in source, head:
        each.set_min_output_buffer(0, 1 << 18)
    speed = TIMED_SAMPLES / run(source, head, down_converter(extension, in_rate, out_rate),
                                blocks.null_sink(gr.sizeof_gr_complex))
    print(f"speed:      {speed / 1e6:.0f} MS/s for the whole flowgraph, {speed / in_rate:.0f} "
          f"times real time, on the {multirate.core.instruction_set()} kernels")


def show_test_signal() -> None:
    print("No recording was given, so this is a test signal: two tones at 2.4 MS/s.")
    time_s = np.arange(1_200_000) / 2.4e6
    tones = np.exp(2j * np.pi * 5e3 * time_s) + np.exp(2j * np.pi * 300e3 * time_s)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tones.cf32")
        tones.astype(np.complex64).tofile(path)
        show(path, 2.4e6)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run demo", description=__doc__)
    extensions = ", ".join(BYTES_PER_SAMPLE)
    parser.add_argument("file", nargs="?", type=Path, help=f"raw I/Q: {extensions}")
    parser.add_argument("rate", nargs="?", type=float, help="its sample rate in Hz")
    arguments = parser.parse_args()
    path = arguments.file
    if path is None:
        show_test_signal()
    elif path.suffix.lower() not in BYTES_PER_SAMPLE:
        parser.error(f"{path} must end in one of {extensions}")
    elif not path.is_file() or path.stat().st_size < BYTES_PER_SAMPLE[path.suffix.lower()]:
        parser.error(f"{path} is missing or empty")
    elif arguments.rate is None or not 1 <= arguments.rate <= 1e12:
        parser.error("give the recording's sample rate after its name, from 1 to 1e12 Hz")
    else:
        show(path, arguments.rate)


if __name__ == "__main__":
    main()
