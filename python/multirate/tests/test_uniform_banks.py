# SPDX-License-Identifier: GPL-3.0-or-later
"""The channelizer and the synthesizer, on arrays and in flowgraphs."""

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose, assert_array_equal
from recordings import decode, entry_for, stored_samples
from support import db, middle, noise, run, run_ports, samples_in, tags_in, tone


def columns(sinks):
    return np.stack([samples_in(sink) for sink in sinks], axis=1)


@pytest.mark.parametrize("count", [2, 80, 128, 200, 256, 1024])
def test_default_banks_meet_their_attenuation(count):
    bank = core.channelizer(count, count)
    frames = bank.process(tone(1.4 / count, 60 * count))[2 * bank.delay() + 1:]
    levels = 10 * np.log10(np.mean(np.abs(frames) ** 2, axis=0) + 1e-30)
    assert abs(levels[1]) <= 0.05 and np.delete(levels, 1).max() < -80


def test_the_largest_bank_works():
    bank = core.channelizer(65536, 65536, select=[40000, 40001])
    frames = bank.process(tone(40000.4 / 65536, (2 * bank.delay() + 4) * 65536))[-3:]
    assert abs(db(frames[:, 0])) <= 0.05 and db(frames[:, 1]) < -80


@pytest.mark.parametrize("decimation", [1, 2, 3, 4, 7, 8])
def test_a_centred_tone_stays_in_its_channel(decimation):
    block = multirate.channelizer_cc(8e3, 8, decimation)
    assert_array_equal(block.center_freqs(), np.fft.fftfreq(8, 1 / 8e3))
    frames = middle(columns(run_ports([tone(2 / 8, 4000)], block)))
    assert_allclose(frames[:, 2], 1, atol=0.006)
    assert db(frames[:, 1]) < -80 and db(frames[:, 3]) < -80


@pytest.mark.parametrize("dtype", [np.complex64, np.float32])
@pytest.mark.parametrize("stacking", ["even", "odd"])
def test_an_aligned_channel_equals_a_ddc(stacking, dtype):
    samples = tone(3.25 / 12, 9000, dtype)
    wanted = multirate.spec(0.4, 0.6, ripple_db=1e-4, attenuation_db=100)
    bank = core.channelizer(12, 12, 9, wanted, stacking=stacking, dtype=dtype, align=True)
    assert bank.center_freqs()[3] == (3.5 if stacking == "odd" else 3)
    ddc = core.ddc(12, 12 / 9, bank.center_freqs()[3], wanted, dtype, align=True)
    frames = np.concatenate([bank.process(samples), bank.flush()])
    assert frames.shape == (1000, 12)
    assert_allclose(frames[100:900, 3], ddc.process(samples)[100:900], atol=5e-5)


@pytest.mark.parametrize("chunk", [None, 5])
@pytest.mark.parametrize("select", [None, [3], [17, -1, 3]])
def test_streams_and_vectors_carry_the_same_frames_and_tags(select, chunk):
    samples = noise(24 * 300)
    expected = core.channelizer(1, 32, 24).process(samples)[:, select or slice(None)]
    block = multirate.channelizer_cc(1, 32, 24, select=select)
    sinks = run_ports([samples], block, tags=[2400], chunk=chunk)
    vector_block = multirate.channelizer_cc(1, 32, 24, select=select, vector=True)
    [vectors] = run_ports([samples], vector_block, tags=[2400], chunk=chunk)
    assert_allclose(columns(sinks), expected, atol=1e-6)
    assert_allclose(samples_in(vectors).reshape(expected.shape), expected, atol=1e-6)
    for sink in sinks + [vectors]:
        assert tags_in(sink) == [(2400, 100 + block.delay())]


@pytest.mark.parametrize("vector", [False, True])
@pytest.mark.parametrize("count, decimation", [(8, 4), (8, 7), (64, 48)])
def test_a_swept_tone_and_its_tag_survive_a_round_trip(count, decimation, vector):
    n = np.arange(42000)
    sweep = np.exp(1j * np.pi * n ** 2 / len(n)).astype(np.complex64)
    apart = multirate.channelizer_cc(1, count, decimation, reconstruct=True, vector=vector)
    together = multirate.synthesizer_cc(1, count, decimation, reconstruct=True, vector=vector)
    [sink] = run_ports([sweep], apart, together, tags=[6720])
    delay = apart.delay() * decimation + together.delay()
    output = samples_in(sink)[delay:]
    assert np.max(np.abs(20 * np.log10(np.abs(output)))) < 0.01
    assert db(output - sweep[:-delay]) < -80
    assert tags_in(sink) == [(6720, 6720 + delay)]


def test_real_input_and_gdft_offsets_reach_the_block():
    block = multirate.channelizer_fc(8, 8, 4, freq_offset=0.25, time_offset=3, select=[2])
    expected = np.exp(-2j * np.pi * 2.25 * 3 / 8)
    assert_allclose(middle(run(block, tone(2.25 / 8, 4000, np.float32))), expected, atol=0.006)


def test_the_synthesizer_takes_frames():
    frames = noise(300).reshape(100, 3)
    expected = core.synthesizer(1, 16, 8, select=[1, 5, -2]).process(frames)
    [sink] = run_ports(list(frames.T), multirate.synthesizer_cc(1, 16, 8, select=[1, 5, -2]))
    assert len(expected) == 800
    assert_allclose(samples_in(sink), expected, atol=1e-6)
    with pytest.raises(ValueError, match=r"\(frames, 16\)"):
        core.synthesizer(1, 16, 8).process(frames)


def test_the_meter_band_split_16_ways_yields_its_meters(tmp_path):
    entry = entry_for("ert")
    case, rate = entry["channelized"], entry["rate"]
    bank = multirate.channelizer_cc(rate, 16, 8, multirate.spec(0.6 * rate / 16, rate / 16))
    sinks = run_ports([stored_samples(entry)], multirate.ddc_bc(rate, rate, 0, offset_binary=True),
                      bank)
    found = [message for sink in sinks for message in
             decode(case, run(multirate.resampler_cc(1, 4), samples_in(sink)), tmp_path)]
    assert sum(each in found for each in case["expected"]) >= 10
