# SPDX-License-Identifier: GPL-3.0-or-later
"""Changes while running: by method, message and tag."""

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from pytest import approx
from scipy import signal
from streams import EPOCH, found, phase_of, post, run_tagged, stamp, tagged, times_in
from support import (Gate, db, middle, noise, run, samples_in, sink_for, tone, until, wait_for)

CHUNKS = [None, 1, 7, 1000]


def run_with_pause(block, samples, at, action, tags=()):
    gate, sink, flowgraph = Gate(), sink_for(block), gr.top_block()
    flowgraph.connect(tagged(samples, tags), gate, block, sink)
    gate.limit = at
    flowgraph.start()
    until(lambda: block.nitems_read(0) == at)
    action()
    gate.limit = len(samples)
    wait_for(flowgraph)
    return sink


def send(block, how, changes):
    """Gives (input, dictionary) pairs to a block, and returns the tags that it needs for that."""
    for sample, change in changes:
        if how == "method":
            block.configure(**change, sample=sample)
        elif how == "message":
            post(block, {**change, "sample": sample})
    return [(sample, "cmd", change) for sample, change in changes if how == "tag"]


@pytest.mark.parametrize("chunk", CHUNKS)
@pytest.mark.parametrize("how", ["method", "message", "tag"])
def test_timed_retunes_within_one_call(how, chunk):
    block, samples = multirate.ddc_cc(1e6, 1e5, 1e5), noise(3000)
    tags = send(block, how, [(150, {"center_freq": -2e5}), (100, {"center_freq": 101e3})])
    [sink] = run_tagged(samples, tags, block, chunk=chunk)
    phase = phase_of([(0, 1e5, 0), (100, 101e3, None), (150, -2e5, None)], 3000, 1e6)
    plain = core.ddc(1e6, 1e5, 0, align=True)
    expected = plain.process(np.pad(samples * np.exp(-2j * np.pi * phase), (0, 1000)))
    assert_allclose(samples_in(sink), expected[:300], atol=1e-6)
    assert found(sink, "rx_freq") == [(10, 101e3), (15, -2e5)] and not found(sink, "cmd")


@pytest.mark.parametrize("message, port", [
    (pmt.cons(pmt.intern("freq"), pmt.from_double(101e3)), "freq"),
    ({"freq": 101000}, "cmd"), ({"freq": 433.101e6}, "cmd")])
def test_a_retune_makes_no_step_in_phase_and_drops_nothing(message, port):
    block = multirate.ddc_cc(1e6, 1e5, 100e3)

    def click():
        post(block, message, port)
        until(lambda: block.center_freq() == 101e3)

    sink = run_with_pause(block, tone(0.101, 20000), 10050, click, [(0, "rx_freq", 433e6)])
    output = samples_in(sink)
    assert len(output) == 2000 and np.abs(np.abs(output[50:-50]) - 1).max() < 0.006
    assert np.abs(np.angle(output[1050:-50]) - 0.05 * 2 * np.pi).max() < 1e-4


@pytest.mark.parametrize("make, again", [
    (lambda: multirate.fir_decimator_ccf(2, [1, 2, 3]), {"taps": [1, 2, 3], "samp_rate": 1}),
    (lambda: multirate.ddc_cc(1e6, 1e5, 1e5), {"center_freq": 1e5, "spec": multirate.spec()}),
    (lambda: multirate.ssb_demodulator_cf(8e3, 1, 0), {"carrier_freq": 0, "sideband": "usb"}),
    (lambda: multirate.variable_resampler_cc(1, 0.7, 0.5, 1), {"ratio": 0.7})])
def test_the_same_value_again_changes_nothing(make, again):
    block, samples = make(), noise(4000)
    sink = run_with_pause(block, samples, 2000, lambda: block.configure(**again))
    assert_allclose(samples_in(sink), run(make(), samples), atol=2e-6)
    assert sink.tags() == []


@pytest.mark.parametrize("how", ["method", "message"])
@pytest.mark.parametrize("name, ratio", [("fir_decimator_ccf", 2), ("fir_interpolator_ccf", 3)])
def test_long_taps_take_over_without_a_gap(name, ratio, how):
    short, long, samples = noise(101, np.float32), noise(11571, np.float32) / 30, noise(60000)
    block = getattr(multirate, name)(ratio, short)
    if how == "message":
        post(block, {"taps": long, "sample": 20000})
    sink = run_with_pause(block, samples, 20000, lambda: how == "method" and block.set_taps(long))
    factors = (1, ratio) if "decim" in name else (ratio, 1)
    output = samples_in(sink)
    before, after = (signal.upfirdn(taps, samples, *factors)[:len(output)]
                     for taps in (short, long))
    switch = np.argmax(np.abs(output - before) > 1e-5)
    assert len(output) == 60000 * factors[0] // factors[1]
    assert 20000 <= switch * factors[1] / factors[0] < 20000 + 11571
    assert_allclose(output[switch:], after[switch:], atol=1e-5)


