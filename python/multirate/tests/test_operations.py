# SPDX-License-Identifier: GPL-3.0-or-later
"""The operations of the book's chapter 6, and Kraemer's."""

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core, design, spec
from numpy.testing import assert_allclose
from pytest import approx
from scipy import signal
from streams import found, run_tagged
from support import db, middle, noise, run, run_ports, samples_in, tone


def errors_of(system, frequency, dtype, gain=1):
    """The amplitudes of the error in a tone's own line, and of all else, against `gain`."""
    count = int(4 * system.plan().duration * system.plan().in_rate) + 4000
    system.reset()
    output = system.process(tone(frequency, count, dtype))
    n = np.arange(len(output))[len(output) // 2:]
    line = np.exp(2j * np.pi * frequency * (n - system.delay()) * system.decimation())
    parts = [line] if np.iscomplexobj(output) else [line.real, -line.imag]
    weights = np.linalg.lstsq(np.transpose(parts), output[n], rcond=None)[0]
    rest = np.std(output[n] - weights @ parts) / np.sqrt(np.mean(np.abs(parts[0]) ** 2))
    return abs(weights @ [1, 1j][:len(parts)] - gain), rest


@pytest.mark.parametrize("kind, centre, dtype, structure", [
    *((kind, 0.13 * ("band" in kind), dtype, "quadrature") for dtype in (np.float32, np.complex64)
      for kind in ("lowpass", "highpass", "bandpass", "bandstop")),
    ("bandpass", 0.13, np.float32, "integer_band"), ("bandstop", 0.31, np.float32, "integer_band")])
def test_narrow_filters_meet_their_spec(kind, centre, dtype, structure):
    stops = kind in ("highpass", "bandstop")
    wanted = spec(0.012, 0.01) if stops else spec(0.01, 0.012)
    system = core.narrow_filter(1, kind, wanted, centre, structure=structure, dtype=dtype)
    assert system.plan().attenuation_db >= 80 and system.plan().ripple_db <= 0.05
    for offset in 0.001, -0.0063, 0.01, -0.012, 0.0131, 0.04, 0.11:
        passes = (abs(offset) <= 0.01) != stops
        own, rest = errors_of(system, centre + offset, dtype, passes)
        assert own <= 0.0058 and rest <= 1e-4 if passes else np.hypot(own, rest) <= 1e-4


def test_the_books_multirate_lowpass_filters():
    """Example A is one filter twice; then the narrow one of Table 6.1, as planned."""
    taps = design.equiripple(1, [(0, 0.025, 1, 0.005), (0.05, 0.5, 0, 0.001)], 121)
    measured = design.measure(1, taps, [(0, 0.025, 1, 0.005), (0.05, 0.5, 0, 0.001)])
    assert 1 - 10 ** (-measured.ripple_db / 20) == approx(0.0048, abs=1e-4)
    assert measured.attenuation_db == approx(60.3, abs=0.1)
    assert len(design.lowpass(1, 0.025, 0.05, 0.0873, 60)) == 109
    assert design.estimated_stage_lengths(1, [50, 2], 0.00475, 0.005, 0.00869 / 2, 80) == approx(
        [423, 347], rel=0.01)
    system = core.narrow_filter(1, "lowpass", spec(0.00475, 0.005, 0.00869, 80, "multiplies"))
    assert system.plan().multiplies_per_input < 9.4
    assert errors_of(system, 0.00475, np.complex64) <= (0.001, 1e-4)
    assert np.hypot(*errors_of(system, 0.005, np.complex64, 0)) <= 1e-4


def test_a_pseudo_integer_band():
    assert design.integer_band_slot(16, 6, 7) == (8, 6)
    assert design.integer_band_slot(1, 0.118, 0.142) == (17, 4)


@pytest.mark.parametrize("attenuation", [40, 80, 120])
@pytest.mark.parametrize("phase", [0, 1])
def test_any_delay_and_phase(attenuation, phase):
    system = core.fractional_delay(1, 0, spec(attenuation_db=attenuation), phase=phase)
    for delay in 0, 0.2, 0.5, 3.77, 64:
        system.set_delay(delay)
        assert system.delay() == system.base_delay() + delay
        for frequency in 0.05, 0.31, -0.45:
            gain = np.exp(1j * phase * np.sign(frequency))
            assert sum(errors_of(system, frequency, np.complex64, gain)) < 10 ** (-attenuation / 20)


def test_a_delay_changes_at_its_sample_and_tags_follow():
    block = multirate.fractional_delay_cc(1, 0.25)
    tags = [(500, "mark", 0), (990, "mark", 1), (1000, "cmd", {"delay": 10.5})]
    [sink] = run_tagged(tone(0.1, 2000), tags, block, chunk=64)
    delays = block.base_delay() + np.where(np.arange(2000) < 1000, 0.25, 10.5)
    assert_allclose(samples_in(sink)[100:], np.exp(0.2j * np.pi * (np.arange(2000) - delays))[100:],
                    atol=1e-4)
    assert found(sink, "mark") == [(500 + block.base_delay(), 0), (1001 + block.base_delay(), 1)]


@pytest.mark.parametrize("frequency", [0.05, 0.17, 0.45])
def test_hilbert_and_the_analytic_signal(frequency):
    assert sum(errors_of(core.hilbert(1), frequency, np.float32, -1j)) < 2e-4
    for decimation in 1, 2:
        system = core.analytic_signal(1, decimation=decimation)
        assert max(errors_of(system, frequency, np.float32)) < 1e-4


@pytest.mark.parametrize("band, wide_bin, narrow_bin", [(6, 3428, 356), (5, 2660, 412)])
def test_a_zoom_by_integer_bands(band, wide_bin, narrow_bin):
    samples = tone(wide_bin / 8192, 2 * 8192, np.float32)
    narrow = core.integer_band_decimator(1, 8, band).process(samples)[-1024:]
    assert np.argmax(np.abs(np.fft.rfft(narrow))) == narrow_bin


@pytest.mark.parametrize("dtype", [np.float32, np.complex64])
def test_a_zoom_spectrum_divides_out_the_ripple(dtype):
    zoom = core.zoom_spectrum(1e6, 50, 2e5, 200, spec(ripple_db=2), dtype=dtype)
    assert zoom.plan().ripple_db > 0.5
    for index in 20, 57, 100, 133, 180:
        assert zoom.center_freqs()[index] == 100 * (index - 100)
        frame = np.abs(zoom.process(tone(0.2 + (index - 100) / 1e4, 40000, dtype))[-1])
        assert frame[index] == approx(1, abs=2e-4) and np.sort(frame)[-4] < 1e-4


def test_octave_bands():
    system = core.octave_bands(1, 3)
    assert list(system.center_freqs()) == [1 / 64, 3 / 64, 3 / 32, 3 / 16]
    for index, frequency in enumerate(system.center_freqs()):
        system.reset()
        samples = tone(frequency, 8000)
        pieces = [system.process(piece) for piece in np.split(samples, [1, 50])]
        bands = [np.concatenate(each) for each in zip(*pieces)]
        period = 8000 // len(bands[index])
        times = (np.arange(len(bands[index])) - system.delay(index)) * period
        assert_allclose(middle(bands[index]), middle(np.exp(2j * np.pi * frequency * times)),
                        atol=1e-4)
        assert sorted(db(middle(band)) for band in bands)[-2] < -80
    sinks = run_ports([samples], multirate.octave_bands_cc(1, 3))
    for sink, band in zip(sinks, bands, strict=True):
        assert_allclose(samples_in(sink), band, atol=1e-6)


@pytest.mark.parametrize("size, hop", [(16, 1), (5, 1), (12, 5), (8, 20)])
def test_the_sliding_and_hopping_dft(size, hop):
    samples = noise(400)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(samples, (size - 1, 0)), size)[::hop]
    assert_allclose(run(multirate.sliding_dft_cc(size, hop), samples, 7).reshape(-1, size),
                    np.fft.fft(windows), atol=2e-6)
    assert_allclose(core.sliding_dft(size, hop, dtype=np.float32).process(samples.real),
                    np.fft.rfft(windows.real), atol=2e-6)


