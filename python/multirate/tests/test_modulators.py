# SPDX-License-Identifier: GPL-3.0-or-later
"""Quadrature, single-sideband and band-pass modulators."""

import numpy as np
import pytest
from gnuradio import blocks, filter, multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from recordings import check_messages, decode, entry_for, stored_samples
from scipy import signal
from support import db, middle, noise, run, run_ports, run_to_sink, samples_in, tags_in, tone

RIPPLE = 10 ** (0.05 / 20) - 1


def line_in(samples, frequency, delay):
    """The amplitude of the line that `delay` promises, and the rest in dB of a unit line."""
    n = np.arange(2 * delay + 1, len(samples))
    reference = np.exp(2j * np.pi * frequency * (n - delay))
    parts = [reference] if np.iscomplexobj(samples) else [reference.real, -reference.imag]
    weights = np.linalg.lstsq(np.transpose(parts), samples[n], rcond=None)[0]
    return weights @ [1, 1j][:len(parts)], db(samples[n] - weights @ parts) - db(parts[0])


def check_line(system, frequency, dtype, expected, attenuation_db=80):
    """Frequencies are in Hz; with none expected, the tone must be stopped."""
    plan = system.plan()
    count = int((2 * system.latency() + 0.1) * plan.in_rate)
    samples = tone(frequency / plan.in_rate, count, dtype)
    system.reset()
    output = system.process(samples)
    if expected is None:
        unit = 1 if np.iscomplexobj(output) else 0.5 ** 0.5
        assert db(output[2 * system.delay() + 1:] / unit) < -attenuation_db
    else:
        gain, rest = line_in(output, expected / plan.out_rate, system.delay())
        assert abs(gain - 1) <= RIPPLE and rest < -attenuation_db


def random_ssb(seed):
    random = np.random.default_rng(seed)
    rate, ratio = random.choice([8000, 11025, 48000]), int(random.integers(2, 25))
    sign = random.choice([1, -1])
    carrier = rate * ratio / 4 - 1700 * sign + random.uniform(-1000, 1000)
    band = (300, 3000, 80) if seed < 4 else (random.uniform(50, 500), random.uniform(2000, 3900),
                                             random.uniform(40, 125))
    return rate, ratio, carrier, sign, band, np.complex64 if seed % 2 else np.float32


@pytest.mark.parametrize("seed", range(14))
def test_an_audio_cosine_is_one_line_and_back(seed):
    rate, ratio, carrier, sign, (low, high, depth), dtype = random_ssb(seed)
    arguments = ratio, carrier, "usb" if sign > 0 else "lsb", low, high, depth, dtype
    modulator = core.ssb_modulator(rate, *arguments)
    demodulator = core.ssb_demodulator(rate * ratio, *arguments)
    for audio in np.linspace(low, high, 9):
        check_line(modulator, audio, np.float32, carrier + sign * audio, depth)
        check_line(demodulator, carrier + sign * audio, dtype, audio, depth)
    for other in 0, -20, -low, -1000, high + low:
        check_line(demodulator, carrier + sign * other, dtype, None, depth)


def test_the_lowest_audio_has_no_mirror_image():
    block = multirate.ssb_modulator_fc(48000, 1, 0)
    output = run(block, tone(300 / 48000, 24000, np.float32))[8000:]
    levels = 20 * np.log10(np.abs(np.fft.fft(output)) / len(output) + 1e-20)
    assert abs(levels[100]) <= 0.05 and np.delete(levels, 100).max() < -80


def test_carrier_and_sideband_change_while_running():
    modulator = core.ssb_modulator(8000, 6, 10e3)
    audio = tone(1 / 8, 4000, np.float32)
    before = modulator.process(audio)
    modulator.set_carrier_freq(10.5e3)
    with pytest.raises(ValueError, match="carrier_freq is 23000; it must be from .* to 21000"):
        modulator.set_carrier_freq(23e3)
    retuned = modulator.process(audio)
    assert np.angle(retuned[0] / before[-1]) == pytest.approx(2 * np.pi * 11 / 48, abs=1e-3)
    modulator.set_sideband("lsb")
    for output, frequency in (retuned, 11.5e3), (modulator.process(audio), 9.5e3):
        gain, rest = line_in(output, frequency / 48e3, modulator.delay())
        assert abs(abs(gain) - 1) <= RIPPLE and rest < -80
    assert (modulator.carrier_freq(), modulator.sideband()) == (10.5e3, "lsb")


