# SPDX-License-Identifier: GPL-3.0-or-later
"""Inputs on which other converters have been reported to go wrong."""

import time

import numpy as np
import pytest
from gnuradio import blocks, gr, multirate
from numpy.testing import assert_array_equal
from support import db, finish, middle, noise, run, samples_in, sink_for, split_tone, tone


def test_a_wide_transition_still_meets_its_attenuation():
    for frequency in np.linspace(880e3, 1000e3, 13):
        block = multirate.resampler_cc(2e6, 1e6, multirate.spec(120e3, 880e3))
        assert db(middle(run(block, tone(frequency / 2e6, 2000)))) < -80


@pytest.mark.parametrize("make, dtype", [(multirate.resampler_cc, np.complex64),
                                         (multirate.resampler_ff, np.float32)])
def test_an_odd_ratio_rejects_aliases(make, dtype):
    samples = tone(0.3, 10000, dtype)
    assert db(middle(run(make(1, 0.37), samples))) - db(samples) < -80


def test_an_odd_ratio_rejects_images():
    block = multirate.resampler_cc(1, 3.7, multirate.spec(attenuation_db=100))
    assert split_tone(run(block, tone(0.4, 4000)), 0.4 / 3.7)[1] < -100


@pytest.mark.parametrize("ratio", [0.9999, 1.0001, 1000001 / 1000000])
def test_ratios_near_one_keep_their_gain(ratio):
    assert abs(db(middle(run(multirate.resampler_cc(1, ratio), tone(0.39, 20000))))) <= 0.05


@pytest.mark.parametrize("make, arguments, inputs, outputs", [
    (multirate.resampler_cc, (236, 1), 47200, 200),
    (multirate.resampler_cc, (1000, 1), 200_000, 200),
    (multirate.resampler_cc, (1250, 3), 83333, 200),
    (multirate.resampler_cc, (1e7, 1), 20_000_000, 2),
    (multirate.resampler_cc, (1, 100_000), 3, 300_000),
    (multirate.decimator_cc, (1, 50_000), 10_000_000, 200),
    (multirate.decimator_cc, (1, 1_000_000), 3_000_000, 3),
    (multirate.halfband_decimator_cc, (1, 20), 3 << 20, 3),
    (multirate.interpolator_cc, (1, 50_000), 4, 200_000)])
def test_large_ratios_run_on_default_buffers(make, arguments, inputs, outputs):
    flowgraph, block = gr.top_block(), make(*arguments)
    sink = sink_for(block)
    flowgraph.connect(blocks.null_source(8), blocks.head(8, inputs), block, sink)
    finish(flowgraph)
    assert len(samples_in(sink)) == outputs


def test_the_last_input_shows():
    samples = np.zeros(1000, np.complex64)
    samples[-1] = 1
    output = run(multirate.resampler_cc(10, 1), samples)
    assert len(output) == 100 and abs(output[-1]) > 0.005


def test_an_unreduced_ratio_gives_the_same_samples():
    assert_array_equal(multirate.resample(noise(999), 4, 6), multirate.resample(noise(999), 2, 3))


def test_an_aligned_impulse_peaks_on_time():
    impulse = (np.arange(40) == 9).astype(np.float32)
    assert np.argmax(run(multirate.resampler_ff(1, 16), impulse)) == 144


def test_phase_holds_over_a_long_stream():
    ddc = multirate.core.ddc(2.4e6, 48e3, 987500)
    periods = np.tile(tone(987500 / 2.4e6, 192), 5000)
    for _ in range(105):
        output = ddc.process(periods)
    assert ddc.input_position() > 1e8
    assert np.max(np.abs(np.angle(output, deg=True))) < 0.01


def test_an_impossible_spec_fails_the_same_way_twice():
    for _ in range(2):
        with pytest.raises(ValueError, match="attenuation_db is 400; .* 20 to 135"):
            multirate.resampler_cc(2, 1, multirate.spec(attenuation_db=400))


def test_a_blocked_interpolator_sleeps():
    flowgraph = gr.top_block()
    flowgraph.connect(blocks.null_source(8), multirate.resampler_cc(1, 10),
                      blocks.throttle(8, 20e3), blocks.null_sink(8))
    flowgraph.start()
    time.sleep(0.2)
    start = time.process_time()
    time.sleep(1)
    used = time.process_time() - start
    flowgraph.stop()
    flowgraph.wait()
    assert used < 0.02
