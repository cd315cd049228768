# SPDX-License-Identifier: GPL-3.0-or-later
"""Commands that name a place in a free bank's wideband stream."""

import numpy as np
import pmt
import pytest
from gnuradio import analog, blocks, gr, multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from streams import EPOCH, found, post, run_tagged, stamp, tagged
from support import db, finish, noise, run_sources, samples_in, tone

RATE = 1e6
CROWD = multirate.channel_list(np.linspace(-4.9e5, 5e5, 40), 10e3)


def offsets(sink, key):
    return [offset for offset, _ in found(sink, key)]


def retuned_by(way, block, sample, center_freq):
    """Arranges that port 0 is retuned, and returns the tags that this needs."""
    fields = {"action": "retune", "port": 0, "center_freq": center_freq}
    if way == "method":
        block.set_center_freq(0, center_freq, sample=sample)
    elif way == "message":
        post(block, {**fields, "sample": sample})
    elif way == "time":  # by a stamp that comes after the command
        block.set_center_freq(0, center_freq, time=(EPOCH, (sample - 5000) / RATE))
        return [(5000, "rx_time", stamp(EPOCH))]
    return [(sample, "cmd", fields)] if way == "tag" else []


@pytest.mark.parametrize("chunk", [None, 37])
@pytest.mark.parametrize("way", ["method", "message", "time", "tag"])
def test_a_plain_channel_is_retuned_on_its_sample(way, chunk):
    samples = noise(60_000)
    block = multirate.channel_bank_cc(RATE, [(1e5, 1e4)])
    tags = retuned_by(way, block, 31_234, -2e5)
    sink, = run_tagged(samples, tags, block, chunk=chunk)

    model = core.channel_bank(RATE, [(1e5, 1e4)])
    parts = model.process(samples[:31_234])
    model.set_center_freq(0, -2e5)
    parts += model.process(samples[31_234:]) + model.flush()
    assert_allclose(samples_in(sink), np.concatenate(parts), atol=1e-5)
    assert offsets(sink, "rx_freq") == [312] and not offsets(sink, "cmd")


@pytest.mark.parametrize("chunk", [None, 37])
def test_shared_channels_hop_come_and_go_at_their_times(chunk):
    block = multirate.channel_bank_cc(RATE, CROWD, ports=41)
    post(block, {"action": "remove", "port": 40, "time": 0.3})
    post(block, {"action": "add", "center_freq": 123e3, "rate": 1e4, "sample": 100_000})
    tags = [(200_000, "cmd", {"action": "retune", "port": 0, "center_freq": 123e3})]
    hopper, *_, visitor = run_tagged(tone(0.123, 400_000), tags, block, chunk=chunk)

    slack = block.latency() * 1e4
    hop, = offsets(hopper, "rx_freq")
    assert 2000 - slack <= hop <= 2000
    assert db(samples_in(hopper)[100:hop - 100]) < -80
    assert abs(db(samples_in(hopper)[hop + 100:-100])) < 0.05
    assert pmt.to_python(visitor.tags()[0].value)["time"] == 0.1
    assert 2000 - slack <= len(samples_in(visitor)) <= 2000
    assert_allclose(np.abs(samples_in(visitor)), 1, atol=0.01)


@pytest.mark.parametrize("chunk", [None, 370])
@pytest.mark.parametrize("channels", [[(1e5, 1e4)], [(1e5, 1e4)] + CROWD[1:]])
@pytest.mark.parametrize("way", ["method", "message", "time", "tag"])
def test_a_combiner_retunes_at_its_output(way, channels, chunk):
    block = multirate.channel_combiner_cc(RATE, channels)
    tags = [(offset // 100, key, value)
            for offset, key, value in retuned_by(way, block, 131_200, -2e5)]
    silent = [tagged(np.zeros(2000, np.complex64), []) for _ in channels[1:]]
    sink, = run_sources([tagged(tone(0, 2000), tags)] + silent, [block], chunk)

    joined = samples_in(sink)
    turns = np.angle(joined[1:] / joined[:-1]) / (2 * np.pi)
    hop = 20_000 + np.argmax(turns[20_000:] < 0)
    assert len(joined) == 200_000 and not offsets(sink, "cmd")
    assert 131_200 - (block.latency() * RATE if silent else 0) <= hop <= 131_200
    assert_allclose(turns[20_000:hop - 1], 0.1, atol=1e-3)
    assert_allclose(turns[hop + 1:180_000], -0.2, atol=1e-3)


def test_a_combiners_tag_is_for_its_own_port():
    block = multirate.channel_combiner_cc(RATE, [(1e5, 1e4), (2e5, 1e4)])
    leaves = tagged(tone(0, 1000), [(500, "cmd", {"action": "remove"})])
    sink, = run_sources([tagged(tone(0, 1000), []), leaves], [block])
    assert db(samples_in(sink)[20_000:50_000]) == pytest.approx(3, abs=0.1)
    assert_allclose(np.abs(samples_in(sink)[50_000:80_000]), 1, atol=0.01)


@pytest.mark.parametrize("first", [[(1e5, 1e4)], CROWD])
def test_a_channel_joins_a_combiner_at_its_time(first):
    block = multirate.channel_combiner_cc(RATE, first, ports=len(first) + 1)
    post(block, {"action": "add", "center_freq": 2e5, "rate": 1e4, "sample": 100_000})
    silent = [tagged(np.zeros(3000, np.complex64), []) for _ in first]
    endless = analog.sig_source_c(1, analog.GR_CONST_WAVE, 0, 1)
    head = blocks.head(8, 250_000)
    flowgraph, sink = gr.top_block(), blocks.vector_sink_c()
    for port, source in enumerate(silent + [endless]):
        flowgraph.connect(source, (block, port))
    flowgraph.connect(block, head, sink)
    finish(flowgraph)

    levels, slack = np.abs(samples_in(sink)), block.latency() * RATE
    assert abs(np.argmax(levels > 0.5) - 100_000) <= slack
    assert_allclose(levels[200_000:], 1, atol=0.01)


def test_bad_timed_commands_change_nothing(capfd):
    block = multirate.channel_bank_cc(RATE, [(1e5, 1e4)], ports=2)
    for port, center_freq, when in [(2, 0, {}), (0, 9e9, {}), (0, 0, {"time": 1})]:
        with pytest.raises(ValueError):
            block.set_center_freq(port, center_freq, sample=5, **when)
    bad = [3, {"action": "remove", "port": 1}, {"action": "add", "center_freq": 0, "rate": 9e9}]
    sink, _ = run_tagged(tone(0.1, 50_000), [(999, "cmd", each) for each in bad], block)
    assert_allclose(np.abs(samples_in(sink)[100:400]), 1, atol=0.01)
    assert "".join(capfd.readouterr()).count("ignored the command") == len(bad)


def test_only_so_many_commands_may_wait():
    block = multirate.channel_bank_cc(RATE, [(1e5, 1e4)])
    for sample in range(65536):
        block.set_center_freq(0, 0, sample=sample)
    with pytest.raises(ValueError, match="65536 commands are waiting"):
        block.set_center_freq(0, 0, sample=0)