@pytest.mark.parametrize("sideband, sign", [("usb", 1), ("lsb", -1)])
def test_stock_blocks_and_ours_understand_each_other(sideband, sign):
    audio = tone(700 / 8000, 8000, np.float32)
    taps = signal.firwin(801, 1650, window=("kaiser", 8), fs=8000) * np.exp(
        2j * np.pi * sign * 1650 / 8000 * (np.arange(801) - 400))
    ours = multirate.ssb_modulator_fc(8000, 1, 0, sideband)
    [sink] = run_ports([audio], ours, filter.fir_filter_ccc(1, taps), blocks.complex_to_real())
    assert abs(line_in(samples_in(sink), 700 / 8000, ours.delay() + 400)[0] - 1) < 0.01
    ours = multirate.ssb_demodulator_cf(8000, 1, 0, sideband)
    [sink] = run_ports([audio], filter.fir_filter_fcc(1, 2 * taps), ours)
    assert abs(line_in(samples_in(sink), 700 / 8000, ours.delay() + 400)[0] - 1) < 0.01


def test_packet_audio_decodes_after_a_round_trip(tmp_path):
    entry = entry_for("ax25")
    [sink] = run_ports([np.append(stored_samples(entry), np.zeros(4800, np.float32))],
                       multirate.ssb_modulator_ff(48000, 4, 50e3, "lsb"),
                       multirate.ssb_demodulator_ff(192000, 4, 50e3, "lsb"),
                       multirate.resampler_ff(48000, 22050))
    check_messages(entry, decode(entry, samples_in(sink), tmp_path))


def test_quadrature_blocks_are_causal_converters():
    samples = noise(3000, np.float32)
    baseband = run(multirate.quadrature_demodulator_fc(1e6, 3, 2e5), samples)
    assert_allclose(baseband, core.ddc(3, 1, 0.6, dtype=np.float32).process(samples), atol=1e-6)
    check_line(core.quadrature_demodulator(48e3, 6, 10e3), 9e3, np.float32, -1e3)
    check_line(core.quadrature_modulator(8e3, 6, 10e3), -1e3, np.complex64, 9e3)


@pytest.mark.parametrize("band", range(5))
def test_an_integer_band_is_plain_decimation_of_what_lies_in_it(band):
    rate, inside = 10000, 1000 * band + 300
    samples = tone(inside / rate, 5000, np.float32)
    others = tone((1000 * band + 1050) % 5000 / rate, 5000, np.float32)
    narrow = core.integer_band_decimator(rate, 5, band, align=True).process(samples + others)
    assert_allclose(narrow[200:800], samples[::5][200:800], atol=0.006)
    check_line(core.integer_band_decimator(rate, 5, band, upright=True), inside, np.float32, 300)
    check_line(core.integer_band_interpolator(2000, 5, band, upright=True), 300, np.float32, inside)
    check_line(core.integer_band_interpolator(2000, 5, band), 700 if band % 2 else 300, np.float32,
               inside)


def test_sonar_band_6_of_8_is_stored_in_an_eighth_and_restored():
    phases = np.random.default_rng(5).uniform(0, 7, (20, 1))
    band = np.cos(2 * np.pi * np.linspace(0.385, 0.428, 20)[:, None] * np.arange(8192) + phases)
    kept = band.sum(axis=0) / 20
    samples = (kept + tone(0.2, 8192).real + tone(0.45, 8192).real).astype(np.float32)
    down = multirate.integer_band_decimator_ff(1, 8, 6)
    up = multirate.integer_band_interpolator_ff(1 / 8, 8, 6)
    stored = run(down, samples)
    delay = 8 * down.delay() + up.delay()
    assert len(stored) == 1024
    assert db(middle(run(up, stored)[delay:] - kept[:-delay])) - db(kept) < -40


