# SPDX-License-Identifier: GPL-3.0-or-later
"""Combs, recursive filters, and the planner's use of them."""

import json

import numpy as np
import pytest
from command import call
from gnuradio import blocks, gr, multirate
from gnuradio.multirate import core, design, spec
from numpy.testing import assert_allclose
from pytest import approx
from scipy import signal
from streams import EPOCH, found, run_tagged, stamp, times_in
from support import db, finish, middle, noise, run, samples_in, split_tone, tone

BOOK = {"A": (1e4, 100, 45, 50, 0.0873, 60), "B": (64, 1, 0.45, 0.5, 0.0873, 60),
        "C": (100, 1, 0.475, 0.5, 0.00869, 80)}


def check_spec(system, shares=(0.013, 0.37, 0.71, 1), strays=(1, 1.013, 1.4, 2.9)):
    """Tones across the passband, and beyond the stop edge, meet what the plan was asked for."""
    plan = system.plan()
    count = int((3 * plan.duration + 600 / min(plan.in_rate, plan.out_rate)) * plan.in_rate)
    for frequency in np.array(shares) * plan.passband:
        system.reset()
        output = system.process(tone(frequency / plan.in_rate, count))
        gain, rest = split_tone(output[len(output) // 5:], frequency / plan.out_rate)
        assert abs(20 * np.log10(abs(gain))) <= plan.asked_ripple_db
        assert rest <= -plan.asked_attenuation_db
    for frequency in [*(np.array(strays) * plan.stopband), 3 * plan.out_rate - plan.passband]:
        if frequency <= plan.in_rate / 2:
            system.reset()
            output = system.process(tone(frequency / plan.in_rate, count))
            assert db(output[len(output) // 2:]) <= -plan.asked_attenuation_db


@pytest.mark.parametrize("decimates, ratio, order, bits", [
    (True, 8, 3, 16), (True, 64, 8, 16), (True, 5, 1, 32), (False, 7, 4, 12), (False, 16, 9, 32)])
def test_an_integer_comb_is_exact(decimates, ratio, order, bits):
    samples = np.random.default_rng(1).integers(-2 ** (bits - 1), 2 ** (bits - 1), 3000)
    samples[1000:2000] = -2 ** (bits - 1)
    make = core.comb_decimator if decimates else core.comb_interpolator
    comb = make(1, ratio, order, input_bits=bits, dtype=np.int32)
    sums = np.zeros(len(samples) * (1 if decimates else ratio), object)  # Python's own integers
    sums[::1 if decimates else ratio] = samples.tolist()
    for _ in range(order):
        sums = np.cumsum(sums)
        sums[ratio:] = sums[ratio:] - sums[:-ratio]
    output = np.concatenate([comb.process(piece) for piece in np.split(samples, [1, 100])])
    assert list(output) == list(sums[::ratio if decimates else 1] >> comb.output_shift())


def test_an_integer_comb_as_a_block():
    block, sink = multirate.comb_decimator_ii(1, 4, 2), blocks.vector_sink_i()
    flowgraph = gr.top_block()
    flowgraph.connect(blocks.vector_source_i([-1] * 16), block, sink)
    finish(flowgraph)
    assert sink.data() == [-1, -13, -16, -16]


def test_a_float_comb_does_not_drift():
    comb, samples = core.comb_decimator(1, 50, 5, dtype=np.float32), noise(10 ** 6, np.float32) + 1
    for _ in range(100):
        output = comb.process(samples)
    taps = design.equivalent_stage([(1, 1, np.ones(50) / 50)] * 5)[2]
    assert_allclose(output[5:], signal.upfirdn(taps, samples, 1, 50)[5:20000], atol=1e-6)
    assert not comb.process(np.zeros(1000))[5:].any()


@pytest.mark.parametrize("make, rate", [(core.comb_decimator, 16), (core.comb_interpolator, 1)])
def test_a_compensator_makes_a_comb_flat(make, rate):
    comb = make(rate, 16, 5, passband=0.3, ripple_db=0.01)
    for frequency in 0.02, 0.17, 0.3:
        comb.reset()
        output = comb.process(tone(frequency / rate, 400 * rate))
        gain = split_tone(output, frequency * rate / 16)[0]
        assert abs(gain * np.exp(2j * np.pi * frequency * comb.latency()) - 1) < 0.00116


@pytest.mark.parametrize("order", [1, 2, 5, 8, 14])
@pytest.mark.parametrize("family, theirs", [
    ("butterworth", lambda n: signal.butter(n, 0.2, output="sos")),
    ("bessel", lambda n: signal.bessel(n, 0.2, output="sos", norm="mag")),
    ("chebyshev1", lambda n: signal.cheby1(n, 0.3, 0.2, output="sos")),
    ("chebyshev2", lambda n: signal.cheby2(n, 70, 0.2, output="sos")),
    ("elliptic", lambda n: signal.ellip(n, 0.3, 70, 0.2, output="sos"))])
def test_designs_agree_with_scipy(family, theirs, order):
    ours = design.iir(family, 2, order, 0.2, 0.3, 70)
    assert_allclose(signal.sosfreqz(ours)[1], signal.sosfreqz(theirs(order))[1], atol=1e-7)


@pytest.mark.parametrize("ratios, needs", [([100], [13.67]), ([20, 5], [3.77, 13.85]),
                                           ([10, 10], [3.11, 13.98])])
def test_the_books_elliptic_orders(ratios, needs):
    rates = 100 / np.cumprod([1, *ratios])
    assert [design.iir_order("elliptic", high, 0.475, low - 0.5, 0.00869 / len(ratios), 80)
            for high, low in zip(rates, rates[1:])] == approx(needs, abs=0.011)


def test_a_multistage_elliptic_chain():
    system = core.iir_decimator(100, [20, 5], spec(*BOOK["C"][2:]))
    assert [stage.degree for stage in system.plan().stages] == [4, 14]
    assert system.plan().multiplies_per_input == approx(8.1)
    check_spec(system)


@pytest.mark.parametrize("make, up, down",
                         [(core.iir_decimator, 1, 3), (core.iir_interpolator, 3, 1)])
@pytest.mark.parametrize("order", [2, 7])
def test_both_forms_are_filtering_at_the_high_rate(make, up, down, order):
    sections, samples = signal.ellip(order, 0.1, 60, 0.3, output="sos"), noise(3000)
    expected = signal.sosfilt(sections, signal.upfirdn([1, 0, 0], samples, up))[::down]
    numerator, slow = design.to_polyphase(sections, 3)
    assert len(np.trim_zeros(numerator)) == 3 * order + 1
    for system in make(1, 3, sections=sections), make(1, 3, sections=slow, numerator=numerator):
        output = np.concatenate([system.process(piece) for piece in np.split(samples, [1, 8])])
        assert_allclose(output, expected[:len(output)], atol=1e-6)
        [delay] = signal.group_delay(signal.sos2tf(sections), [0])[1]
        assert system.delay() * down == approx(delay, 1e-4)


@pytest.mark.parametrize("make", [core.iir_decimator, core.iir_interpolator])
@pytest.mark.parametrize("method, ratios, wanted", [
    ("butterworth", 4, spec(0.2, 0.5, 0.1, 60)), ("chebyshev1", [3, 2], spec(0.4, 0.5)),
    ("chebyshev2", 5, spec(0.3, 0.6)), ("elliptic", [4, 4], spec(0.45, 0.5, 0.001, 130)),
    ("polyphase", 10, spec(0.4, 0.5)), ("equiripple", 5, spec(0.45, 0.5, 0.22, 50)),
    ("allpass", [2, 2, 2], spec(0.45, 0.55, 0.001, 110))])
def test_each_design_meets_its_spec(make, method, ratios, wanted):
    check_spec(make(np.prod(ratios) if make is core.iir_decimator else 1, ratios, wanted, method))


def test_the_equiripple_form_costs_less_than_the_others():
    costs = [core.iir_decimator(5, 5, spec(0.45, 0.5, 0.22, 50), method).plan().multiplies_per_input
             for method in ("equiripple", "polyphase", "elliptic")]
    assert costs[0] < 0.8 * min(costs[1:])


@pytest.mark.parametrize("method", ["elliptic", "polyphase", "allpass"])
def test_silence_ends_in_zeros_and_reset_clears_a_nan(method):
    system = core.iir_decimator(2, 2, spec(0.4, 0.6), method)
    first = system.process(noise(100))
    quiet = np.abs(system.process(np.zeros(20000)).view(np.float32))
    assert not quiet[-1000:].any()
    assert np.isnan(system.process([np.nan] + [0] * 99)[-1])
    system.reset()
    assert_allclose(system.process(noise(100)), first)


@pytest.mark.parametrize("name, most", [("A", 3.18), ("B", 2.72), ("C", 3.76)])
def test_the_planner_beats_the_books_hand_designs(name, most):
    system = core.resampler(*BOOK[name][:2], spec(*BOOK[name][2:], "multiplies"))
    assert system.plan().multiplies_per_input <= most
    assert system.plan().stages[0].kind == "comb"
    check_spec(system)


@pytest.mark.parametrize("seed", range(24))
def test_every_phase_and_objective_meets_its_spec(seed):
    random = np.random.default_rng(seed)
    rates = random.permutation([1, random.choice([2, 3, 8, 25, 1.5, 7.3131])])
    wanted = spec(0.4, random.choice([0.5, 0.6]), 0.05, random.uniform(50, 120),
                  ["speed", "multiplies", "latency", "storage"][seed % 4],
                  ["linear", "minimum", "any"][seed % 3])
    system = core.resampler(*rates, wanted)
    check_spec(system)
    slow = tone(0.001 / rates[0], 500 * int(np.ceil(rates[0])))
    system.reset()
    output = system.process(slow)
    assert np.angle(output[-1] / np.exp(0.002j * np.pi * (len(output) - 1) / rates[1])) == approx(
        -0.002 * np.pi * system.latency(), abs=2e-4 + 10 ** (-wanted.attenuation_db / 20))


def test_freer_phase_gives_less_delay_or_cost():
    def plan(**keywords):
        return core.resampler(48e3, 8e3, spec(**keywords)).plan()

    assert plan(phase="minimum").delay < plan(optimize="latency").delay / 4
    recursive = plan(phase="any", optimize="multiplies", stopband=4800)
    assert recursive.multiplies_per_input < plan(optimize="multiplies",
                                                 stopband=4800).multiplies_per_input
    assert plan(optimize="storage").stored_coefficients < plan().stored_coefficients


@pytest.mark.parametrize("optimize, phase", [("speed", "minimum"), ("multiplies", "any")])
def test_an_aligned_block_keeps_time_with_any_phase(optimize, phase):
    block = multirate.resampler_cc(1e3, 250, spec(optimize=optimize, phase=phase))
    [sink] = run_tagged(tone(0.0005, 4000), [(1001, "rx_time", stamp(EPOCH, 0.5))], block)
    [(offset, time)] = times_in(sink)
    assert 0 < abs(block.delay()) <= 0.5 and len(sink.data()) == 1000
    assert time == approx(0.5 - 1.001 + (offset - block.delay()) / 250, abs=1e-9)
    expected = np.exp(0.004j * np.pi * (np.arange(1000) - block.delay()))
    assert np.abs(np.angle(middle(samples_in(sink) / expected))).max() < 2e-4
    [sink] = run_tagged(noise(50), [(0, "packet_len", 50)], block)
    assert found(sink, "packet_len") == [(0, len(sink.data()))] and abs(sink.data()[-1]) < 1e-4


def test_a_latency_is_met_or_refused_with_the_least():
    usual = core.resampler(2.4e6, 48e3).latency()
    least = core.resampler(2.4e6, 48e3, spec(optimize="latency")).latency()
    assert least < usual
    assert core.resampler(2.4e6, 48e3, spec(max_latency=least)).latency() <= least
    with pytest.raises(ValueError, match=f"max_latency is 0.0001.*at least {least:.9f}"[:-2]):
        core.resampler(2.4e6, 48e3, spec(max_latency=1e-4))
    assert core.ddc(2.4e6, 48e3, 0, spec(max_latency=1e-4, phase="minimum")).latency() <= 1e-4
    with pytest.raises(ValueError, match="max_latency"):
        core.channelizer(1e6, 8, 4, spec(max_latency=1e-6))


def test_alternatives_are_ranked_and_printed(tmp_path):
    plans = design.alternatives(64, 1, spec(optimize="multiplies"))
    costs = [each.multiplies_per_input for each in plans]
    assert len(plans) == 8 and costs == sorted(costs)
    assert all(each.attenuation_db >= 80 for each in plans)
    words = "plan", "--in-rate=64", "--out-rate=1", "--optimize=multiplies", "--compare"
    printed = json.loads(call(tmp_path, *words, "--json").stdout)["alternatives"]
    assert [each["multiplies_per_input"] for each in printed] == costs
    assert b"comb 1/" in call(tmp_path, *words).stdout.splitlines()[-8]


def test_blocks_equal_the_core():
    samples = noise(3000)
    for name, arguments in ("comb_interpolator", (1, 5, 3)), ("iir_decimator", (1, [3, 2])):
        assert_allclose(run(getattr(multirate, name + "_cc")(*arguments), samples, 7),
                        getattr(core, name)(*arguments).process(samples), atol=1e-6)


@pytest.mark.parametrize("make, words", [
    (lambda: core.iir_decimator(1, 2, sections=[[1, 0, 0, 1, -2, 1.1]]), r"unstable.*\|a2\| < 1"),
    (lambda: core.iir_decimator(1, 2, sections=[[1, 0, 0, 2, 0, 0]]), "divide"),
    (lambda: core.iir_decimator(1, 2, design="bessel"), "give its sections"),
    (lambda: core.iir_decimator(1, 3, design="allpass"), "each ratio is 2"),
    (lambda: core.iir_decimator(2, 2, spec(0.49, 0.5), "butterworth"), "order.*elliptic"),
    (lambda: multirate.comb_decimator_ii(1, 1024, 5), "order is 5; it must be at most 4.*66 bits"),
    (lambda: core.comb_decimator(1, 2, dtype=np.int32).process([0.5]), "whole numbers"),
    (lambda: spec(phase="zero"), "linear, minimum or any")])
def test_bad_arguments_say_what_would_work(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize("order, ratio", [(16, 100), (12, 500), (20, 50)])
def test_sections_with_all_their_gain_in_the_first_pass_a_faint_signal(order, ratio):
    sections = signal.butter(order, 0.8 / ratio, output="sos")
    x = 1e-3 * noise(20000, np.float32)
    system = core.iir_decimator(1, ratio, sections=sections, dtype=np.float32)
    y = np.concatenate([system.process(part) for part in np.split(x, 2000)])
    assert_allclose(y, signal.sosfilt(sections, x)[::ratio], atol=1e-9)


@pytest.mark.parametrize("ratio", [2, 5])
def test_the_equiripple_form_takes_the_books_sharp_edges(ratio):
    check_spec(core.iir_decimator(1e3 * ratio, ratio, spec(475, 500), design="equiripple"))


def test_a_filter_that_rings_for_very_long_has_its_delay():
    system = core.iir_decimator(1, 4, sections=[[1e-6, 0, 0, 1, 1e-6 - 1, 0]])
    assert system.delay() == approx((1e6 - 1) / 4)
