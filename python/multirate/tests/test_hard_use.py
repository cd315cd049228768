# SPDX-License-Identifier: GPL-3.0-or-later
"""Every block under what a long day brings: restarts, bad samples, threads and sheer length."""

import os
import resource
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from companion import KEYS, make_block
from gnuradio import blocks, fft, gr, multirate
from numpy.testing import assert_allclose
from support import finish, noise, run, run_any, run_ports, until, wait_for

STREAMING = [key for key in KEYS if "pdu" not in key]
SOAK = int(float(os.environ.get("MULTIRATE_SOAK", 1e8)))  # samples


def drained_by_null_sinks(flowgraph, block):
    outputs = block.output_signature()
    sinks = [blocks.null_sink(outputs.sizeof_stream_item(port))
             for port in range(outputs.min_streams())]
    for port, sink in enumerate(sinks):
        flowgraph.connect((block, port), sink)
    return sinks


@pytest.mark.parametrize("key", STREAMING)
def test_a_block_flows_on_after_unlocking_and_restarting(key):
    flowgraph, block = gr.top_block(), make_block(key)
    inputs = block.input_signature()
    for port in range(inputs.min_streams()):
        flowgraph.connect(blocks.null_source(inputs.sizeof_stream_item(port)), (block, port))
    sinks = drained_by_null_sinks(flowgraph, block)

    def flows():
        counts = [sink.nitems_read(0) for sink in sinks]
        until(lambda: all(sink.nitems_read(0) > count for sink, count in zip(sinks, counts)))

    for _ in range(2):
        flowgraph.start()
        flows()
        flowgraph.lock()
        flowgraph.unlock()
        flows()
        flowgraph.stop()
        wait_for(flowgraph)


@pytest.mark.parametrize("key", STREAMING)
def test_a_block_gets_over_nan_infinity_and_denormals(key):
    settings = {"steer_by": "timestamps"} if "bridge" in key else {}
    clean = noise(1 << 17, np.float32)
    spoilt = clean.copy()
    spoilt[1000:1003], spoilt[2000:4000] = (np.nan, np.inf, -np.inf), 1e-42
    block = make_block(key, **settings)
    outputs = [sink.data() for sink in run_any(block, spoilt)]
    if "iir" in key:  # which keeps a NaN until its next run
        outputs = [sink.data() for sink in run_any(block, clean)]
    for output, sink in zip(outputs, run_any(make_block(key, **settings), clean)):
        got, expected = (np.array(x, np.uint8).view(np.float32) for x in (output, sink.data()))
        assert len(got) == len(expected) > 0
        assert_allclose(got[-len(got) // 8:], expected[-len(got) // 8:], atol=1e-4)


def test_a_steep_variable_ratio_starts():
    block = multirate.variable_resampler_cc(2.4e6, 1 / 2400, 1 / 2500, 1 / 2300)
    assert len(run(block, noise(24000))) == 10
    assert block.relative_rate() == pytest.approx(1 / 2400)


def test_a_limit_on_outputs_below_one_frame_does_not_stall():
    block = multirate.qmf_analysis_ff(6, "octave")
    block.set_max_noutput_items(16)
    assert len(run_ports([noise(6400, np.float32)], block)[0].data()) == 100


def test_large_buffers_last_through_runs_and_give_way_to_a_limit():
    def sizes(block):
        flowgraph, source = gr.top_block(), blocks.vector_source_c([0] * 100)
        flowgraph.connect(source, block, blocks.null_sink(8))
        finish(flowgraph)
        return source.max_output_buffer(0), block.max_output_buffer(0)

    block = multirate.resampler_cc(20e6, 10e6)
    first = sizes(block)
    assert min(first) > 100_000 and sizes(block) == first
    block.set_max_output_buffer(4096)
    assert max(sizes(block)) <= 8192


def test_a_hundred_blocks_are_built_on_threads_beside_stock_transforms():
    x = noise(3000)

    def job(n):
        fft.fft_vcc(30 + n % 20, True, [], False, 1)
        taps = noise(500 + n, np.float32, seed=n) / 10
        multirate.channelizer_cc(1e6, 3 + n, 2)
        multirate.resampler_cc(1e6, 1e4 * (1 + n % 10))
        return taps, multirate.fast_convolution_ccf(taps)

    with ThreadPoolExecutor(8) as pool:
        for taps, block in list(pool.map(job, range(34))):
            assert_allclose(run(block, x), np.convolve(x, taps)[:len(x)], atol=1e-5)


def test_a_soak_keeps_its_memory_and_its_count():
    """MULTIRATE_SOAK=1e10 makes it a real one."""
    flowgraph, head = gr.top_block(), blocks.head(8, SOAK)
    tuner = multirate.ddc_cc(10e6, 48e3, 0)
    bank = multirate.channel_bank_cc(10e6, [(1e5 * n, 25e3) for n in range(20)], ports=22,
                                     lookback=0.01)
    flowgraph.connect(blocks.null_source(8), head, tuner)
    flowgraph.connect(head, bank)
    sinks = drained_by_null_sinks(flowgraph, tuner) + drained_by_null_sinks(flowgraph, bank)
    flowgraph.start()
    peaks, changes = [], 0
    while (done := head.nitems_written(0)) < SOAK:
        changes += 1
        tuner.set_center_freq(changes % 4000 * 1e3)
        bank.set_center_freq(0, changes % 1000 * 1e3)
        port = bank.add_channel((-1e6, 1e4 * (1 + changes % 4)))
        time.sleep(0.002)
        bank.remove_channel(port)
        if done > SOAK / 4:
            peaks.append(resident_megabytes())
    wait_for(flowgraph)
    assert sinks[0].nitems_read(0) == -(-SOAK * 48 // 10000)
    assert {sink.nitems_read(0) for sink in sinks[1:21]} == {-(-SOAK // 400)}
    print(f"{changes} rounds of changes; from {peaks[0]:.1f} MB to at most {max(peaks):.1f}")
    assert max(peaks) - peaks[0] < 10


def resident_megabytes():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * resource.getpagesize() / 1e6
