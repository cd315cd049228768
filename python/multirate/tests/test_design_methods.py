# SPDX-License-Identifier: GPL-3.0-or-later
"""The book's and Selesnick's worked numbers, for the FIR design methods."""

import numpy as np
import pytest
from gnuradio.multirate import core, design
from numpy.testing import assert_allclose
from pytest import approx
from scipy import optimize, signal
from support import noise


def gains(taps, low, high, count=2000):
    return np.abs(signal.freqz(taps, worN=np.linspace(low, high, count), fs=1)[1])


def branch_errors(taps, ratio, bandwidth):
    """[branch, frequency], against a pure delay."""
    omega = np.linspace(0, np.pi * bandwidth, 2001)
    times = (np.arange(len(taps)) - len(taps) // 2) / ratio
    return np.array([np.abs(np.exp(1j * np.outer(omega, times[r::ratio])) @ taps[r::ratio] - 1)
                     for r in range(ratio)])


def test_the_least_squares_interpolator():
    taps = design.least_squares_interpolator(8, 3, 0.5)
    assert_allclose(taps[7::8], [0, 0, 1, 0, 0])
    assert_allclose(taps[3::8][:3], [0.02375706, -0.12438749, 0.60157238], atol=1e-8)
    assert np.mean(branch_errors(taps, 8, 0.5)[3] ** 2) == approx(3.408e-6, rel=0.01)
    assert_allclose(design.matched_interpolator(8, 3, [2, 2, 0, 0]), taps, atol=1e-9)
    errors = np.mean(branch_errors(design.least_squares_interpolator(8, 4, 0.5), 8, 0.5) ** 2, 1)
    assert_allclose(errors / errors.max(), np.sin(np.pi * np.arange(1, 9) / 8) ** 2, atol=0.012)


def test_a_matched_interpolator_suits_its_own_spectrum_best():
    power = np.exp(-np.linspace(0, 9, 2001))
    errors = [branch_errors(taps, 4, 0.8) ** 2 @ power for taps in (
        design.matched_interpolator(4, 3, np.pad(power, (0, 500))),
        design.least_squares_interpolator(4, 3, 0.8))]
    assert np.all(errors[0][:3] < 0.5 * errors[1][:3])


def test_the_minimax_interpolator():
    errors = branch_errors(design.minimax_interpolator(8, 3, 0.5), 8, 0.5)
    assert np.sqrt(np.mean(errors ** 2, axis=0)).max() == approx(0.00227, abs=1e-5)
    assert signal.argrelmin(errors[3])[0] / 4000 == approx([0.1215, 0.3411, 0.4805], abs=3e-4)


def test_polynomial_interpolators():
    assert_allclose(design.lagrange_interpolator(4) * 4, [1, 2, 3, 4, 3, 2, 1])
    assert_allclose(design.lagrange_interpolator(4, 2)[::4] * 128, [-5, 35, 105, -7])
    for reach, name in enumerate(["F2", "F3", "F5"], 1):
        whole = design.goodman_carey(name)
        assert_allclose(design.lagrange_interpolator(2, reach), whole / whole.max(), atol=1e-15)
    assert_allclose(design.polynomial_interpolator(3, 2) * 9, [-1, 0, 2, 8, 9, 8, 2, 0, -1],
                    atol=1e-12)
    for ratio, degree in (2, 0), (4, 2), (5, 4), (6, 5):
        taps = design.polynomial_interpolator(ratio, degree)
        output = signal.upfirdn(taps, np.arange(30.0) ** degree, ratio)[len(taps) // 2:]
        assert_allclose(output[6 * ratio:20 * ratio],
                        (np.arange(6 * ratio, 20 * ratio) / ratio) ** degree)


@pytest.mark.parametrize("ratio, factors, expected", [
    (2, [[1, 1]] * 6, [3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3]),
    (2, [[1, 2, 1], [1, 1, 1]], [-1, 0, 4, 6, 4, 0, -1]),
    (2, [[1, 2, 1], [1, 3, 1]], [-1, 0, 16, 30, 16, 0, -1]),
    (3, [[1, 1, 1]] * 3, [-1, 0, 2, 8, 9, 8, 2, 0, -1])])
def test_selesnicks_nyquist_filters(ratio, factors, expected):
    factor = design.equivalent_stage([(1, 1, each) for each in factors])[2]
    assert_allclose(design.nyquist_with_factor(ratio, factor) * max(expected), expected, atol=1e-9)


def test_nyquist_filters_keep_the_samples_and_each_is_best_by_its_measure():
    errors = {}
    for method in "window", "least_squares", "minimax":
        taps = design.nyquist(5, 4, 0.6, method)
        assert_allclose(taps[4::5], np.arange(7) == 3)
        errors[method] = np.concatenate([gains(taps, 0, 0.06, 600) - 5,
                                         gains(taps, 0.14, 0.5, 3600)])
    assert min(errors, key=lambda name: np.sum(errors[name] ** 2)) == "least_squares"
    places = np.array([n for n in range(1, 20) if n % 5])
    f = np.concatenate([np.linspace(0, 0.06, 200), np.linspace(0.14, 0.5, 1200)])
    rows, target, ones = 2 * np.cos(2 * np.pi * np.outer(f, places)), 5 * (f < 0.1) - 1, f * 0 + 1
    best = optimize.linprog(np.eye(17)[16], np.r_[np.c_[rows, -ones], np.c_[-rows, -ones]],
                            np.r_[target, -target], bounds=(None, None)).fun
    assert np.abs(errors["minimax"]).max() == approx(best, rel=0.03)


TABLE_5_1 = {"F2": [64.4, 52.4, 40.3, 28.4, 16.7], "F3": [119.3, 95.2, 71.2, 47.5, 24.7],
             "F4": [70.5, 58.6, 47.1, 37.9, 36.8], "F5": [173.2, 137.1, 101.2, 65.7, 32.1],
             "F6": [77.9, 66.2, 55.5, 49.8, 49.4], "F7": [135.0, 111.3, 89.0, 77.1, 34.2],
             "F8": [89.4, 78.0, 68.6, 66.6, 66.6], "F9": [103.4, 92.4, 84.8, 84.5, 78.8]}


@pytest.mark.parametrize("name", TABLE_5_1)
def test_goodman_and_careys_filters(name):
    taps = design.goodman_carey(name)
    levels = [gains(taps / taps.sum(), 0.5 - 0.5 / over, 0.5).max() for over in (64, 32, 16, 8, 4)]
    assert -20 * np.log10(levels) == approx(TABLE_5_1[name], abs=0.06)


def test_their_cascade_of_table_5_2():
    names = design.goodman_carey_cascade(64, 6, 0.5, 0.0873, 60)
    assert names == ["F2", "F3", "F3", "F5", "F8"]
    plan = core.halfband_decimator(64, 6, core.spec(0.45, 0.5, 0.0873, 60),
                                   family="goodman_carey").plan()
    for stage, name in zip(plan.stages, names):
        assert_allclose(stage.taps * design.goodman_carey(name).sum(), design.goodman_carey(name))
    taps = design.equivalent_stage([(1, 2, stage.taps) for stage in plan.stages])[2]
    assert len(plan.stages[-1].taps) <= 126 and gains(taps, 0.5 / 64, 0.5, 100000).max() < 1e-3
    assert np.abs(gains(taps, 0, 0.45 / 64) - 1).max() < 0.01


def test_the_length_estimates():
    assert [design.ripple_factor(d, 0.001) for d in (0.01, 0.005, 0.01 / 3, 0.01 / 6, 0.001)] == (
        approx([2.5412, 2.7602, 2.8868, 3.1005, 3.2558], abs=1e-4))
    assert design.estimated_stage_lengths(1e4, [50, 2], 45, 50, 0.0873, 60) == approx([263, 110.4],
                                                                                      abs=0.2)
    assert design.estimated_length(1, 0.00475, 0.005, 0.00869, 80) == approx(15591, abs=2)
    assert design.estimated_kaiser_length(1, 0.1, 0.12, 60) == approx(
        signal.kaiserord(60, 0.04)[0], abs=1)
    assert [design.best_first_ratio(64, 0.45, 0.5, storage) for storage in (False, True)] == (
        approx([23.76, 23.37], abs=0.01))
    assert [design.slip_energy(n) for n in (1, 2, 10, 100)] == approx([2, 0.727, 0.0327, 0.000329],
                                                                      rel=2e-3)


def test_selesnicks_rate_changers():
    def run(system, values):
        return list(np.concatenate([system.process(values), system.flush()]))

    assert run(core.compressor(3), [8, 7, 3, 5, 2, 9, 6, 4, 2, 1]) == [8, 5, 6, 1]
    assert run(core.expander(2), [np.inf, 1]) == [np.inf, 0, 1, 0]
    assert run(core.rational_resampler(2, 3, [1, 2]), [1, 2, 3, 2, 1])[:4] == [1, 4, 2, 2]
    assert [list(each) for each in design.polyphase_branches([3, 1, 5, 6, 2, 4, -3, 7], 2)] == [
        [3, 5, 2, -3], [1, 6, 4, 7]]
    taps, samples = noise(7, float), noise(50, float, seed=2)
    up, down, whole = design.equivalent_stage([(2, 3, taps)] * 2)
    twice = signal.upfirdn(taps, signal.upfirdn(taps, samples, 2, 3), 2, 3)
    assert (up, down) == (4, 9)
    assert_allclose(signal.upfirdn(whole, samples, up, down)[:20], twice[:20], atol=1e-14)


def test_an_interpolated_fir_meets_the_spec_with_fewer_taps():
    stretch, model, suppressor, whole = design.interpolated_fir(1, 0.02, 0.025)
    assert np.abs(20 * np.log10(gains(whole, 0, 0.02))).max() <= 0.05
    assert gains(whole, 0.025, 0.5, 20000).max() <= 1e-4
    assert len(model) + len(suppressor) < len(design.lowpass(1, 0.02, 0.025)) / 3 and stretch > 2
    suppressor = design.interpolated_fir(2, 0.1, 0.15, stretch=2)[2]
    assert gains(suppressor, 0.85 / 2, 0.5).max() <= 1e-4 < gains(suppressor, 0.8 / 2, 0.5).max()


@pytest.mark.parametrize("length", [15, 16])
def test_frequency_sampling(length):
    taps = design.frequency_sampling([1, 1, 1, 0.4], length)
    assert_allclose(np.abs(np.fft.rfft(taps))[:7], [1, 1, 1, 0.4, 0, 0, 0], atol=1e-14)
    assert_allclose(taps, taps[::-1])


def test_minimum_phase_keeps_the_gain():
    taps = design.lowpass(1, 0.1, 0.15, 0.1, 60)
    early = design.minimum_phase(taps, 80)
    assert_allclose(gains(early, 0, 0.5), np.hypot(gains(taps, 0, 0.5), 1e-4), atol=2e-5)
    assert np.abs(np.roots(early)).max() < 1


def test_the_hilbert_transformer_and_the_octave_filter():
    taps = design.hilbert(1, 0.05, length=31)
    assert (taps[16], taps[18]) == approx((0.6314, 0.1968), abs=1e-4)
    assert np.abs(gains(taps, 0.05, 0.45) - 1).max() == approx(0.0027, abs=1e-4)
    taps = design.octave_filter(0.05)
    assert np.abs(gains(taps, 0.15, 0.35) - 1).max() < 1e-4 and gains(taps, 0, 0.1).max() < 1e-4
    assert np.count_nonzero(taps) < len(taps) / 4 + 2


def test_an_interpolators_branches_are_fractional_delays():
    branches = design.polyphase_branches(5 * design.equiripple(
        1, [(0, 0.08, 1, 1), (0.12, 0.5, 0, 1)], 61), 5)
    delays = [-np.unwrap(np.angle(signal.freqz(each, worN=np.linspace(0, 0.5, 9))[1]))[-1] / 0.5
              for each in branches]
    assert delays == approx([6, 5.8, 5.6, 5.4, 5.2], abs=0.0015)


@pytest.mark.parametrize("call, words", [
    (lambda: design.nyquist(4, 3, 0.5, "remez"), "window, least_squares or minimax"),
    (lambda: design.least_squares_interpolator(4, 3, 1), "bandwidth is 1"),
    (lambda: design.nyquist_with_factor(2, [1, 0, 1]), "all of its images"),
    (lambda: design.goodman_carey("F10"), "F1 to F9"),
    (lambda: design.equivalent_stage([(1, 2, [1]), (2, 1, [1])]), "coprime"),
    (lambda: design.integer_band_slot(48e3, 7e3, 13e3), "no slot.*12000 Hz.*8000 to 16000")])
def test_bad_arguments_say_what_would_work(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize("ratio, reach, bandwidth", [(4, 12, 0.5), (2, 6, 0.25), (4, 32, 0.8)])
def test_a_long_least_squares_interpolator_is_as_good_as_rounding_allows(ratio, reach, bandwidth):
    taps = design.least_squares_interpolator(ratio, reach, bandwidth)
    assert branch_errors(taps, ratio, bandwidth).max() < 1e-6


@pytest.mark.parametrize("taps", [np.ones(8) / 8, [0.5, 0, -0.5]])
def test_minimum_phase_keeps_the_gain_beside_exact_nulls(taps):
    assert_allclose(gains(design.minimum_phase(taps), 0, 0.5), gains(taps, 0, 0.5), atol=3e-5)


def test_clockwise_branches_decimate_alike():
    taps, x = noise(11, np.float32), noise(60, np.float32)
    parts = [np.convolve(branch, x[r::3])[:20]
             for r, branch in enumerate(design.polyphase_branches(taps, 3, clockwise=True))]
    assert_allclose(sum(parts), np.convolve(taps, x)[:60:3], atol=1e-5)
