# SPDX-License-Identifier: GPL-3.0-or-later
"""Quadrature mirror filters, and their trees."""

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core, design
from numpy.testing import assert_allclose
from scipy import signal
from support import db, middle, noise, run_ports, samples_in, tags_in, tone

FIVE_BANDS = 3, [3, 3, 2, 2, 2], ["32X", "16C", "16C"]
TREES = [(1,), (3,), (4, "octave"), FIVE_BANDS, (3, "octave", "haar"), (3, [1, 3, 3, 2], "8A")]

# Ripple, attenuation and a round trip's signal-to-noise ratio, in dB, from double precision.
JOHNSTON = {
    "8A": (0.0646, 31.51, 47.7), "12A": (0.0218, 47.65, 55.8), "16A": (0.0102, 61.15, 62.8),
    "12B": (0.0419, 33.93, 50.8), "16B": (0.0204, 44.17, 57.4), "24B": (0.0082, 64.0, 66.2),
    "16C": (0.072, 29.14, 46.6), "24C": (0.0208, 40.07, 59.3), "32C": (0.0117, 52.09, 65.0),
    "32X": (0.0115, 51.89, 65.0), "48C": (0.0038, 67.7, 75.0), "24D": (0.0712, 29.73, 48.1),
    "32D": (0.0281, 36.72, 57.4), "48D": (0.0109, 52.1, 67.2), "64D": (0.0061, 65.77, 72.9),
    "32E": (0.2727, 24.78, 39.7), "48E": (0.0757, 30.6, 49.7), "64E": (0.0298, 37.56, 58.4),
}


def round_trip(arguments, samples, **keywords):
    analysis = core.qmf_analysis(*arguments, dtype=samples.dtype, **keywords)
    synthesis = core.qmf_synthesis(*arguments, dtype=samples.dtype, **keywords)
    output = np.concatenate([synthesis.process(analysis.process(samples)),
                             synthesis.process(analysis.flush())])
    return output[analysis.round_trip_delay():][:len(samples)]


@pytest.mark.parametrize("name", JOHNSTON)
def test_johnstons_filters(name):
    ripple, attenuation, snr = JOHNSTON[name]
    measured = design.measure_qmf(design.johnston_qmf(name))
    assert measured.ripple_db == pytest.approx(ripple, abs=1e-4)
    assert measured.attenuation_db == pytest.approx(attenuation, abs=0.02)
    assert core.qmf_analysis(1, filter=name).reconstruction_error_db() == pytest.approx(-snr, 0.004)
    assert design.johnston_names() == list(JOHNSTON)


def test_two_bands_are_the_books_sums():
    low = design.johnston_qmf("16B")
    high = low * (-1) ** np.arange(16)
    samples = noise(1001)
    bands = core.qmf_analysis(1, filter="16B").process(samples)
    for band, taps in zip(bands, (low, high)):
        assert_allclose(band, signal.upfirdn(taps, samples, 1, 2)[:501], atol=1e-6)
    expected = signal.upfirdn(2 * low, bands[0], 2) - signal.upfirdn(2 * high, bands[1], 2)
    assert_allclose(core.qmf_synthesis(1, filter="16B").process(bands), expected[:1002], atol=1e-6)


@pytest.mark.parametrize("attenuation, transition", [
    (20, 0.02), (20, 0.45), (40, 0.3), (60, 0.2), (80, 0.1), (100, 0.02), (100, 0.2), (100, 0.45)])
def test_the_orthogonal_filter(attenuation, transition):
    taps = design.orthogonal_qmf(attenuation, transition)
    gains = signal.freqz(taps, worN=np.linspace(0.25 + transition / 2, 0.5, 5000), fs=1)[1]
    assert np.abs(gains).max() <= 10 ** (-attenuation / 20)
    correlation = np.correlate(taps, taps, "full")[len(taps) - 1::2]
    assert_allclose(correlation, np.eye(len(correlation))[0] / 2, atol=1e-9)
    assert taps.sum() > 0.99


