# SPDX-License-Identifier: GPL-3.0-or-later
"""Short-time analysis and synthesis, and fast convolution."""

import numpy as np
import pytest
from gnuradio import multirate
from gnuradio.multirate import core, design
from numpy.testing import assert_allclose
from scipy import signal
from support import db, middle, noise, run, run_ports, samples_in, tags_in, tone


@pytest.mark.parametrize("dtype", [np.float32, np.complex64])
@pytest.mark.parametrize("size, hop, length", [(64, 16, 64), (30, 7, 100), (16, 50, 9), (5, 2, 5)])
def test_frames_are_the_defining_sum(size, hop, length, dtype):
    samples = noise(1000, dtype)
    frames = core.stft_analysis(size, hop, "hamming", length=length, dtype=dtype).process(samples)
    window = signal.get_window("hamming", length)
    window *= (2 if dtype == np.float32 else 1) / window.sum()
    assert frames.shape[1] == (size // 2 + 1 if dtype == np.float32 else size)
    for k, channel in enumerate(frames.T):
        expected = signal.upfirdn(window, samples * tone(-k / size, 1000, complex), 1, hop)
        assert_allclose(channel, expected[:len(channel)], atol=1e-6)


@pytest.mark.parametrize("seed", range(28))
def test_any_window_and_hop_reconstruct(seed):
    random = np.random.default_rng(seed)
    size = int(random.choice([4, 9, 64, 100, 1024]))
    length = size if seed % 3 else int(random.integers(4, size + 1))
    window = "hann hamming blackman blackman_harris kaiser bartlett rectangular".split()[seed % 7]
    hop = int(random.integers(1, length * 0.6 + 1))
    samples = noise(5000, np.float32 if seed % 2 else np.complex64)
    analysis, synthesis = (each(size, hop, window, length=length, dtype=samples.dtype)
                           for each in (core.stft_analysis, core.stft_synthesis))
    output = np.concatenate([synthesis.process(frames)
                             for frames in (analysis.process(samples), analysis.flush())])
    assert analysis.delay() * hop + synthesis.delay() == pytest.approx(length)
    assert db(output[length:][:5000] - samples) - db(samples) < -115


def test_the_synthesis_window_meets_the_books_condition():
    window = np.hanning(50)
    products = window * design.synthesis_window(window, 17)[:0:-1]
    assert_allclose([products[n::17].sum() for n in range(17)], 1)


def test_gains_change_from_the_next_frame():
    samples = tone(8 / 64, 4096, np.float32) + tone(24 / 64, 4096, np.float32)
    analysis = core.stft_analysis(64, dtype=np.float32)
    synthesis = core.stft_synthesis(64, dtype=np.float32, gains=np.arange(33) < 16)
    low = synthesis.process(analysis.process(samples))
    synthesis.set_gains(2j * (np.arange(33) > 16))
    high = synthesis.process(analysis.process(samples))
    assert_allclose(low[128:], tone(8 / 64, 4096).real[128:], atol=1e-6)
    assert_allclose(high[64:], -2 * tone(24 / 64, 4096).imag[64:], atol=2e-6)
    with pytest.raises(ValueError, match="length of gains is 64; it must be 33"):
        synthesis.set_gains(np.ones(64))
    assert synthesis.gains()[20] == 2j


@pytest.mark.parametrize("chunk", [None, 5])
def test_blocks_return_the_signal_and_its_tags(chunk):
    samples = noise(4800)
    analysis = multirate.stft_analysis_cc(128, 48)
    analysis.set_gains([0.5] * 128)
    [sink] = run_ports([samples], analysis, multirate.stft_synthesis_cc(128, 48), tags=[992],
                       chunk=chunk)
    assert_allclose(samples_in(sink)[128:], samples[:-128] / 2, atol=1e-6)
    assert tags_in(sink) == [(992, 992 + 128)]


@pytest.mark.parametrize("call, words", [
    (lambda: core.stft_synthesis(64, 64), "hop is 64.*shorter"),
    (lambda: core.stft_synthesis(64, 65, "rectangular"), "hop is 65.*1 to 64"),
    (lambda: core.stft_synthesis(64, length=65), "length of window is 65"),
    (lambda: core.stft_analysis(64, window="gauss"), "gauss.*hann"),
    (lambda: core.stft_analysis(1e6), "size.*2 to")])
def test_bad_arguments_say_what_is_allowed(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize("length", [1, 33, 5000])
@pytest.mark.parametrize("kind, sample, tap", [("fff", np.float32, np.float32),
                                               ("ccf", np.complex64, np.float32),
                                               ("ccc", np.complex64, np.complex64)])
def test_fast_convolution(kind, sample, tap, length):
    samples, taps = noise(30000, sample), noise(length, tap, seed=2)
    block = getattr(multirate, "fast_convolution_" + kind)(taps)
    expected = signal.fftconvolve(samples.astype(complex), taps.astype(complex))[:30000]
    assert db(middle(run(block, samples) - expected)) - db(expected) < -120
    assert [stage.kind for stage in block.plan().stages] == ["fft"]


def test_a_flush_gives_the_rest_of_the_convolution():
    system, taps = core.fast_convolution(0.99 ** np.arange(1000)), 0.99 ** np.arange(1000)
    output = np.concatenate([system.process(np.ones(10)), system.flush()])
    assert_allclose(output, np.convolve(np.ones(10), taps), atol=1e-5)