@pytest.mark.parametrize("ratio, band", [(8, 3), (5, 3), (4, 1), (6, 5)])
def test_an_upright_odd_band_comes_back_with_its_sign(ratio, band):
    down = core.integer_band_decimator(1, ratio, band, upright=True)
    up = core.integer_band_interpolator(1 / ratio, ratio, band, upright=True)
    samples = tone((band + 0.4) / ratio / 2, 8000, np.float32)
    delay = ratio * down.delay() + up.delay()
    restored = up.process(down.process(samples))[delay:8000]
    assert_allclose(middle(restored), middle(samples[:-delay]), atol=0.012)


@pytest.mark.parametrize("ratio", [2, 3, 4])
def test_both_halves_of_a_tone_on_a_bands_edge_are_stopped_together(ratio):
    output = core.integer_band_decimator(48e3, ratio, 0).process(np.ones(4000))
    assert np.abs(middle(output)).max() < 1e-4


def test_decimal_edges_give_the_mapper_a_simple_ratio():
    assert core.bandpass_mapper(1, 0.3, 0.4).decimation() == 5


def test_any_band_is_kept_at_its_least_rate():
    check_line(core.band_decimator(48e3, 6, 9876.5), 10e3, np.float32, 2123.5)
    check_line(core.band_decimator(48e3, 6, 9876.5, inverted=True), 10e3, np.float32, 1876.5)
    check_line(core.band_interpolator(8e3, 6, 9876.5), 2123.5, np.float32, 10e3)
    mapper = core.bandpass_mapper(48e3, 5000, 8141.59)
    assert mapper.plan().out_rate == pytest.approx(6283.18)
    for frequency, expected in (5400, 400), (7800, 2800), (4990, None), (8150, None), (20e3, None):
        check_line(mapper, frequency, np.float32, expected)


@pytest.mark.parametrize("name, arguments, dtype", [
    ("ssb_modulator_fc", (8e3, 5, 1e3), np.float32),
    ("ssb_demodulator_cf", (96e3, 2, 0), np.complex64),
    ("quadrature_modulator_cf", (8e3, 3, 6e3), np.complex64),
    ("band_interpolator_ff", (8e3, 4, 7e3), np.float32),
    ("bandpass_mapper_ff", (48e3, 100, 9000), np.float32)])
def test_a_tag_lands_on_the_middle_of_its_pulse(name, arguments, dtype):
    impulse = (np.arange(12000) == 6000).astype(dtype)
    sink, in_pieces = (run_to_sink(getattr(multirate, name)(*arguments), impulse, [6000], chunk)
                       for chunk in (None, 7))
    power = np.abs(samples_in(sink)) ** 2
    [(_, offset)] = tags_in(sink)
    assert abs(np.sum(power * np.arange(len(power))) / np.sum(power) - offset) <= 0.51
    assert_allclose(samples_in(in_pieces), samples_in(sink), atol=1e-6)


@pytest.mark.parametrize("call, words", [
    (lambda: multirate.ssb_modulator_fc(8e3, 1, 0, "dsb"), "usb or lsb"),
    (lambda: multirate.ssb_modulator_fc(8e3, 1, 0, low=3000, high=300), "low is 3000"),
    (lambda: multirate.ssb_modulator_fc(8e3, 1, 0, low=0), "low is 0"),
    (lambda: multirate.ssb_demodulator_cf(8e3, 2, 0), "high is 3000.*2000"),
    (lambda: multirate.ssb_modulator_ff(8e3, 4, 1000, "lsb"), "carrier_freq is 1000.*3150"),
    (lambda: multirate.quadrature_modulator_cf(8e3, 0, 0), "ratio is 0"),
    (lambda: multirate.ssb_demodulator_ff(16e3, 2, -150), "carrier_freq is -150.*from 0"),
    (lambda: multirate.quadrature_modulator_cf(12e3, 4, 23e3), "23000.*5400 to 18600"),
    (lambda: multirate.integer_band_decimator_ff(8e3, 4, 4), "band is 4.*0 to 3"),
    (lambda: multirate.band_decimator_ff(8e3, 4, 100), "center_freq is 100.*500 to 3500"),
    (lambda: multirate.bandpass_mapper_ff(8e3, 2e3, 1e3), "low is 2000")])
def test_bad_arguments_say_what_is_allowed(call, words):
    with pytest.raises(ValueError, match=words):
        call()