@pytest.mark.parametrize("chunk", CHUNKS)
@pytest.mark.parametrize("align", [True, False])
@pytest.mark.parametrize("how", ["method", "message", "tag"])
def test_tags_and_time_follow_a_new_ratio(how, align, chunk):
    block = multirate.resampler_cc(1e4, 1e4, align=align)
    tags = send(block, how, [(2000, {"ratio": 2})]) + [(3000, "mark", 1),
                                                       (0, "rx_time", stamp(EPOCH, 0.5))]
    [sink] = run_tagged(tone(0.01, 4000), tags, block, chunk=chunk)
    delay = block.delay()
    assert found(sink, "mark") == [(4000 + delay, 1)] and found(sink, "rx_rate") == [(2000, 2e4)]
    assert times_in(sink) == [(0, 0.5), (2000, approx(0.7 - delay / 2e4, abs=1e-12))]
    times = np.concatenate([np.arange(2000), 2000 + (np.arange(4000) - delay) / 2])
    assert_allclose(samples_in(sink)[:-100], np.exp(0.02j * np.pi * times[:-100]), atol=0.006)


def test_a_lower_ratio_gets_the_filter_that_it_needs():
    block = multirate.resampler_cc(1, 1)
    sink = run_with_pause(block, tone(0.3, 20000), 10000, lambda: block.set_ratio(0.37))
    assert len(sink.data()) == 13700 and db(samples_in(sink)[10000:-100]) < -80


@pytest.mark.parametrize("name, arguments, frequency", [
    ("ddc_cc", (1e6, 1e5, 123e3), 0.133), ("duc_cc", (1e5, 1e6, 123e3), 0.1),
    ("channelizer_cc", (1e6, 8, 4), 0.135), ("resampler_cc", (1e6, 713371.2345), 0.2)])
def test_a_new_spec_keeps_a_tone_steady(name, arguments, frequency):
    block, plain = (getattr(multirate, name)(*arguments) for _ in range(2))
    tags = [(5003, "cmd", {"attenuation_db": 110})]
    port, samples = int("channelizer" in name), tone(frequency, 10000)
    output = samples_in(run_tagged(samples, tags, block)[port])
    expected = samples_in(run_tagged(samples, [], plain)[port])
    assert block.plan().attenuation_db >= 110
    measure = np.abs if block.delay() else np.asarray  # a causal block's delay has changed
    assert_allclose(measure(middle(output)), measure(middle(expected)), atol=0.012)


def test_a_synthesizer_takes_new_taps():
    taps, frames = noise(40, np.float32), noise(2000)
    block = multirate.synthesizer_cc(1, 4, 3, taps=np.ones(9), select=[1], stacking="odd")
    block.set_taps(taps, sample=1001)
    expected = core.synthesizer(1, 4, 3, taps=taps, select=[1], stacking="odd")
    assert_allclose(run(block, frames)[3003:], expected.process(frames[:, None])[3003:], atol=1e-6)


@pytest.mark.parametrize("chunk", [None, 7])
@pytest.mark.parametrize("out_rate", [48e3, 2e3])
def test_a_ramp_holds_a_sweeping_tone_still(out_rate, chunk):
    block = multirate.ddc_cc(48e3, out_rate, 5e3)
    block.set_ramp(100)
    sweep = np.exp(2j * np.pi * phase_of([(0, 5e3, 100)], 48000, 48e3)).astype(np.complex64)
    assert np.abs(np.angle(middle(run(block, sweep, chunk), 0.05))).max() < 1e-5
    assert block.ramp() == 100


def test_a_ramp_in_an_up_converter_goes_on_from_the_frequency_reached():
    block = multirate.duc_cc(1e3, 8e3, 1e3)
    block.set_ramp(-500, sample=100)
    block.set_ramp(0, sample=1100)
    phase = phase_of([(0, 1e3, 0), (800, None, -500), (8800, None, 0)], 16000, 8e3)
    error = run(block, np.ones(2000, np.complex64)) * np.exp(-2j * np.pi * phase)
    assert np.abs(np.angle(middle(error, 0.03))).max() < 2e-4


@pytest.mark.parametrize("message", [
    {"freq": 1e9}, {"freq": "high"}, {"freq": float("nan")}, {"gain": 3}, {"taps": [1.0]},
    {"rate": float("nan")},
    {"attenuation_db": 500, "freq": 1e3}, {"rate": -1, "sample": 10}, {"freq": 1, "time": "now"},
    {"rate": 1e5, "ratio": 0.1}, {"ramp": float("inf")}, {"freq": 5, "sample": -1}])
def test_a_bad_command_leaves_the_stream_as_it_was(message):
    block, samples = multirate.ddc_cc(1e6, 1e5, 1e5), noise(3000)
    post(block, message)
    [sink] = run_tagged(samples, [(1000, "cmd", message)], block)
    assert_allclose(samples_in(sink), run(multirate.ddc_cc(1e6, 1e5, 1e5), samples), atol=1e-6)
    assert sink.tags() == []


