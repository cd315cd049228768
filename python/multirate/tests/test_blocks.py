# SPDX-License-Identifier: GPL-3.0-or-later
"""Blocks in flowgraphs: their samples, their tags and the ends of their streams."""

import math
import os
import subprocess
import sys

import numpy as np
import pytest
from gnuradio import blocks, gr, multirate
from numpy.testing import assert_allclose
from scipy import signal
from support import (Gate, finish, middle, noise, run, run_to_sink, samples_in, sink_for,
                     source_of, split_tone, tags_in, tone, until, wait_for)

TAPS = signal.firwin(61, 0.2)
BLOCKS = [
    ("resampler_cc", (48000, 44100)), ("resampler_ff", (1, math.pi)),
    ("resampler_cc", (1000, 37, None, False)), ("resampler_cc", (5, 5)),
    ("ddc_cc", (1e6, 1e5, 1e3)), ("ddc_fc", (1e6, 123456, 1e3)),
    ("duc_cc", (1e3, 5e3, 10)), ("duc_cf", (1e3, 3.3e3, 0)),
    ("decimator_cc", (1e6, 10)), ("decimator_ff", (1e6, 7)),
    ("interpolator_cc", (1e3, 5)), ("interpolator_ff", (1e3, 2)),
    ("halfband_decimator_cc", (1e6, 3)), ("halfband_decimator_ff", (1e6, 1)),
    ("halfband_interpolator_cc", (1e3, 2)), ("halfband_interpolator_ff", (1e3, 1)),
    ("fir_decimator_ccf", (4, TAPS)), ("fir_interpolator_fff", (3, TAPS)),
    ("rational_resampler_ccc", (3, 4, TAPS * 1j)),
]
every_block = pytest.mark.parametrize("name, arguments", BLOCKS, ids=[name for name, _ in BLOCKS])


def input_type(name):
    return np.complex64 if name.rsplit("_", 1)[1][0] == "c" else np.float32


@every_block
def test_a_tag_lands_on_its_impulse(name, arguments):
    block = getattr(multirate, name)(*arguments)
    impulse = np.zeros(12000, input_type(name))
    impulse[6000] = 1
    sink = run_to_sink(block, impulse, tags=[6000])
    power = np.abs(samples_in(sink)) ** 2
    peak = np.sum(power * np.arange(len(power))) / np.sum(power)
    [(_, offset)] = tags_in(sink)
    ratio = block.plan().out_rate / block.plan().in_rate
    assert peak == pytest.approx(6000 * ratio + block.delay(), abs=0.01)
    assert abs(offset - peak) <= 0.51
    assert block.latency() == pytest.approx(block.plan().delay / block.plan().out_rate)


@every_block
def test_chunk_size_changes_neither_samples_nor_tags(name, arguments):
    samples = noise(2800, input_type(name))
    whole, *others = [
        run_to_sink(getattr(multirate, name)(*arguments), samples, range(0, 2800, 3), chunk)
        for chunk in (4096, 7, 1)]
    assert len(tags_in(whole)) > 600
    for sink in others:
        assert_allclose(samples_in(sink), samples_in(whole), atol=1e-6)
        assert tags_in(sink) == tags_in(whole)


