# SPDX-License-Identifier: GPL-3.0-or-later
"""multirate.resample, multirate.core and multirate.design."""

import ast
import math
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core, design
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal
from support import middle, noise, tone


@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(st.integers(1, 200), st.integers(1, 200), st.lists(st.integers(0, 3000), max_size=8))
def test_any_cuts_give_the_delayed_tone(in_rate, out_rate, cuts):
    frequency = 0.3 * min(in_rate, out_rate)
    stream = core.resampler(in_rate, out_rate)
    samples = tone(frequency / in_rate, 3000 + (2 * stream.delay() + 2) * in_rate // out_rate)
    output = np.concatenate([stream.process(part) for part in np.split(samples, sorted(cuts))])
    assert len(output) == -(-len(samples) * out_rate // in_rate)
    expected = np.exp(2j * np.pi * frequency * (np.arange(len(output)) - stream.delay()) / out_rate)
    settled = 2 * stream.delay() + 1
    assert_allclose(output[settled:], expected[settled:], atol=0.006)


@pytest.mark.parametrize("shape, rates, phase", [
    ((400_001,), (48000, 44100), "linear"), ((300_000,), (1000, 3), "linear"),
    ((7, 50_001), (1, 0.7133712345), "linear"), ((2, 3, 9001), (1, 10), "minimum"),
    ((500_000,), (8, 1), "any"), ((0, 5), (2, 1), "linear"), ((3, 0), (2, 1), "linear")])
def test_threads_leave_resample_as_it_is(shape, rates, phase):
    samples = noise(math.prod(shape)).reshape(shape)
    wanted = multirate.spec(phase=phase, optimize="multiplies" if phase == "any" else "speed")
    alone = multirate.resample(samples, *rates, wanted)
    for threads in 2, 5:
        assert_allclose(multirate.resample(samples, *rates, wanted, threads=threads), alone,
                        rtol=0, atol=2e-6)
    with pytest.raises(ValueError, match="threads is 0.*256"):
        multirate.resample(samples, *rates, threads=0)


def test_resample_agrees_with_scipy_inside_the_passband():
    samples = signal.lfilter(signal.firwin(301, 0.6, window=("kaiser", 10)), 1, noise(8000, float))
    output = multirate.resample(samples, 44100, 48000, multirate.spec(ripple_db=1e-4))
    expected = signal.resample_poly(samples, 160, 147, window=("kaiser", 12))
    assert output.dtype == np.float32 and len(output) == len(expected)
    assert_allclose(middle(output), middle(expected), atol=1e-4)


@pytest.mark.parametrize("axis", [0, 1, -1])
def test_resample_works_along_any_axis(axis):
    cube = noise(60 * 7 * 5).reshape(60, 7, 5)
    expected = np.apply_along_axis(multirate.resample, axis, cube, 2, 3)
    assert_array_equal(multirate.resample(cube, 2, 3, axis=axis), expected)


def test_equal_rates_and_empty_arrays_pass_through():
    assert_array_equal(multirate.resample(noise(100), 48e3, 48e3), noise(100))
    assert multirate.resample([], 3, 2).shape == (0,)
    assert multirate.resample(np.zeros((0, 9)), 3, 2).shape == (0, 6)


@pytest.mark.parametrize("dtype", [np.float32, np.complex64])
def test_other_arrays_are_converted(dtype):
    whole = np.arange(-300, 300) % 17
    expected = core.decimator(1, 3, dtype=dtype).process(whole.astype(dtype))
    assert expected.dtype == dtype
    for other in (whole, whole.tolist(), whole.astype(">f8"), whole.astype(np.uint8),
                  np.repeat(whole.astype(dtype), 2)[::2], whole[::-1].astype(dtype)[::-1]):
        assert_array_equal(core.decimator(1, 3, dtype=dtype).process(other), expected)


def test_interleaved_integers_are_scaled():
    pairs = np.array([[16384, -32768]] * 4, np.int16)
    for shaped in pairs, pairs.ravel():
        assert_array_equal(core.ddc(1, 1, 0, dtype=np.int16).process(shaped), [0.5 - 1j] * 4)


def test_out_is_filled_even_if_it_is_the_input():
    samples = noise(30000)
    expected = core.resampler(3, 2).process(samples)
    output = core.resampler(3, 2).process(samples, out=samples)
    assert np.shares_memory(output, samples)
    assert_array_equal(output, expected)


@pytest.mark.parametrize("arguments, words", [
    ((noise(8),), "complex"), ((["a"],), "numeric"), ((None,), "numeric"),
    ((np.zeros((2, 4)),), "shape of x"), ((1.0,), "shape of x"),
    ((np.zeros(8), np.zeros(3, np.float32)), "at least 4"),
    ((np.zeros(8), np.zeros(8)), "dtype of out"), ((np.zeros(8), [0] * 8), "type of out"),
    ((np.zeros(8), np.zeros(16, np.float32)[::2]), "contiguous")])
def test_a_refused_call_takes_no_input(arguments, words):
    stream = core.resampler(2, 1, dtype=np.float32)
    with pytest.raises(ValueError, match=words):
        stream.process(*arguments)
    assert stream.input_position() == 0


def test_seek_joins_pieces_and_refuses_other_positions():
    samples = noise(20000)
    stream = core.ddc(1e6, 70e3, 1234.5)
    whole = stream.process(samples)
    stream.seek(np.int64(9000))
    first, settled = stream.output_position(), 2 * stream.delay() + 1
    assert_allclose(stream.process(samples[9000:])[settled:], whole[first + settled:], atol=1e-6)
    for position in -1, 0.5, 1 << 70:
        with pytest.raises(ValueError, match="position"):
            stream.seek(position)


def test_threads_can_share_an_object():
    stream, samples = core.resampler(7, 3), noise(7000)
    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(lambda _: len(stream.process(samples)), range(200))) == 600_000


def test_specs_and_plans_are_values():
    wanted = multirate.spec(passband=1e4, attenuation_db=100, optimize="latency")
    assert pickle.loads(pickle.dumps(wanted)) == eval("multirate." + repr(wanted)) == wanted
    plan = core.resampler(2.4e6, 48e3, wanted).plan()
    assert plan.attenuation_db >= 100 and plan.ripple_db <= 0.05 and plan.multiplies_per_input > 0
    assert math.prod(stage.decimation for stage in plan.stages) == 50
    assert all(stage.kind in str(plan) for stage in plan.stages)


@pytest.mark.parametrize("kernels", core.instruction_sets())
def test_every_instruction_set_gives_the_same_samples(kernels):
    script = ("import sys, numpy; from gnuradio import multirate as m;"
              f"assert m.core.instruction_set() == '{kernels}';"
              "x = numpy.frombuffer(sys.stdin.buffer.read(), 'F');"
              "sys.stdout.buffer.write(m.resample(x, 1, 0.0713).tobytes())")
    result = subprocess.run([sys.executable, "-c", script], input=noise(9999).tobytes(), check=True,
                            env={**os.environ, "MULTIRATE_KERNELS": kernels}, capture_output=True)
    assert_allclose(np.frombuffer(result.stdout, np.complex64),
                    multirate.resample(noise(9999), 1, 0.0713), atol=1e-6)


def test_designers_agree_with_scipy():
    for name in "bartlett", "hann", "hamming", "blackman":
        assert_allclose(design.window(name, 33), signal.get_window(name, 33, False), atol=1e-12)
    assert_allclose(design.windowed_lowpass(2, 0.3, design.window("kaiser", 40, 7)),
                    signal.firwin(40, 0.3, window=("kaiser", 7)), atol=1e-12)
    bands = [(0, 0.1, 0, 0.001), (0.15, 0.3, 1, 0.01), (0.35, 0.5, 0, 0.001)]
    taps = design.equiripple(1, bands, 61)
    assert_allclose(taps, signal.remez(61, [0, 0.1, 0.15, 0.3, 0.35, 0.5], [0, 1, 0],
                                       [10, 1, 10], grid_density=256), atol=1e-5)
    frequencies, response = signal.freqz(taps, worN=1 << 14, fs=1)
    assert_allclose(design.frequency_response(1, taps, frequencies), response, atol=1e-9)
    stopped = np.abs(response[(frequencies <= 0.1) | (frequencies >= 0.35)])
    assert design.measure(1, taps, bands).attenuation_db == pytest.approx(
        -20 * np.log10(stopped.max()), abs=0.05)


def test_equiripple_copes_with_unspecified_regions():
    for top in 0.2, 0.42:
        bands = [(0, 0.1, 1, 0.01), (0.12, top, 0, 1e-4)]
        assert len(design.equiripple(1, bands)) <= 165
        assert design.measure(1, design.equiripple(1, bands, 201), bands).meets
    with pytest.raises(ValueError, match="length"):
        design.equiripple(1, bands, -1)


@pytest.mark.parametrize("module", [core, design, multirate._blocks])
def test_stubs_and_docstrings_cover_the_module(module):
    stub = Path(module.__file__).with_name(module.__name__.split(".")[-1] + ".pyi")
    declared = {node.name for node in ast.parse(stub.read_text()).body if hasattr(node, "name")}
    public = {name for name in vars(module) if not name.startswith("_")}
    assert {name for name in declared if not name.startswith("_")} == public
    assert all(getattr(module, name).__doc__ for name in public)