def test_a_bad_setter_names_the_cause():
    block = multirate.decimator_cc(1e6, 10)
    with pytest.raises(ValueError, match="ratio cannot change.*in_rate, spec"):
        block.set_ratio(2)
    with pytest.raises(ValueError, match="passband is 60000"):
        block.configure(passband=6e4, sample=100)
    with pytest.raises(TypeError, match="pasband"):
        block.configure(pasband=1)
    block.set_spec(multirate.spec(passband=1e4))
    assert block.plan().passband == 1e4


def test_it_flows_on_through_100_rewirings():
    block, flowgraph = multirate.ddc_cc(1e6, 1e5, 1e5), gr.top_block()
    sinks = [blocks.null_sink(8), blocks.null_sink(8)]
    flowgraph.connect(blocks.null_source(8), block, sinks[0])
    flowgraph.start()
    for cycle in range(100):
        flowgraph.lock()
        flowgraph.disconnect(block, sinks[cycle % 2])
        flowgraph.connect(block, sinks[1 - cycle % 2])
        block.set_ratio(0.1 + 0.1 * (cycle % 2))
        flowgraph.unlock()
    written = block.nitems_written(0)
    until(lambda: block.nitems_written(0) > written + 100000)
    flowgraph.stop()
    flowgraph.wait()
    assert block.plan().out_rate == 2e5


@pytest.mark.parametrize("chunk", [None, 7])
def test_a_redesign_is_stamped_with_what_held_at_its_own_input(chunk):
    block = multirate.ddc_cc(1e6, 1e5, 0)
    block.set_ramp(1e5)
    block.configure(in_rate=2e6, sample=5000)
    tags = [(0, "rx_time", stamp(EPOCH)), (0, "rx_freq", 0), (5100, "rx_time", stamp(EPOCH + 7))]
    [sink] = run_tagged(noise(8000), tags, block, chunk=chunk)
    assert times_in(sink) == [(0, 0), (500, approx(0.005, abs=1e-12)), (505, approx(7, abs=1e-12))]
    assert found(sink, "rx_freq") == [(0, 0), (500, approx(500))]
    assert block.center_freq() == approx(650)


def test_a_redesign_whose_time_an_overflow_skips_applies_after_it():
    block = multirate.ddc_cc(1e6, 1e5, 0)
    block.configure(center_freq=1234, attenuation_db=70, time=(EPOCH, 0.0505))
    tags = [(0, "rx_time", stamp(EPOCH)), (30000, "rx_time", stamp(EPOCH, 0.053))]
    [sink] = run_tagged(np.ones(40000, np.complex64), tags, block)
    output = middle(samples_in(sink), 0.1)
    assert np.abs(np.angle(output[1:] / output[:-1])).max() < 0.09
    assert found(sink, "rx_freq") == [(3000, 1234)]


def test_the_newest_tuning_wins_although_an_older_waits_for_its_filters():
    block = multirate.duc_cc(1e5, 4e5, 0, align=False)
    block.configure(center_freq=1e4, attenuation_db=60, sample=100)
    block.set_center_freq(2e4, sample=200)
    block.set_center_freq(3e4, sample=2000)
    tags = [(n, "packet_len", 1000) for n in (0, 1000, 2000)]
    [sink] = run_tagged(np.ones(3000, np.complex64), tags, block)
    for (start, _), frequency in zip(found(sink, "packet_len")[1:], (2e4, 3e4)):
        rise = samples_in(sink)[start + 10:start + 1000]
        assert np.abs(np.sin(np.angle(rise[1:] / rise[:-1]) - np.pi * frequency / 2e5)).max() < 1e-3


def test_a_redesign_at_the_very_end_loses_no_tag():
    block = multirate.resampler_cc(1e5, 2e3)
    block.configure(attenuation_db=70, sample=5960)
    [sink] = run_tagged(noise(6000), [(5999, "mark", 1)], block)
    assert found(sink, "mark") == [(119, 1)]


def test_commands_are_checked_against_the_rates_to_come():
    block = multirate.ddc_cc(1e6, 1e5, 0)

    def change():
        post(block, {"attenuation_db": 500})
        post(block, {"passband": float("nan")})
        block.configure(in_rate=10e6)
        block.set_center_freq(3e6)
        block.configure(out_rate=4e5, sample=40000)
        block.configure(passband=1e5, sample=60000)

    run_with_pause(block, noise(80000), 1000, change)
    assert (block.center_freq(), block.plan().passband) == (3e6, 1e5)


def test_a_tuning_can_be_set_back_after_a_ramp():
    block = multirate.ddc_cc(1e4, 1e3, 1000)
    block.set_ramp(1000)
    run_with_pause(block, noise(6000), 5000, lambda: block.configure(center_freq=1000, ramp=0))
    assert block.center_freq() == 1000


def test_a_command_tag_of_the_wrong_type_passes_through():
    [sink] = run_tagged(noise(100), [(10, "cmd", "go")], multirate.resampler_cc(2, 1))
    assert found(sink, "cmd") == [(5, "go")]
