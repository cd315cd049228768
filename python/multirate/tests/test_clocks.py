# SPDX-License-Identifier: GPL-3.0-or-later
"""A variable ratio, and two clocks."""

import numpy as np
import pytest
from gnuradio import gr, multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from pytest import approx
from streams import EPOCH, found, run_tagged, stamp, tagged, times_in
from support import (Gate, db, middle, noise, samples_in, sink_for, split_tone, tone, until)


@pytest.mark.parametrize("attenuation", [60, 120])
@pytest.mark.parametrize("least, most", [(0.999, 1.001), (0.02, 0.05), (0.3, 1), (0.51, 9)])
def test_the_spec_holds_across_the_range(least, most, attenuation):
    stream = core.variable_resampler(1, least, least, most, multirate.spec(
        attenuation_db=attenuation))
    count = int(6000 / least)
    for ratio in least, 0.382 * least + 0.618 * most, most:
        stream.set_ratio(ratio)
        for share in -0.4, 0.07, 0.23:
            stream.reset()
            gain, rest = split_tone(stream.process(tone(share * least, count)),
                                    share * least / ratio)
            assert abs(gain - 1) < 0.006 and rest < -attenuation
        for frequency in 0.5 * least, 0.5:
            stream.reset()
            assert db(middle(stream.process(tone(frequency, count)))) < -attenuation


@pytest.mark.parametrize("chunk", [None, 1, 700])
def test_samples_and_tags_follow_a_step_and_a_slew(chunk):
    block = multirate.variable_resampler_cc(1e3, 1, 1, 2, multirate.spec(ripple_db=1e-4))
    block.set_ratio(2, sample=2000)
    tags = [(3000, "mark", 0), (4000, "cmd", {"ratio": 1.5, "slew": 0.25}), (5000, "mark", 1),
            (0, "rx_time", stamp(EPOCH))]
    [sink] = run_tagged(tone(0.3, 8000), tags, block, chunk=chunk)
    slewing = (2 - np.sqrt(4 - 5e-4 * np.arange(3500))) / 2.5e-4
    times = np.concatenate([np.arange(2000), 2000 + np.arange(4000) / 2, 4000 + slewing,
                            6000 + np.arange(3000) / 1.5])
    assert_allclose(middle(samples_in(sink), 0.05), middle(np.exp(0.6j * np.pi * times), 0.05),
                    atol=1e-4)
    assert found(sink, "mark") == [(4000, 0), (7875, 1)]
    assert found(sink, "rx_rate") == [(2000, 2e3), (6000, 2e3), (9500, 1.5e3)]
    assert times_in(sink) == [(k, approx(times[k] / 1e3, abs=1e-9)) for k in (0, 2000, 6000, 9500)]


def test_a_stream_can_be_cut_anywhere_and_flushed():
    stream, samples = core.variable_resampler(1, 0.37, 0.3, 0.4, dtype=np.float32), noise(
        50000, np.float32)
    whole = np.concatenate([stream.process(samples), stream.flush()])
    pieces = [stream.process(piece) for piece in np.split(samples, [0, 1, 2, 500, 30000])]
    assert len(whole) == 18500
    assert_allclose(np.concatenate([*pieces, stream.flush()]), whole, atol=1e-6)
    with pytest.raises(ValueError, match="ratio is 0.5.*0.3 to 0.4"):
        stream.set_ratio(0.5)


def check_clean(output, frequency, attenuation_db=80):
    """No slip, and no line but the tone, which may wander within the window's main lobe."""
    steps = np.angle(output[1:] / output[:-1])
    assert np.abs(steps / (2 * np.pi * frequency) - 1).max() < 2e-3
    power = np.abs(np.fft.fft(output[-8192:] * np.kaiser(8192, 14))) ** 2
    others = np.roll(power, 8 - np.argmax(power))[17:]
    assert others.max() < power.max() / 10 ** (attenuation_db / 10)


