# SPDX-License-Identifier: GPL-3.0-or-later
"""channel_bank and channel_combiner, on arrays and in flowgraphs."""

import math
import pickle

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, multirate
from gnuradio.multirate import channel, core
from numpy.testing import assert_allclose, assert_array_equal
from recordings import check_messages, decode, entry_for, stored_samples
from streams import post
from support import (Gate, db, middle, noise, run, run_ports, samples_in, source_of, split_tone,
                     tags_in, tone, until, wait_for)

CROWD = multirate.channel_list(np.linspace(-4.9e5, 5e5, 40) - 0.37, 12e3)
MIXED = CROWD + [channel(1e5, 1e6), channel(-2e5, 44100), channel(12345.678, 777.7)]


def whole(bank, samples):
    return [np.concatenate(parts) for parts in zip(bank.process(samples), bank.flush())]


@pytest.mark.parametrize("dtype", [np.complex64, np.float32])
def test_forty_channels_each_equal_a_ddc(dtype):
    wanted = multirate.spec(6250, 12e3, ripple_db=1e-3)
    centres = np.linspace(1e5, 3.9e6, 40) + np.random.default_rng(4).uniform(-2e4, 2e4, 40)
    samples = sum(tone((centre + 150 * i) / 8e6, 160_000, dtype)
                  for i, centre in enumerate(centres))
    bank = core.channel_bank(8e6, multirate.channel_list(centres, 24e3, wanted), dtype=dtype)
    assert bank.plan().stages[0].kind == "subband" and bank.delay() == 0
    for centre, output in zip(centres, whole(bank, samples)):
        expected = core.ddc(8e6, 24e3, centre, wanted, dtype, align=True).process(samples)
        assert len(output) == 480
        assert_allclose(output[60:420], expected[60:420], atol=6e-4)


def test_a_channel_between_two_bins_is_flat_and_clean():
    first = core.channel_bank(1e6, CROWD).plan().stages[0]
    centre = 100.5 * first.out_rate / first.transform
    for offset in np.linspace(-4800, 4800, 7):
        bank = core.channel_bank(1e6, [(centre, 12e3)] + CROWD[1:])
        output = whole(bank, tone((centre + offset) / 1e6, 100_000))[0]
        gain, rest = split_tone(output, offset / 12e3)
        assert gain == pytest.approx(1, abs=0.0058) and rest < -80


@pytest.mark.parametrize("chunk", [None, 13])
def test_the_block_drains_and_tags_every_channel(chunk):
    samples = noise(50_001)
    sinks = run_ports([samples], multirate.channel_bank_cc(1e6, MIXED, ports=45),
                      tags=[0, 6000, 50_000], chunk=chunk)
    for each, sink, expected in zip(MIXED, sinks, whole(core.channel_bank(1e6, MIXED), samples)):
        count = math.ceil(50_001 * each.rate / 1e6)
        assert len(expected) == count
        assert_allclose(samples_in(sink), expected, atol=1e-6)
        assert tags_in(sink) == [(n, min(int(n * each.rate / 1e6 + 0.5), count - 1))
                                 for n in (0, 6000, 50_000)]
    assert [len(sink.data()) for sink in sinks[-2:]] == [0, 0]


@pytest.mark.parametrize("chunk", [None, 1000])
def test_the_combiner_block_lasts_as_long_as_its_longest_input(chunk):
    inputs = [noise(int(each.rate * 0.001 * (i + 1)), seed=i) for i, each in enumerate(MIXED)]
    combiner = core.channel_combiner(1e6, MIXED)
    expected = np.concatenate([combiner.process(inputs), combiner.flush()])
    block = multirate.channel_combiner_cc(1e6, MIXED, ports=44)
    [sink] = run_ports(inputs + [noise(100_000)], block, tags=[6], chunk=chunk)
    assert len(expected) == math.ceil(33 * 1e6 / 777.7)
    assert_allclose(samples_in(sink), expected, atol=5e-6)
    assert tags_in(sink) == [(6, 6), (6, 136), (6, 500), (6, 7715)]


def test_a_bank_feeds_a_combiner_without_stalling():
    slow = channel(3e5, 1e3, multirate.spec(490))
    samples = tone(-0.21, 1_000_000) + tone(0.30001, 1_000_000)
    [sink] = run_ports([samples], multirate.channel_bank_cc(1e6, [(-2e5, 5e5), slow]),
                       multirate.channel_combiner_cc(1e6, [(-2e5, 5e5), (3e5, 1e3)]))
    assert_allclose(middle(samples_in(sink), 0.3), middle(samples, 0.3), atol=0.024)