@pytest.mark.parametrize("chunk", [None, 3, 1000])
@pytest.mark.parametrize("up, down", [(5, 1), (1, 10), (3, 7)])
def test_a_tag_on_every_input_comes_out_once_and_in_order(up, down, chunk):
    sink = run_to_sink(multirate.resampler_cc(down, up), noise(20000), range(20000), chunk)
    last = len(sink.data()) - 1
    assert tags_in(sink) == [(n, min((2 * n * up + down) // (2 * down), last))
                             for n in range(20000)]


@pytest.mark.parametrize("suffix", ["ccf", "ccc", "fff"])
@pytest.mark.parametrize("length", [1, 30, 1501])
def test_own_taps_agree_with_upfirdn(suffix, length):
    samples = noise(4200, input_type("_" + suffix))
    taps = noise(length, np.complex64 if suffix == "ccc" else np.float32, seed=2) / length ** 0.5
    for name, factors, up, down in [("fir_decimator", (7,), 1, 7), ("fir_interpolator", (4,), 4, 1),
                                    ("rational_resampler", (6, 4), 6, 4)]:
        output = run(getattr(multirate, f"{name}_{suffix}")(*factors, taps), samples)
        expected = signal.upfirdn(taps.astype(complex), np.append(samples, [0]), up, down)
        assert_allclose(output, expected[:4200 * up // down], atol=1e-6)


@pytest.mark.parametrize("count", [0, 1, 5, 1001])
@pytest.mark.parametrize("ratio", [0.1, 1, 2.01])
def test_an_aligned_block_drains_to_the_whole_result(ratio, count):
    samples = noise(count)
    output = run(multirate.resampler_cc(1, ratio), samples)
    assert len(output) == math.ceil(count * ratio)
    assert_allclose(output, multirate.resample(samples, 1, ratio), atol=1e-6)


@pytest.mark.parametrize("name, dtype, zero, scale, keywords", [
    ("ddc_sc", np.int16, 0, 32768, {}), ("ddc_bc", np.int8, 0, 128, {}),
    ("ddc_bc", np.uint8, 127.5, 128, {"offset_binary": True})])
def test_integer_input_equals_mixing_and_converting_floats(name, dtype, zero, scale, keywords):
    limits = np.iinfo(dtype)
    pairs = np.random.default_rng(3).integers(limits.min, limits.max + 1, (20000, 2), dtype)
    floats = ((pairs.astype(float) - zero) / scale) @ [1, 1j]
    expected = run(multirate.ddc_cc(1e6, 1e5, 0), (floats * tone(-0.2, 20000)).astype(np.complex64))
    output = run(getattr(multirate, name)(1e6, 1e5, 2e5, **keywords), pairs)
    assert_allclose(output, expected, atol=1e-6)


def test_real_cosines_and_complex_tones_have_the_same_amplitude():
    baseband = run(multirate.ddc_fc(1e6, 1e5, 2e5), tone(0.21, 20000, np.float32))
    gain, rest = split_tone(baseband, 0.1)
    assert gain == pytest.approx(1, abs=0.006) and rest < -80
    passband = run(multirate.duc_cf(1e5, 1e6, 2e5), tone(0.1, 2000))
    assert_allclose(middle(passband), middle(tone(0.21, 20000, np.float32)), atol=0.006)


def test_retuning_while_running_makes_no_step():
    block = multirate.ddc_cc(1e6, 1e5, 100e3)
    flowgraph, gate, sink = gr.top_block(), Gate(), sink_for(block)
    flowgraph.connect(source_of(tone(0.101, 40_000)), gate, block, sink)
    flowgraph.start()
    gate.limit = 20_003
    until(lambda: block.nitems_read(0) == gate.limit)
    block.set_center_freq(101e3)
    with pytest.raises(ValueError, match="center_freq"):
        block.set_center_freq(1e6)
    gate.limit = math.inf
    wait_for(flowgraph)
    output = samples_in(sink)[100:-100]
    turns = np.angle(output[1:] / output[:-1]) / (2 * np.pi)
    assert block.center_freq() == 101e3
    assert_allclose(np.abs(output), 1, atol=0.01)
    assert_allclose(turns[[0, -1]], [0.01, 0], atol=1e-5)
    assert -0.002 < turns.min() and turns.max() < 0.012


def test_locking_and_unlocking_keeps_the_filters_full():
    flowgraph, block = gr.top_block(), multirate.resampler_cc(10, 3)
    sink, throttle = sink_for(block), blocks.throttle(8, 1e6)
    flowgraph.connect(source_of(np.ones(1000, np.complex64), repeat=True), throttle, block, sink)
    flowgraph.start()
    for _ in range(5):
        count = len(sink.data())
        until(lambda: len(sink.data()) > count + 1000)
        flowgraph.lock()
        flowgraph.unlock()
    flowgraph.stop()
    wait_for(flowgraph)
    assert_allclose(samples_in(sink)[100:], 1, atol=0.006)


@pytest.mark.parametrize("name, arguments", [("resampler_cc", (3, 2)), ("decimator_cc", (1, 4))])
def test_a_second_run_starts_afresh(name, arguments):
    block = getattr(multirate, name)(*arguments)
    flowgraph, source, sink = gr.top_block(), source_of(noise(1000), [5, 999]), sink_for(block)
    flowgraph.connect(source, block, sink)
    finish(flowgraph)
    first = samples_in(sink)
    source.rewind()
    sink.reset()
    finish(flowgraph)
    assert len(first) > 0
    assert_allclose(samples_in(sink), first, atol=1e-6)


def test_sync_blocks_are_sync_blocks():
    assert isinstance(multirate.decimator_cc(1e6, 8.0), gr.gr_python.sync_decimator)
    assert isinstance(multirate.fir_interpolator_fff(2, [1]), gr.gr_python.sync_interpolator)


@pytest.mark.parametrize("call, words", [
    (lambda: multirate.resampler_cc(0, 1), "in_rate is 0"),
    (lambda: multirate.resampler_ff(1, math.nan), "out_rate is nan"),
    (lambda: multirate.resampler_ff(1, 1e9), "ratio"),
    (lambda: multirate.ddc_sc(1e6, -1, 0), "out_rate is -1"),
    (lambda: multirate.duc_cf(1, 2, math.inf), "center_freq is inf"),
    (lambda: multirate.decimator_cc(1, 2.5), "decimation is 2.5"),
    (lambda: multirate.interpolator_cc(1, 0), "interpolation is 0"),
    (lambda: multirate.halfband_decimator_ff(1, 99), "stages is 99"),
    (lambda: multirate.decimator_cc(100, 2, multirate.spec(20, 10)), "stopband is 10"),
    (lambda: multirate.fir_decimator_ccf(-2, [1]), "ratio is -2"),
    (lambda: multirate.fir_decimator_ccf(2, []), "taps is 0"),
    (lambda: multirate.fir_decimator_ccf(2, [1j]), "complex"),
    (lambda: multirate.spec(optimize="size"), "optimize is 'size'"),
])
def test_bad_arguments_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_our_transforms_leave_gnu_radios_wisdom_usable(tmp_path):
    stock = "from gnuradio import fft; fft.fft_vcc(64, True, [])"
    for script in stock, "from gnuradio import multirate; multirate.channelizer_cc(1, 8);" + stock:
        output = subprocess.check_output([sys.executable, "-c", script], stderr=subprocess.STDOUT,
                                         env={**os.environ, "HOME": str(tmp_path)})
        assert b"wisdom" not in output
