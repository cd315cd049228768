# SPDX-License-Identifier: GPL-3.0-or-later
"""rx_time, tx_time, rx_rate and rx_freq."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pmt
import pytest
from gnuradio import gr, multirate
from pytest import approx
from streams import EPOCH, found, run_tagged, stamp, tagged, times_in
from support import Gate, noise, run_ports, sink_for, tone, until, wait_for

CHUNKS = [None, 1, 7, 1000]


def usrp_tags(offset, rate, fraction=0.25, freq=100e6):
    return [(offset, "rx_time", stamp(EPOCH, fraction)), (offset, "rx_rate", rate),
            (offset, "rx_freq", freq)]


@pytest.mark.parametrize("chunk", CHUNKS)
def test_a_ddc_corrects_all_three(chunk):
    tags = [(1004, "rx_time", stamp(100)), (0, "rx_rate", 1e6), (0, "rx_freq", 100e6)]
    [sink] = run_tagged(noise(3000), tags, multirate.ddc_cc(1e6, 1e5, 200e3), chunk=chunk)
    assert found(sink, "rx_rate") == [(0, 1e5)] and found(sink, "rx_freq") == [(0, 100.2e6)]
    assert times_in(sink, epoch=100) == [(100, approx(-4e-6, abs=1e-12))]


BLOCKS = [
    (lambda: multirate.resampler_cc(1e6, 713371.2345), 0),
    (lambda: multirate.resampler_cc(1e6, 3e6, align=False), 0),
    (lambda: multirate.duc_cc(1e6, 2.5e6, 3e5), -3e5),
    (lambda: multirate.decimator_cc(1e6, 7), 0),
    (lambda: multirate.halfband_interpolator_cc(1e6, 2), 0),
    (lambda: multirate.fir_decimator_ccf(3, np.ones(12)), 0),
    (lambda: multirate.ssb_demodulator_cf(1e6, 20, 1e5, "lsb"), 1e5),
    (lambda: multirate.variable_resampler_cc(1e6, 0.37, 0.3, 0.4), 0),
    (lambda: multirate.stft_analysis_cc(64, 24), 0)]


@pytest.mark.parametrize("key", ["rx_time", "tx_time"])
@pytest.mark.parametrize("make, shift", BLOCKS)
def test_a_stamp_is_the_time_of_its_sample(make, shift, key):
    block = make()
    tags = usrp_tags(0, 1e6)[1:] + [(1001, key, stamp(EPOCH, 0.9999999)),
                                    (5003, key, stamp(EPOCH + 7))]
    [sink] = run_tagged(noise(30000), tags, block)
    rate = 1e6 * block.plan().out_rate / block.plan().in_rate
    assert [value for _, value in found(sink, "rx_rate")] == [approx(rate, rel=1e-14)]
    assert [value for _, value in found(sink, "rx_freq")] == [approx(100e6 + shift, abs=1e-6)]
    for (output, time), start in zip(times_in(sink, key), (0.9999999 - 1001e-6, 7 - 5003e-6),
                                     strict=True):
        assert time == approx(start + (output - block.delay()) / rate, abs=1e-12)


@pytest.mark.parametrize("make, dtype, rates, centres", [
    (lambda: multirate.channelizer_cc(8e3, 4, 2), np.complex64, [4e3] * 4, [0, 2e3, -4e3, -2e3]),
    (lambda: multirate.channel_bank_cc(8e3, [(1e3, 300), (-2500, 1100)]), np.complex64,
     [300, 1100], [1e3, -2500]),
    (lambda: multirate.ssb_analysis_ff(8e3, 2), np.float32, [4e3] * 2, [0, 2e3]),
    (lambda: multirate.qmf_analysis_ff(2, "octave"), np.float32, [2e3, 2e3, 4e3], [0, 2e3, 4e3])])
def test_each_channel_of_a_bank_gets_its_own(make, dtype, rates, centres):
    bank = make()
    sinks = run_tagged(noise(4000, dtype), usrp_tags(1001, 8e3), bank)
    for port, (sink, rate, centre) in enumerate(zip(sinks, rates, centres, strict=True)):
        [(output, time)] = times_in(sink)
        assert time == approx(0.25 - 1001 / 8e3 + (output - bank.delay(port)) / rate, abs=1e-12)
        assert found(sink, "rx_rate") == [(output, rate)]
        assert found(sink, "rx_freq") == [(output, 100e6 + centre)]


@pytest.mark.parametrize("names, arguments, dtype", [
    (("channelizer_cc", "synthesizer_cc"), (8e3, 6, 3), np.complex64),
    (("channel_bank_cc", "channel_combiner_cc"), (8e3, [(1e3, 300), (-2500, 1100)]), np.complex64),
    (("qmf_analysis_ff", "qmf_synthesis_ff"), (3, "octave"), np.float32)])
def test_joining_the_channels_gives_one_of_each_again(names, arguments, dtype):
    apart, together = (getattr(multirate, name)(*arguments) for name in names)
    [sink] = run_tagged(noise(4000, dtype), usrp_tags(1001, 8e3), apart, together)
    delay = together.delay() + apart.delay() * (3 if "channelizer" in names[0] else 8)
    [(output, time)] = times_in(sink)
    assert time == approx(0.25 + (output - delay - 1001) / 8e3, abs=1e-12)
    assert found(sink, "rx_rate") == [(output, 8e3)] and found(sink, "rx_freq") == [(output, 100e6)]


@pytest.mark.parametrize("chunk", CHUNKS)
def test_a_retune_is_stamped_on_the_latest_time_base(chunk):
    block = multirate.ddc_cc(1e6, 1e5, 1e5)
    block.set_center_freq(-5e4, time=(EPOCH + 5, 0.001))
    tags = usrp_tags(0, 1e6) + [(2003, "rx_time", stamp(EPOCH + 5))]
    [sink] = run_tagged(noise(5000), tags, block, chunk=chunk)
    assert found(sink, "rx_freq") == [(0, 100.1e6), (300, 99.95e6)]
    assert times_in(sink) == [(0, 0.25), (200, approx(5 - 3e-6, abs=1e-12)),
                              (300, approx(5.000997, abs=1e-12))]


def test_a_free_channel_is_stamped_when_it_is_retuned_or_added():
    bank, gate = multirate.channel_bank_cc(8e3, [(1e3, 800)], ports=2), Gate()
    sinks, flowgraph = [sink_for(bank), sink_for(bank)], gr.top_block()
    flowgraph.connect(tagged(tone(0.1, 8000), usrp_tags(0, 8e3)), gate, bank, sinks[0])
    flowgraph.connect((bank, 1), sinks[1])
    gate.limit = 4000
    flowgraph.start()
    until(lambda: bank.nitems_read(0) == 4000)
    bank.set_center_freq(0, 500)
    bank.add_channel((-1e3, 300))
    gate.limit = 8000
    wait_for(flowgraph)
    assert found(sinks[0], "rx_freq") == [(0, 100e6 + 1e3), (400, 100e6 + 500)]
    assert times_in(sinks[0]) == [(0, 0.25), (400, approx(0.75, abs=1e-12))]
    assert found(sinks[1], "rx_rate") == [(0, 300)] and times_in(sinks[1]) == [(0, approx(0.75))]


def test_a_time_is_never_before_0():
    [sink] = run_tagged(noise(100), [(4, "rx_time", stamp(0))], multirate.resampler_cc(1e6, 1e5))
    assert times_in(sink, epoch=0) == [(1, approx(6e-6, abs=1e-12))]


def test_a_keyword_turns_the_rewriting_off():
    block = multirate.ddc_cc(1e6, 1e5, 2e5, rewrite_tags=False)
    block.set_center_freq(1e5, sample=500)
    [sink] = run_tagged(noise(1000), usrp_tags(14, 1e6), block)
    assert [(tag.offset, pmt.to_python(tag.value)) for tag in sink.tags()] == [
        (1, (EPOCH, 0.25)), (1, 1e6), (1, 100e6)]


def test_tags_of_the_wrong_type_pass_with_one_warning():
    script = """
from gnuradio import multirate
from streams import found, run_tagged
from support import noise
tags = [(10, "rx_time", 1.5), (20, "rx_time", "noon"), (30, "rx_rate", -1.0)]
[sink] = run_tagged(noise(100), tags, multirate.resampler_cc(10, 1))
assert found(sink, "rx_time") == [(1, 1.5), (2, "noon")] and found(sink, "rx_rate") == [(3, -1)]
"""
    log = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, check=True,
                         text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    assert log.count("rx_time passes") == 1 and log.count("rx_rate passes") == 1


def test_without_a_rate_a_time_is_left_alone():
    block = multirate.fir_decimator_ccf(10, [1])
    [sink] = run_tagged(noise(100), [(14, "rx_time", stamp(EPOCH))], block)
    assert times_in(sink) == [(1, 0)]
    assert run_ports([noise(10)], block)[0].tags() == []