class Stream:
    """A flowgraph through a block, whose input waits at a gate until it is let through."""

    def __init__(self, block, samples, tags=()):
        self.block, self.flowgraph = block, gr.top_block()
        self.gate = Gate()
        self.sinks = [blocks.vector_sink_c() for _ in block.channels()]
        self.flowgraph.connect(source_of(samples, tags), self.gate, block)
        for port, sink in enumerate(self.sinks):
            self.flowgraph.connect((block, port), sink)
        self.flowgraph.start()

    def run_to(self, position):
        self.gate.limit = position
        until(lambda: self.block.nitems_read(0) == position)

    def finish(self):
        self.gate.limit = math.inf
        wait_for(self.flowgraph)
        return [samples_in(sink) for sink in self.sinks]


@pytest.mark.parametrize("by_message", [False, True])
def test_a_channel_added_after_a_burst_catches_it(by_message):
    samples = noise(500_000) * np.float32(1e-3)
    samples[200_000:210_000] += tone(0.123, 10_000)
    block = multirate.channel_bank_cc(1e6, CROWD, ports=41, lookback=0.2)
    stream = Stream(block, samples, tags=[50_000, 205_000])
    stream.run_to(310_000)
    if by_message:
        post(block, {"action": "add", "center_freq": 123e3, "rate": 10_000, "attenuation_db": 90})
        until(lambda: block.channels()[40])
    else:
        assert block.add_channel(channel(123e3, 10e3, multirate.spec(attenuation_db=90))) == 40
    *others, added = stream.finish()

    assert block.plan(40).attenuation_db >= 90 and len(added) == 3900
    assert_allclose(np.abs(added[930:970]), 1, atol=0.01)
    mark, carried = stream.sinks[40].tags()
    assert (mark.offset, carried.offset) == (0, 950)
    assert pmt.to_python(mark.value) == {"center_freq": 123e3, "rate": 10e3, "time": 0.11}
    assert_allclose(others, whole(core.channel_bank(1e6, CROWD), samples), atol=1e-6)


def test_bad_messages_are_logged_and_good_ones_obeyed(capfd):
    block = multirate.channel_bank_cc(1e6, [(0, 1e4), (0, 1e4)])
    stream = Stream(block, tone(0.1, 300_000))
    stream.run_to(100_000)
    bad = [pmt.PMT_NIL, pmt.from_long(3), pmt.cons(pmt.intern("freq"), pmt.from_double(1)),
           pmt.cons(pmt.make_dict(), pmt.init_u8vector(1, [1]))] + [pmt.to_pmt(each) for each in (
               {"action": "add", "center_freq": 0, "rate": 1e4}, {"action": "{}"},
               {"action": "retune", "port": 0, "center_freq": 9e9}, {"action": "remove", "port": 7},
               {"action": "retune", "port": 0, "center_freq": "x"}, {"action": "remove"},
               {"action": "remove", "port": 0.5}, {"action": "remove", "port": 0, "rte": 1})]
    for message in bad:
        post(block, message)
    post(block, {"action": "retune", "port": 0, "center_freq": 1e5})
    post(block, {"action": "remove", "port": 1})
    until(lambda: block.channels() == [channel(1e5, 1e4), None])
    retuned, removed = stream.finish()
    assert len(retuned) == 3000 and 900 < len(removed) <= 1000
    assert db(retuned[100:900]) < -80 and abs(db(retuned[1100:-100])) < 0.05
    assert "".join(capfd.readouterr()).count("ignored the command") == len(bad)


def test_real_input_and_max_latency_reach_the_block():
    channels = multirate.channel_list(np.linspace(1e5, 4e5, 60), 25e3)
    assert multirate.channel_bank_fc(1e6, channels).latency() > 0.005
    block = multirate.channel_bank_fc(1e6, channels, max_latency=0.005)
    assert block.latency() <= 0.005
    sinks = run_ports([tone(0.101, 50_000, np.float32)], block)
    gain, rest = split_tone(samples_in(sinks[0]), 1 / 25)
    assert gain == pytest.approx(1, abs=0.0058) and rest < -80


def test_a_combiner_obeys_messages():
    block = multirate.channel_combiner_cc(1e6, [(1e5, 1e4)], ports=2)
    flowgraph, gate, sink = gr.top_block(), Gate(), blocks.vector_sink_c()
    flowgraph.connect(source_of(tone(0, 1000)), gate, block, sink)
    flowgraph.connect(gate, (block, 1))
    flowgraph.start()
    post(block, {"action": "add", "center_freq": 0, "rate": 1e4})
    post(block, {"action": "retune", "port": 1, "center_freq": 2e5})
    post(block, {"action": "remove", "port": 0})
    until(lambda: block.channels() == [None, channel(2e5, 1e4)])
    gate.limit = math.inf
    wait_for(flowgraph)
    gain, rest = split_tone(samples_in(sink), 0.2)
    assert abs(gain) == pytest.approx(1, abs=0.0058) and rest < -80


