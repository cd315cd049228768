# SPDX-License-Identifier: GPL-3.0-or-later
"""Random tags and commands through random chains, against a model in double precision.

The signal is a slow tone, so the model needs only the phase and the time of each sample.
"""

from dataclasses import dataclass

import numpy as np
import pytest
from gnuradio import multirate
from pytest import approx
from streams import EPOCH, found, phase_of, run_tagged, stamp, times_in
from support import samples_in

RATE = 1e5
COUNT = 24000
FLAT = multirate.spec(ripple_db=0.001)


@dataclass
class Stream:
    rate: float  # at its start
    times: np.ndarray
    phases: np.ndarray  # in turns
    tags: list

    def sampled(self, places, rate):
        """At these places among the inputs, which rise."""
        def extended(values):
            index = np.clip(np.floor(places).astype(int), 0, len(values) - 2)
            return values[index] + (places - index) * (values[index + 1] - values[index])

        outputs = np.interp(self.tags, places, np.arange(len(places)))
        return Stream(rate, extended(self.times), extended(self.phases),
                      list(np.floor(outputs + 0.5 + 1e-7).astype(int)))


def inputs_for(stream, random, count):
    return sorted(int(n) for n in random.integers(*len(stream.times) * np.array([0.3, 0.7]), count))


def tuner(stream, random):
    ratio, goes_down = random.choice([0.5, 0.8123456789, 1, 1.5]), random.random() < 0.5
    make = multirate.ddc_cc if goes_down else multirate.duc_cc
    block = make(stream.rate, stream.rate * ratio, 0, FLAT)
    changes = [(n, *random.permutation([random.uniform(-60, 60), None]))
               for n in inputs_for(stream, random, 4)]
    for n, frequency, ramp in changes:
        block.configure(center_freq=frequency, ramp=ramp, sample=n)
    if random.random() < 0.5:
        block.configure(attenuation_db=95, sample=inputs_for(stream, random, 1)[0])
    if goes_down:
        stream.phases = stream.phases - phase_of(changes, len(stream.times), stream.rate)
    stream = stream.sampled(np.arange(np.ceil(len(stream.times) * ratio)) / ratio,
                            stream.rate * ratio)
    if not goes_down:
        moved = [(int(n * ratio + 0.5), *change) for n, *change in changes]
        stream.phases = stream.phases + phase_of(moved, len(stream.times), stream.rate)
    return block, stream


def causal(stream, random):
    if random.random() < 0.5:
        block, ratio = multirate.decimator_cc(stream.rate, 2, FLAT), 0.5
    else:
        block, ratio = multirate.rational_resampler_ccf(2, 1, [0.5, 1, 0.5], stream.rate), 2
    places = (np.arange(int(len(stream.times) * ratio)) - block.delay()) / ratio
    return block, stream.sampled(places, stream.rate * ratio)


def stepping(stream, random):
    """Only at the end of a chain, since the blocks after it would not know its rate."""
    count, [first, second] = len(stream.times), inputs_for(stream, random, 2)
    if random.random() < 0.5:
        ratios = random.uniform(0.5, 2, 3)
        block = multirate.variable_resampler_cc(stream.rate, ratios[0], 0.5, 2, FLAT)
    else:
        ratios, first, second = random.permutation([0.5, 1, 3]), first // 2 * 2, second // 2 * 2
        second += 2 * ((second - first) == 0)
        block = multirate.resampler_cc(stream.rate, stream.rate * ratios[0], FLAT)
    block.set_ratio(ratios[1], sample=first)
    block.set_ratio(ratios[2], sample=second)
    outputs = np.cumsum([0, *(np.diff([0, first, second, count]) * ratios)])
    places = np.interp(np.arange(np.ceil(outputs[-1])), outputs, [0, first, second, count])
    return block, stream.sampled(places, stream.rate * ratios[0])


@pytest.mark.parametrize("seed", range(40))
def test_samples_tags_and_stamps_follow_the_model(seed):
    random = np.random.default_rng(seed)
    times = np.arange(COUNT) / RATE
    marks = sorted(random.integers(COUNT // 5, COUNT * 4 // 5, 20))
    stream = Stream(RATE, times, random.uniform(-100, 100) * times, marks)
    samples = np.exp(2j * np.pi * stream.phases).astype(np.complex64)
    tags = [(n, "mark", index) for index, n in enumerate(marks)]
    tags += [(n, "rx_time", stamp(EPOCH, 0.5 + times[n])) for n in (100, *marks[::5])]

    chain = []
    for add in [*random.choice([tuner, causal], random.integers(1, 4)), stepping][:4 - seed % 2]:
        block, stream = add(stream, random)
        chain.append(block)
    [sink] = run_tagged(samples, tags, *chain, chunk=[None, 64, 1001][seed % 3])

    output = samples_in(sink)
    inner = slice(len(output) // 8, -len(output) // 8)
    assert len(output) == len(stream.times)
    assert np.abs(output - np.exp(2j * np.pi * stream.phases))[inner].max() < 3e-3
    assert found(sink, "mark") == [(n, index) for index, n in enumerate(stream.tags)]
    assert len(times_in(sink)) >= 5
    for offset, time in times_in(sink):
        assert time == approx(0.5 + stream.times[offset], abs=1e-9)
