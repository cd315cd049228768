# SPDX-License-Identifier: GPL-3.0-or-later
"""Bursts in streams, and packets."""

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from pytest import approx
from scipy import signal
from streams import EPOCH, found, post, run_tagged, stamp, tagged, times_in
from support import Gate, noise, samples_in, sink_for, until


def marks(start, length):
    return [(start, "tx_sob", True), (start, "packet_len", length),
            (start + length - 1, "tx_eob", True)]


@pytest.mark.parametrize("chunk", [None, 1, 7])
@pytest.mark.parametrize("align", [True, False])
def test_the_tail_comes_out_with_no_more_input(align, chunk):
    block, gate, flowgraph = multirate.resampler_cc(1e3, 4e3, align=align), Gate(), gr.top_block()
    sink, burst = sink_for(block), noise(100)
    tags = marks(0, 100) + [(0, "tx_time", stamp(EPOCH, 0.5))]
    flowgraph.connect(tagged(np.pad(burst, (0, 100)), tags), gate, block, sink)
    gate.limit = 100
    flowgraph.start(*[chunk][:bool(chunk)])
    until(lambda: found(sink, "tx_eob"))
    flowgraph.stop()
    flowgraph.wait()
    output = samples_in(sink)
    expected = core.resampler(1e3, 4e3, align=align).process(np.pad(burst, (0, 200)))
    assert_allclose(np.pad(output, (0, len(expected) - len(output))), expected, atol=1e-6)
    assert found(sink, "tx_sob") == [(0, True)] and found(sink, "packet_len") == [(0, len(output))]
    assert found(sink, "tx_eob") == [(len(output) - 1, True)]
    assert times_in(sink, "tx_time") == [(0, approx(0.5 - block.delay() / 4e3, abs=1e-12))]


@pytest.mark.parametrize("chunk", [None, 3])
@pytest.mark.parametrize("keys", [("tx_sob", "tx_eob"), ("packet_len",)])
@pytest.mark.parametrize("name, arguments", [
    ("resampler", (48e3, 17e3)), ("resampler", (1, 1.7133712345)), ("duc", (8e3, 40e3, 9e3))])
def test_nothing_leaks_from_one_burst_into_the_next(name, arguments, keys, chunk):
    lengths = [300, 1, 57]
    starts = np.cumsum([0] + lengths)
    samples = noise(starts[-1])
    tags = [tag for start, length in zip(starts, lengths) for tag in marks(start, length)
            if tag[1] in keys]
    block = getattr(multirate, name + "_cc")(*arguments, align=False)
    [sink] = run_tagged(samples, tags, block, chunk=chunk)
    firsts = [offset for offset, _ in found(sink, keys[0])]
    outputs = np.split(samples_in(sink), firsts)[1:]
    for burst, output in zip(np.split(samples, starts[1:-1]), outputs, strict=True):
        expected = getattr(core, name)(*arguments).process(np.pad(burst, (0, 1000)))
        assert_allclose(np.pad(output, (0, len(expected) - len(output))), expected, atol=1e-6)
    ends = np.cumsum([len(output) for output in outputs]) - 1
    if keys == ("packet_len",):
        assert found(sink, "packet_len") == list(zip(firsts, map(len, outputs)))
    else:
        assert [offset for offset, _ in found(sink, "tx_eob")] == list(ends)


def test_own_taps_give_the_whole_convolution():
    taps, burst = noise(31, np.float32), noise(40)
    block = multirate.rational_resampler_ccf(3, 2, taps, length_tag="len")
    [sink] = run_tagged(np.tile(burst, 2), [(0, "len", 40), (40, "len", 40)], block)
    assert_allclose(samples_in(sink), np.tile(signal.upfirdn(taps, burst, 3, 2), 2), atol=1e-6)


def test_a_new_ratio_waits_for_the_end_of_a_burst():
    block = multirate.resampler_cc(1e3, 2e3)
    block.set_ratio(3, sample=50)
    [sink] = run_tagged(noise(200), marks(0, 100) + marks(100, 100), block)
    (_, first), (offset, second) = found(sink, "packet_len")
    assert (offset, first + second) == (first, len(sink.data()))
    assert first < 300 < second and found(sink, "rx_rate") == [(first, 3e3)]


def test_a_keyword_makes_the_marks_ordinary_tags():
    block = multirate.resampler_cc(1, 4, bursts=False)
    [sink] = run_tagged(noise(200), marks(10, 100), block)
    assert len(sink.data()) == 800 and found(sink, "packet_len") == [(40, 100)]


@pytest.mark.parametrize("align", [True, False])
def test_packets(align):
    block, store = multirate.pdu_resampler_cc(1e3, 4e3, align=align), blocks.message_debug()
    flowgraph = gr.top_block()
    flowgraph.msg_connect(block, "pdus", store, "store")
    packets = [noise(100), noise(0), noise(7, seed=2)]
    metadata = pmt.dict_add(pmt.to_pmt({"packet_len": 100, "rx_rate": 1e3, "name": "a"}),
                            pmt.intern("tx_time"), stamp(EPOCH, 0.5))
    flowgraph.start()
    post(block, "no packet", "pdus")
    for packet in packets:
        post(block, pmt.cons(metadata, pmt.init_c32vector(len(packet), packet)), "pdus")
    until(lambda: store.num_messages() == 3)
    flowgraph.stop()
    flowgraph.wait()
    for index, packet in enumerate(packets):
        message = store.get_message(index)
        output = np.array(pmt.c32vector_elements(pmt.cdr(message)))
        expected = core.resampler(1e3, 4e3, align=align).process(np.pad(packet, (0, 200)))
        assert_allclose(np.pad(output, (0, len(expected) - len(output))), expected, atol=1e-6)
        assert pmt.to_python(pmt.car(message)) == {
            "packet_len": len(output), "rx_rate": 4e3, "name": "a",
            "tx_time": (EPOCH, approx(0.5 - block.delay() / 4e3, abs=1e-12))}


def test_a_command_finds_its_packet_by_time():
    block, store = multirate.pdu_resampler_ff(1e3, 1e3), blocks.message_debug()
    flowgraph = gr.top_block()
    flowgraph.msg_connect(block, "pdus", store, "store")
    block.configure(out_rate=4e3, time=103)
    flowgraph.start()
    for second in range(100, 105):
        metadata = pmt.dict_add(pmt.make_dict(), pmt.intern("rx_time"), stamp(second))
        post(block, pmt.cons(metadata, pmt.make_f32vector(1000, 0)), "pdus")
    until(lambda: store.num_messages() == 5)
    flowgraph.stop()
    flowgraph.wait()
    assert [pmt.length(pmt.cdr(store.get_message(n))) // 1000 for n in range(5)] == [1, 1, 1, 4, 4]