def test_set_channels_changes_all_or_nothing():
    block = multirate.channel_combiner_cc(1e6, [(0, 1e4), (1, 1e4)], ports=3)
    with pytest.raises(ValueError, match="rate is 2000000"):
        block.set_channels([(5, 1e4), (0, 2e6)])
    assert block.channels() == [channel(0, 1e4), channel(1, 1e4), None]
    block.set_channels([(5, 1e4), None, (7, 2e4)])
    assert block.channels() == [channel(5, 1e4), None, channel(7, 2e4)]


def test_set_channels_shares_the_transform_and_replays_nothing():
    block = multirate.channel_bank_cc(8e6, [(0, 24e3)], ports=100, lookback=0.01)
    stream = Stream(block, noise(400_000), tags=[150_000])
    stream.run_to(200_000)
    block.set_channels([(0, 24e3, multirate.spec(attenuation_db=90))] * 100)
    assert block.plan(99).stages[0].kind == "subband"
    assert len(stream.finish()[0]) == 1200
    assert [tag.offset for tag in stream.sinks[0].tags() if str(tag.key) == "mark"] == [450]


def test_a_slow_consumer_of_a_look_back_holds_up_no_other_port():
    block = multirate.channel_bank_cc(1e6, [(0, 2e5)], ports=2, lookback=0.5)
    flowgraph, gate, slow = gr.top_block(), Gate(), blocks.throttle(8, 1e5)
    flowgraph.connect(source_of(noise(1000), repeat=True), gate, block, blocks.null_sink(8))
    flowgraph.connect((block, 1), slow, blocks.null_sink(8))
    flowgraph.start()
    gate.limit = 600_000
    until(lambda: block.nitems_read(0) == 600_000)
    block.add_channel((0, 2e5))
    gate.limit = 640_000
    until(lambda: block.nitems_written(0) > 127_000)
    backlog_played = block.nitems_written(1)
    flowgraph.stop()
    flowgraph.wait()
    assert backlog_played < 100_000


def test_a_combiner_ends_despite_an_endless_idle_input():
    flowgraph, sink = gr.top_block(), blocks.vector_sink_c()
    block = multirate.channel_combiner_cc(1e6, [(1e5, 25e3), (0, 1e3)])
    flowgraph.connect(source_of(noise(1000)), block, sink)
    flowgraph.connect(source_of(noise(100), [50], repeat=True), (block, 1))
    block.remove_channel(1)
    flowgraph.start()
    wait_for(flowgraph)
    assert len(sink.data()) == 40_000 and not sink.tags()


@pytest.mark.parametrize("first_rate", [300, 1e5])
def test_a_narrow_channel_added_late_starts_with_its_filters_full(first_rate):
    samples = noise(3_000_000)
    bank = core.channel_bank(8e6, [(1e6, first_rate)])
    bank.process(samples[:2_000_000])
    bank.add_channel((1e6, 300))
    start = bank.start_index(1)
    assert start == 75 if first_rate == 300 else 75 < start < 110
    expected = whole(core.channel_bank(8e6, [(1e6, 300)]), samples)[0]
    assert_allclose(whole(bank, samples[2_000_000:])[1], expected[start:], atol=1e-7)


def test_core_ports_come_and_go():
    bank = core.channel_bank(1e6, [])
    assert bank.process(noise(1000)) == []
    assert [bank.add_channel((0, 1e5)), bank.add_channel((0, 2e5))] == [0, 1]
    assert bank.start_index(1) == 200
    bank.remove_channel(0)
    assert_array_equal([len(each) for each in whole(bank, noise(1000))], [0, 200])
    assert pickle.loads(pickle.dumps(bank.channels())) == [None, channel(0, 2e5)]
    with pytest.raises(ValueError, match="length of x"):
        core.channel_combiner(1e6, [(0, 1e5)]).process([])


@pytest.mark.parametrize("rate, spare", [(2e6, 0), (8e6, 30)], ids=["direct", "shared"])
def test_four_recordings_decode_after_being_joined_and_split(rate, spare, tmp_path):
    entries = [entry_for(name) for name in ("danfoss", "acurite", "fineoffset", "x10")]
    inputs = [run(multirate.ddc_bc(1, 1, 0, offset_binary=True), stored_samples(entry))
              for entry in entries]
    channels = multirate.channel_list([-750e3, -375e3, 0, 375e3] + [750e3] * spare, 250e3,
                                      multirate.spec(112e3, 138e3))
    bank = multirate.channel_bank_cc(rate, channels)
    assert (bank.plan().stages[0].kind == "subband") == (spare > 0)
    combiner = multirate.channel_combiner_cc(rate, channels)
    sinks = run_ports(inputs + [noise(10)] * spare, combiner, bank)
    for entry, sink, original in zip(entries, sinks, inputs):
        check_messages(entry, decode(entry, samples_in(sink)[:len(original)], tmp_path))