@pytest.mark.parametrize("dtype", [np.float32, np.complex64])
@pytest.mark.parametrize("tree", ["uniform", "octave"])
@pytest.mark.parametrize("levels", [1, 2, 4, 5, 6, 10])
def test_the_default_reconstructs(levels, tree, dtype):
    samples = noise(20001, dtype)
    error = db(round_trip((levels, tree), samples) - samples) - db(samples)
    assert error < -120
    assert core.qmf_synthesis(levels, tree).reconstruction_error_db() == pytest.approx(error, abs=3)


def test_a_wavelets_taps_reconstruct_with_their_own_gain():
    root = 3 ** 0.5
    daubechies = np.array([1 + root, 3 + root, 3 - root, 1 - root]) / 32 ** 0.5
    samples = noise(500, np.float32)
    assert_allclose(round_trip((4, "octave", daubechies), samples), samples, atol=1e-6)


@pytest.mark.parametrize("arguments", TREES)
def test_a_tree_is_its_parallel_filters_in_any_pieces(arguments):
    analysis, synthesis = core.qmf_analysis(*arguments), core.qmf_synthesis(*arguments)
    samples = noise(6000)
    pieces = [analysis.process(piece) for piece in np.split(samples, [0, 1, 2, 9, 100, 5000])]
    output = np.concatenate([synthesis.process(piece) for piece in pieces])
    expected = 0
    for index, band in enumerate(analysis.bands()):
        period = analysis.decimation() // band.samples
        got = np.concatenate([piece[index] for piece in pieces])
        filtered = signal.upfirdn(analysis.equivalent_filter(index), samples, 1, period)
        assert_allclose(got, filtered[:len(got)], atol=1e-6)
        expected += signal.upfirdn(synthesis.equivalent_filter(index), got, period)[:5990]
    assert_allclose(output[:5990], expected, atol=2e-6)


@pytest.mark.parametrize("arguments", [(4,), (4, "octave"), (3, [1, 3, 3, 2])])
def test_bands_rise_and_say_if_they_are_inverted(arguments):
    analysis = core.qmf_analysis(*arguments, dtype=np.float32)
    assert np.all(np.diff(analysis.center_freqs()) > 0)
    for index, band in enumerate(analysis.bands()):
        width = band.samples / analysis.decimation() / 2
        bands = analysis.process(tone(band.center_freq - width / 4, 16384, np.float32))
        assert np.argmax([db(middle(each)) for each in bands]) == index
        line = np.argmax(np.abs(np.fft.rfft(bands[index]))) / len(bands[index])
        assert line == pytest.approx(0.375 if band.inverted else 0.125, abs=0.002)
        analysis.reset()


def test_the_books_five_band_tree():
    assert core.qmf_analysis(*FIVE_BANDS).round_trip_delay() == 121
    echoes = [np.roll(round_trip(FIVE_BANDS, np.eye(1, 4096, 200 + n, np.float32)[0]), -200 - n)
              for n in range(8)]
    paths = 20 * np.log10(np.abs(np.fft.fft2(echoes)) / 8 + 1e-20)
    assert (paths[0].min(), paths[0].max()) == pytest.approx((-0.114, 0.118), abs=0.001)
    assert paths[1:].max() == pytest.approx(-53.3, abs=0.1)


def test_the_hann_design():
    taps = design.hann_qmf(32)
    assert design.measure_qmf(taps).ripple_db == pytest.approx(0.17, abs=0.01)
    n = np.arange(32) - 15.5
    sine = taps / signal.windows.hann(34)[1:-1] * n
    cutoff = np.arccos((sine[16] + sine[18]) / sine[17] / 2)
    assert cutoff / np.pi == pytest.approx(0.5255, abs=5e-4)


@pytest.mark.parametrize("name, transition, weight",
                         [("8A", 0.28, 1), ("24B", 0.2, 1), ("32D", 0.086, 2), ("64E", 0.046, 2)])
