# SPDX-License-Identifier: GPL-3.0-or-later
"""Signals, and flowgraphs that cannot hang."""

import threading
import time

import numpy as np
import pmt
from gnuradio import blocks, gr


def noise(count, dtype=np.complex64, seed=1):
    parts = np.random.default_rng(seed).uniform(-0.5, 0.5, (2, count))
    return (parts[0] + 1j * parts[1] if np.dtype(dtype).kind == "c" else parts[0]).astype(dtype)


def tone(frequency, count, dtype=np.complex64):
    """`frequency` is in cycles per sample."""
    samples = np.exp(2j * np.pi * (frequency * np.arange(count) % 1))
    return (samples if np.dtype(dtype).kind == "c" else samples.real).astype(dtype)


def db(samples):
    return 10 * np.log10(np.mean(np.abs(samples) ** 2) + 1e-40)


def middle(samples, share=0.25):
    edge = int(len(samples) * share)
    return samples[edge:-edge]


def split_tone(samples, frequency):
    """The complex amplitude at `frequency`, and the level in dB of everything else."""
    reference = tone(frequency, len(samples), np.complex128)
    gain = np.mean(middle(samples / reference))
    return gain, db(middle(samples - gain * reference))


def source_of(samples, tags=(), repeat=False):
    """Rows are vector items. Each tag's value is its own offset."""
    tags = [gr.tag_utils.python_to_tag((int(n), pmt.intern("mark"), pmt.from_long(int(n))))
            for n in tags]
    if samples.dtype == np.int8:
        samples = samples.view(np.uint8)
    make = {"complex64": blocks.vector_source_c, "float32": blocks.vector_source_f,
            "int16": blocks.vector_source_s, "uint8": blocks.vector_source_b}[samples.dtype.name]
    width = samples.shape[1] if samples.ndim == 2 else 1
    return make(samples.ravel().tolist(), repeat, width, tags)


def sink_for(block):
    size = block.output_signature().sizeof_stream_item(0)
    return blocks.vector_sink_f() if size == 4 else blocks.vector_sink_c(size // 8)


def samples_in(sink):
    real = isinstance(sink, blocks.vector_sink_f)
    return np.array(sink.data(), np.float32 if real else np.complex64)


def tags_in(sink):
    """Pairs of an input's offset and an output's."""
    return [(pmt.to_long(tag.value), tag.offset) for tag in sink.tags()]


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


class Gate(gr.sync_block):
    """Lets samples through up to its `limit`, so that a test can act at a known place."""

    def __init__(self):
        super().__init__("gate", [np.complex64], [np.complex64])
        self.limit = 0

    def work(self, inputs, outputs):
        count = int(min(len(outputs[0]), self.limit - self.nitems_read(0)))
        outputs[0][:count] = inputs[0][:count]
        time.sleep(0 if count else 0.001)
        return count


def finish(flowgraph, chunk=None):
    flowgraph.start(*([chunk] if chunk else []))
    wait_for(flowgraph)


def wait_for(flowgraph):
    waiter = threading.Thread(target=flowgraph.wait, daemon=True)
    waiter.start()
    waiter.join(60)
    stalled = waiter.is_alive()
    flowgraph.stop()
    assert not stalled


def run_ports(inputs, *chain, tags=(), chunk=None):
    return run_sources([source_of(samples, tags) for samples in inputs], chain, chunk)


def run_sources(ends, chain, chunk=None):
    """Runs blocks in series, port to port, and returns a sink for each of the last's outputs."""
    flowgraph = gr.top_block()
    for block in chain:
        for port, end in enumerate(ends):
            flowgraph.connect(end, (block, port))
        ends = [(block, port) for port in range(block.output_signature().min_streams())]
    sinks = [sink_for(chain[-1]) for _ in ends]
    for end, sink in zip(ends, sinks):
        flowgraph.connect(end, sink)
    finish(flowgraph, chunk)
    return sinks


def run_any(block, floats, tags=()):
    """Gives each input of any type these floats' bytes, and returns the outputs' byte sinks."""
    flowgraph, sinks = gr.top_block(), []
    inputs, outputs = block.input_signature(), block.output_signature()
    for port in range(inputs.min_streams()):
        size = inputs.sizeof_stream_item(port)
        data = floats.view(np.uint8)[:floats.nbytes // size * size].tolist()
        flowgraph.connect(blocks.vector_source_b(data, False, size, tags), (block, port))
    for port in range(outputs.min_streams()):
        sinks.append(blocks.vector_sink_b(outputs.sizeof_stream_item(port)))
        flowgraph.connect((block, port), sinks[-1])
    finish(flowgraph)
    return sinks


def run_to_sink(block, samples, tags=(), chunk=None):
    return run_ports([samples], block, tags=tags, chunk=chunk)[0]


def run(block, samples, chunk=None):
    return samples_in(run_to_sink(block, samples, chunk=chunk))