@pytest.mark.parametrize("ppm", [100, -100])
def test_by_level_the_buffer_settles_and_nothing_slips(ppm):
    bridge, random = core.clock_bridge(10e3, 8e3), np.random.default_rng(1)
    period = np.tile(tone(0.2, 5), 100)
    events = sorted([(k * 173 / 10e3 + random.uniform(0, 0.004), k * 173 % 5) for k in range(11560)]
                    + [(k * 128 / 8e3 / (1 + ppm / 1e6) + random.uniform(0, 0.004), -1)
                       for k in range(12500)])
    heard, levels, offsets = [], [], []
    for _, start in events:
        if start >= 0:
            assert bridge.write(period[start:start + 173]) == 173
        else:
            heard.append(bridge.read(128))
            levels.append(bridge.level())
            offsets.append(bridge.offset_ppm())
    assert bridge.slips() == 0 and np.abs(np.array(levels[6250:]) - 0.1).max() < 0.002
    assert np.mean(offsets[9000:]) == approx(ppm, abs=5)
    assert bridge.offset_ppm() == approx(ppm, abs=10)
    check_clean(np.concatenate(heard[20:]), 0.25)


def test_a_dry_buffer_is_counted_and_refilled():
    bridge = core.clock_bridge(1e3, 1e3, dtype=np.float32)
    assert not bridge.read(50).any() and bridge.write(np.ones(300)) == 300
    assert bridge.read(200)[-1] == approx(1, abs=0.006) and bridge.slips() == 0
    assert bridge.read(200)[-1] == 0 and bridge.slips() == 1
    assert bridge.write(np.ones(10 ** 6)) < 10 ** 5


@pytest.mark.parametrize("ppm", [100, -100])
def test_by_timestamps_the_outputs_keep_time(ppm):
    block = multirate.clock_bridge_cc(1e3, 2e3, steer_by="timestamps")
    starts = np.arange(0, 200_000, 100)
    times = starts * (1 + ppm / 1e6) / 1e3 + np.random.default_rng(1).uniform(0, 1e-4, len(starts))
    times[1500:] += 17  # an overflow
    tags = [(n, "rx_time", stamp(EPOCH + int(time), time % 1)) for n, time in zip(starts, times)]
    [sink] = run_tagged(tone(0.2, 200_000), tags, block)
    assert block.offset_ppm() == approx(ppm, abs=2)
    assert len(sink.data()) == approx(400_000 * (1 + ppm / 1e6), abs=1.5)
    assert all(abs(time - offset / 2e3) < 2e-4 for offset, time in times_in(sink)[1000:1500])
    check_clean(samples_in(sink)[200:-200], 0.1)


def test_in_a_flowgraph_a_fast_consumer_is_followed():
    """Two gates are the clocks, and the test moves them on together."""
    block = multirate.clock_bridge_cc(8e3, 8e3, buffer=1, time_constant=3)
    producer, consumer, sink, flowgraph = Gate(), Gate(), sink_for(block), gr.top_block()
    block.set_max_output_buffer(512)
    flowgraph.connect(tagged(tone(0.2, 400_000), [(300_000, "mark", 1)]), producer, block,
                      consumer, sink)
    flowgraph.start()
    until(lambda: block.nitems_written(0) > 0)
    for tick in range(1, 1500):
        producer.limit = 256 * tick
        until(lambda: producer.nitems_written(0) == producer.limit)
        consumer.limit = int(256 * tick * 1.0001)
        until(lambda: consumer.nitems_written(0) == consumer.limit)
    flowgraph.stop()
    flowgraph.wait()
    output = samples_in(sink)
    assert block.slips() == 0 and block.level() == approx(1, abs=0.03)
    check_clean(output[12000:], 0.2)
    [(offset, _)] = found(sink, "mark")
    assert abs(np.angle(output[offset])) <= 0.2 * np.pi * 1.01


def test_a_slew_that_is_set_before_the_start_stays_a_slew():
    block = multirate.variable_resampler_cc(48e3, 1, 0.9, 1.1)
    block.set_ratio(1.05, slew=1e-6)
    block.set_ratio(1.05, slew=0.01)
    assert len(run_tagged(noise(48000), [], block)[0].data()) == 48240


def test_a_stamp_follows_a_change_between_its_input_and_its_output():
    block = multirate.variable_resampler_cc(1e6, 0.01, 0.01, 0.02)
    block.set_ratio(0.02, sample=1070)
    [sink] = run_tagged(noise(3000), [(1060, "rx_time", stamp(EPOCH))], block)
    assert times_in(sink) == [(11, approx(25e-6, abs=1e-12))] * 2
