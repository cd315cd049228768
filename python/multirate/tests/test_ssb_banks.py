# SPDX-License-Identifier: GPL-3.0-or-later
"""Banks of real channels."""

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core
from numpy.testing import assert_allclose
from scipy import signal
from support import db, middle, noise, run_ports, samples_in, tags_in, tone


@pytest.mark.parametrize("k0", [0.25, 0.5])
@pytest.mark.parametrize("bands", [2, 3, 8, 13])
def test_both_directions_are_the_books_cosine_sums(bands, k0):
    analysis, synthesis = (bank(1, bands, k0, 60, 0.7)
                           for bank in (core.ssb_analysis, core.ssb_synthesis))
    prototype = analysis.plan().stages[0].taps.astype(float)
    n = np.arange(len(prototype)) - len(prototype) // 2
    samples = noise(200 * bands, np.float32)
    frames = np.concatenate([analysis.process(piece) for piece in np.split(samples, [1, 30, 31])])
    expected = 0
    for k in range(bands):
        omega = np.pi / k0 / 2 * (k + k0) / bands
        signs = (-1.0) ** (k * (np.arange(200) - analysis.delay())) if k0 == 0.5 else 1
        taps = 2 * prototype * np.cos(omega * (n - bands / 2))
        assert_allclose(frames[:, k], signs * signal.upfirdn(taps, samples, 1, bands)[:200],
                        atol=1e-6)
        expected += signal.upfirdn(bands * taps[::-1], signs * frames[:, k], bands)
    assert_allclose(synthesis.process(frames), expected[:len(samples)], atol=2e-6)


@pytest.mark.parametrize("bands, k0, attenuation, transition", [
    (2, 0.5, 80, 0.2), (4, 0.25, 80, 0.2), (16, 0.5, 115, 1), (32, 0.25, 100, 0.05),
    (64, 0.5, 80, 0.2), (7, 0.25, 20, 1), (3, 0.5, 115, 0.02), (301, 0.5, 60, 0.5)])
def test_noise_comes_back_to_the_stated_error(bands, k0, attenuation, transition):
    arguments = 48000, bands, k0, attenuation, transition
    analysis, synthesis = (bank(*arguments, vector=bands > 64)
                           for bank in (multirate.ssb_analysis_ff, multirate.ssb_synthesis_ff))
    delay = synthesis.round_trip_delay()
    samples = noise((delay // bands + 20000 // bands) * bands, np.float32)
    [sink] = run_ports([samples], analysis, synthesis, tags=[10 * bands])
    error = db(samples_in(sink)[delay:] - samples[:-delay]) - db(samples)
    assert error < -attenuation
    assert analysis.reconstruction_error_db() == pytest.approx(error, abs=2)
    assert tags_in(sink) == [(10 * bands, 10 * bands + delay)]
    assert analysis.delay() * bands + synthesis.delay() == delay


@pytest.mark.parametrize("k0", [0.25, 0.5])
def test_a_cosine_keeps_its_amplitude_in_one_band(k0):
    analysis = core.ssb_analysis(48000, 6, k0)
    for index, band in enumerate(analysis.bands()):
        frames = middle(analysis.process(tone((band.center_freq - 1000) / 48000, 9600, np.float32)))
        line = np.abs(np.fft.rfft(frames[:, index]))[300 if band.inverted else 100] / 400
        assert line == pytest.approx(1, abs=1e-4)
        assert np.abs(np.delete(frames, index, axis=1)).max() < 1e-4
    order = [0, 1, 2, 3, 4, 5] if k0 == 0.5 else [0, 2, 4, 5, 3, 1]
    assert list(analysis.center_freqs()) == [2000 + 4000 * band for band in order]


@pytest.mark.parametrize("keywords, words", [
    ({"bands": 1}, "2 to 4096"), ({"k0": 0}, "0.25 or 0.5"), ({"transition": 0}, "0.02 to 1"),
    ({"attenuation_db": 130}, "20 to 115")])
def test_bad_arguments_say_what_is_allowed(keywords, words):
    with pytest.raises(ValueError, match=words):
        multirate.ssb_analysis_ff(**{"samp_rate": 1, "bands": 4, **keywords})