def test_the_optimiser_does_as_well_as_johnston(name, transition, weight):
    def error(taps):
        omega = (np.arange(20000) + 0.5) * np.pi / 20000
        power = np.abs(signal.freqz(taps, worN=omega)[1]) ** 2
        stopband = power * (omega > np.pi * (0.5 + transition))
        return np.pi * np.mean(2 * (power + power[::-1] - 1) ** 2 + weight * stopband)

    his = design.johnston_qmf(name)
    assert error(design.optimized_qmf(len(his), transition, weight)) <= 1.001 * error(his)


@pytest.mark.parametrize("length, transition", [(128, 0.1), (64, 0.2), (48, 0.25), (512, 0.05)])
def test_a_generous_length_gives_a_deep_stopband(length, transition):
    measured = design.measure_qmf(design.optimized_qmf(length, transition), transition)
    assert measured.attenuation_db > 90 and measured.ripple_db < 1e-3


@pytest.mark.parametrize("chunk", [None, 7])
@pytest.mark.parametrize("arguments", TREES)
def test_blocks_equal_the_core_and_carry_each_tag_once(arguments, chunk):
    samples, tags = noise(4096, np.float32), [0, 1001, 1002, 2047]
    analysis = multirate.qmf_analysis_ff(*arguments)
    sinks = run_ports([samples], analysis, tags=tags, chunk=chunk)
    bands = core.qmf_analysis(*arguments, dtype=np.float32).process(samples)
    for index, (sink, band) in enumerate(zip(sinks, bands)):
        assert_allclose(samples_in(sink), band, atol=1e-6)
        period, taps = len(samples) // len(band), analysis.equivalent_filter(index)
        centre = np.average(np.arange(len(taps)), weights=taps ** 2)
        assert abs(centre / period - analysis.delay(index)) < 0.25
        assert tags_in(sink) == [(n, int(n / period + analysis.delay(index) + 0.5)) for n in tags]
    synthesis = multirate.qmf_synthesis_ff(*arguments)
    [sink] = run_ports([samples], multirate.qmf_analysis_ff(*arguments), synthesis, tags=tags,
                       chunk=chunk)
    finest = min(len(samples) // len(band) for band in bands)
    assert sorted(n for n, _ in tags_in(sink)) == tags
    assert all(abs(at - n - synthesis.round_trip_delay()) <= finest / 2 for n, at in tags_in(sink))


def test_the_deepest_octave_tree_flows_on_default_buffers():
    samples = noise(200 * 1024)
    synthesis = multirate.qmf_synthesis_cc(10, "octave")
    [sink] = run_ports([samples], multirate.qmf_analysis_cc(10, "octave"), synthesis)
    delay = synthesis.round_trip_delay()
    assert db(samples_in(sink)[delay:] - samples[:-delay]) - db(samples) < -100


@pytest.mark.parametrize("call, words", [
    (lambda: core.qmf_analysis(11), "levels is 11.*1 to 10"),
    (lambda: core.qmf_analysis(2, "wavelet"), "uniform, octave"),
    (lambda: core.qmf_analysis(2, [2, 1, 2]), r"tree\[1\] is 1.*deeper"),
    (lambda: core.qmf_analysis(2, [2, 2]), "covers is 0.5"),
    (lambda: core.qmf_analysis(2, []), "covers is 0"),
    (lambda: core.qmf_analysis(2, [1, 1]), "levels is 2.*greatest depth"),
    (lambda: core.qmf_analysis(1, filter="32Z"), "orthogonal, haar.*8A.*64E"),
    (lambda: core.qmf_analysis(1, filter=[0.25, 0.5, 0.25]), "length of filter is 3.*even"),
    (lambda: core.qmf_analysis(1, filter=[0, 0]), "energy of filter is 0"),
    (lambda: core.qmf_analysis(3, filter=["8A", "8A"]), "number of filters is 2"),
    (lambda: core.qmf_analysis(1, attenuation_db=120), "20 to 100"),
    (lambda: core.qmf_analysis(1).delay(2), "band is 2.*0 to 1"),
    (lambda: core.qmf_synthesis(2, "octave").process([[0], [0], [0]]), r"x\[2\] is 1.*be 2"),
    (lambda: design.hann_qmf(31), "even")])
def test_bad_arguments_say_what_is_allowed(call, words):
    with pytest.raises(ValueError, match=words):
        call()
