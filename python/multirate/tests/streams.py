# SPDX-License-Identifier: GPL-3.0-or-later
"""Streams whose tags have any key and value."""

from fractions import Fraction

import numpy as np
import pmt
from gnuradio import blocks, gr
from support import run_sources

EPOCH = 1_800_000_000


def stamp(seconds, fraction=0.0):
    return pmt.make_tuple(pmt.from_uint64(seconds), pmt.from_double(fraction))


def tagged(samples, tags):
    """A source. `tags` are (offset, key, value), where a value is a PMT or can be made one."""
    made = [gr.tag_utils.python_to_tag((int(offset), pmt.intern(key), as_pmt(value)))
            for offset, key, value in tags]
    make = blocks.vector_source_c if np.iscomplexobj(samples) else blocks.vector_source_f
    return make(samples.tolist(), False, 1, made)


def as_pmt(value):
    return value if isinstance(value, pmt.pmt_base) else pmt.to_pmt(value)


def run_tagged(samples, tags, *chain, chunk=None):
    return run_sources([tagged(samples, tags)], chain, chunk)


def found(sink, key):
    """Pairs of an offset and a value."""
    return [(tag.offset, pmt.to_python(tag.value)) for tag in sink.tags()
            if pmt.symbol_to_string(tag.key) == key]


def times_in(sink, key="rx_time", epoch=EPOCH):
    """Pairs of an offset and the seconds since `epoch`."""
    assert all(0 <= fraction < 1 for _, (_, fraction) in found(sink, key))
    return [(offset, float(whole - epoch + Fraction(fraction)))
            for offset, (whole, fraction) in found(sink, key)]


def post(block, message, port="cmd"):
    block.to_basic_block()._post(pmt.intern(port), as_pmt(message))


def phase_of(changes, count, rate):
    """In turns, for each sample, from (sample, frequency or None, ramp or None) in order."""
    phase = np.zeros(count)
    start, frequency, ramp, last = 0.0, 0.0, 0.0, 0
    for sample, new_frequency, new_ramp in changes:
        elapsed = (sample - last) / rate
        start += frequency * elapsed + ramp * elapsed ** 2 / 2
        frequency = frequency + ramp * elapsed if new_frequency is None else new_frequency
        ramp, last = ramp if new_ramp is None else new_ramp, sample
        seconds = np.arange(count - sample) / rate
        phase[sample:] = start + frequency * seconds + ramp * seconds ** 2 / 2
    return phase