def test_blocks_in_small_pieces():
    samples = noise(6000, np.float32)
    for name, suffix, arguments in [
            ("narrow_filter", "_ff", (1, "bandstop", spec(0.02, 0.01), 0.2)),
            ("expander", "_ff", (3,)), ("compressor", "_ff", (3,))]:
        expected = getattr(core, name)(*arguments, dtype=np.float32).process(samples)
        assert_allclose(run(getattr(multirate, name + suffix)(*arguments), samples, 7), expected,
                        atol=1e-6)
    block = multirate.analytic_signal_fc(1)
    taps = block.plan().stages[0].taps
    assert_allclose(run(block, samples, 7).imag, signal.lfilter(taps, 1, samples), atol=1e-6)


@pytest.mark.parametrize("call, words", [
    (lambda: core.narrow_filter(1, "notch", spec(0.1, 0.2)), "lowpass, highpass"),
    (lambda: core.narrow_filter(1, "lowpass", spec(0.1)), "stopband is not given"),
    (lambda: core.narrow_filter(1, "highpass", spec(0.1, 0.2)), "stopband is 0.2.*below 0.1"),
    (lambda: multirate.narrow_filter_ff(1, "bandpass", spec(0.1, 0.2), 0.1), "0.2 to 0.3"),
    (lambda: multirate.narrow_filter_ff(1, "bandpass", spec(0.09, 0.1), 0.25,
                                        structure="integer_band"), "no slot.*quadrature"),
    (lambda: core.fractional_delay(1, 5, max_delay=4), "delay is 5.*0 to 4"),
    (lambda: core.hilbert(1, spec(0.2)), "passband is 0.2.*above 0.25"),
    (lambda: core.analytic_signal(1, decimation=3), "1 to 2")])
def test_bad_arguments_say_what_would_work(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize("make, edges", [
    (lambda wanted: core.narrow_filter(48e3, "lowpass", wanted), (100, 150)),
    (lambda wanted: core.zoom_spectrum(48e3, 8, 1e3, 64, wanted), ()),
    (lambda wanted: core.band_decimator(48e3, 8, 1e4, wanted), ()),
    (lambda wanted: core.bandpass_mapper(48e3, 6e3, 9e3, wanted), ()),
    (lambda wanted: core.channel_bank(48e3, [(0, 4e3, wanted)]), ())])
def test_a_latency_is_refused_only_below_the_least(make, edges):
    least = make(spec(*edges, optimize="latency")).latency()
    assert make(spec(*edges, max_latency=least * 1.001)).latency() <= least * 1.001
    with pytest.raises(ValueError, match="max_latency"):
        make(spec(*edges, max_latency=least / 2))


def test_a_high_pass_that_would_hold_too_much_is_refused():
    with pytest.raises(ValueError, match="widen the transition"):
        core.narrow_filter(1e7, "highpass", spec(0.02, 0.01))
