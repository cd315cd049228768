# SPDX-License-Identifier: GPL-3.0-or-later
"""The blocks' YAML and the examples, compiled with grcc and run."""

import os
import re
import socket
import subprocess
import sys

import numpy as np
import pytest
import soundfile
from companion import (EXAMPLES, KEYS, compile_flowgraph, drop, fields_of, fill, grcc, load,
                       new_flowgraph, platform, run_example)
from numpy.testing import assert_allclose
from scipy.io import wavfile
from support import db, finish, middle, split_tone, tone


def test_every_block_of_every_type_runs_as_dropped(tmp_path):
    flowgraph, names = new_flowgraph(), {}
    for key in KEYS:
        for kind in fields_of(key)["type"]["options"]:
            name = f"{key.removeprefix('multirate_')}_{kind}"
            names[name] = block = drop(flowgraph, key, name, type=kind)
            assert block.is_valid(), block.get_error_messages()
            assert block.category[0] == "Multirate" and block.documentation[""]
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    finish(made)
    for name in names:
        assert type(getattr(made, name)).__name__ == name
        assert name.startswith("pdu") or getattr(made, name).nitems_written(0) > 0
    assert set(names) == {name for name in vars(sys.modules["gnuradio.multirate._blocks"])
                          if not name.startswith("_")}


@pytest.mark.parametrize("attenuation", [60, 120])
def test_the_spec_reaches_the_block(attenuation, tmp_path):
    flowgraph = new_flowgraph()
    keys = [key for key in KEYS if "stopband" in fields_of(key)]
    for key in keys:
        drop(flowgraph, key, key + "_0", passband="1000 + 500", stopband=2500, ripple_db=0.001,
             attenuation_db=attenuation)
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    for key in keys:
        plan = getattr(made, key + "_0").plan()
        assert (plan.passband, plan.stopband) == pytest.approx((1500, 2500))
        assert plan.ripple_db <= 0.001 and attenuation <= plan.attenuation_db < attenuation + 20


def test_a_variable_retunes_the_block(tmp_path):
    flowgraph = new_flowgraph()
    drop(flowgraph, "multirate_ddc", "down", center_freq="samp_rate / 8", align=False)
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    assert made.down.center_freq() == 4000 and made.down.delay() > 0
    made.set_samp_rate(8000)
    assert made.down.center_freq() == 1000 and made.down.plan().out_rate == 2000


def test_callbacks_survive_variables_that_are_named_like_keywords(tmp_path):
    """GRC puts `self.` before every such name in a callback."""
    flowgraph = new_flowgraph()
    for name in "in_rate", "passband", "ratio", "slew", "taps", "center_freq":
        fill(flowgraph.new_block("variable"), id=name, value=1)
    keys = [key for key in KEYS if "attenuation_db" in fields_of(key)]
    for key in keys:
        drop(flowgraph, key, key + "_0", attenuation_db="60 * passband")
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    made.set_passband(1.5)
    for key in keys:
        if "multirate.spec" in "".join(platform().blocks[key].templates["callbacks"]):
            assert getattr(made, key + "_0").plan().attenuation_db >= 90


@pytest.mark.parametrize("name, fields", [
    ("resampler", {"out_rate": 0}), ("resampler", {"attenuation_db": 200}),
    ("resampler", {"passband": 7000, "stopband": 6000}), ("ddc", {"center_freq": 17000}),
    ("decimator", {"decimation": 0}), ("interpolator", {"stopband": 30000}),
    ("halfband_decimator", {"passband": 5000}), ("fir_decimator", {"taps": "[]"}),
    ("channelizer", {"select": "[4]"}), ("synthesizer", {"decimation": 4, "reconstruct": True}),
    ("qmf_analysis", {"depths": "[1, 2]"}), ("qmf_synthesis", {"taps": "[1, 2, 1]"}),
    ("ssb_analysis", {"bands": 1}), ("stft_synthesis", {"hop": 300}),
    ("channel_bank", {"rates": "[64000]"}), ("channel_combiner", {"ports": 1})])
def test_asserts_catch_bad_fields(name, fields):
    block = drop(new_flowgraph(), "multirate_" + name, "bad", **fields)
    assert re.search("Assertion \"'[A-Z].*(must|needs)", " ".join(block.get_error_messages()))


def test_a_banks_ports_follow_its_fields(tmp_path):
    flowgraph = new_flowgraph()
    picked = {"channels": 64, "decimation": 48, "select": "[3, 17]"}
    assert len(drop(flowgraph, "multirate_channelizer", "two", **picked).active_sources) == 2
    joined = drop(flowgraph, "multirate_synthesizer", "joined", vector=True, **picked)
    assert [port.vlen for port in joined.active_sinks if port.domain == "stream"] == [2]
    assert len(drop(flowgraph, "multirate_channel_bank", "free", ports=5).active_sources) == 5
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    finish(made)
    assert list(made.two.center_freqs()) == [1500, 8500]
    made.set_samp_rate(16000)
    assert [each and each.center_freq for each in made.free.channels()] == [-4e3, 4e3] + [None] * 3


def test_a_trees_ports_follow_its_fields(tmp_path):
    flowgraph = new_flowgraph()
    drop(flowgraph, "multirate_qmf_analysis", "five", tree="pruned", filter="own",
         taps=["32X", "16C", "16C"])
    drop(flowgraph, "multirate_qmf_synthesis", "octaves", tree="octave", levels=3, filter="64E")
    drop(flowgraph, "multirate_stft_analysis", "frames", type="fc", size=4, hop=2, window="own",
         taps=[1, 1], gains="[samp_rate] * 3")
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    finish(made)
    made.set_samp_rate(5)
    assert (made.five.round_trip_delay(), made.octaves.round_trip_delay()) == (121, 7 * 63)
    assert list(made.frames.gains()) == [5] * 3


@pytest.mark.filterwarnings("ignore:Chunk")  # SciPy skips libsndfile's PEAK chunk
def test_the_wav_example(tmp_path):
    wavfile.write(tmp_path / "in.wav", 44100, 0.5 * tone(19e3 / 44100, 44100, np.float32))
    run_example("resample_wav", tmp_path)
    rate, audio = wavfile.read(tmp_path / "out.wav")
    assert rate == 48000
    assert_allclose(middle(audio), middle(0.5 * tone(19e3 / 48000, 48000).real), atol=1e-3)


def test_the_tuning_example(tmp_path):
    parts = tone(251e3 / 2.4e6, 240_000).view(np.float32)
    np.rint(parts * 64 + 127.5).astype(np.uint8).tofile(tmp_path / "in.cu8")
    run_example("tune_recording", tmp_path)
    gain, rest = split_tone(np.fromfile(tmp_path / "out.cf32", np.complex64), 1 / 48)
    assert gain == pytest.approx(0.5, abs=0.005) and rest < -50


def test_the_examples_that_read_files_run_on_the_made_inputs(tmp_path):
    subprocess.run([sys.executable, EXAMPLES / "make_inputs.py"], cwd=tmp_path, check=True)
    for name in "resample_wav", "ssb_transceiver", "fm_channels":
        run_example(name, tmp_path)
        assert soundfile.read(tmp_path / "out.wav")[0].std(axis=0).min() > 0.03
    run_example("tune_recording", tmp_path)
    station = middle(np.fromfile(tmp_path / "out.cf32", np.complex64))
    assert_allclose(np.abs(station), 0.2, atol=0.01)


def test_the_live_example(tmp_path):
    grcc(EXAMPLES / "live_tuning.grc", tmp_path)
    script = """
import time, live_tuning
application = live_tuning.Qt.QApplication([])
window = live_tuning.live_tuning()
window.start()
window.set_tuning(-3e5)
while window.ddc.nitems_written(0) < 4800:
    time.sleep(0.01)
window.stop()
window.wait()
assert window.ddc.center_freq() == -3e5
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=60,
                   env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})


def test_the_zoom_example(tmp_path):
    grcc(EXAMPLES / "zoom_spectrum.grc", tmp_path)
    script = """
import time, numpy, zoom_spectrum
application = zoom_spectrum.Qt.QApplication([])
window = zoom_spectrum.zoom_spectrum()
probe = zoom_spectrum.blocks.probe_signal_vf(1024)
window.connect(window.decibels, probe)
window.start()
while window.decibels.nitems_written(0) < 12:
    time.sleep(0.01)
window.stop()
window.wait()
assert numpy.allclose(numpy.array(probe.level())[[512, 527]], [0, -40], atol=0.5)
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=60,
                   env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})


def test_the_doppler_example(tmp_path):
    run_example("doppler_tracking", tmp_path)
    steady = middle(np.fromfile(tmp_path / "out.cf32", np.complex64))
    assert len(steady) == 2000 and np.abs(steady / steady[0] - 1).max() < 0.02


def test_the_burst_example(tmp_path):
    run_example("burst_transmitter", tmp_path)
    bursts = np.fromfile(tmp_path / "out.cf32", np.complex64).reshape(3, -1)
    assert_allclose(bursts[1:], bursts[:2], atol=1e-6)
    assert np.abs(bursts[:, [0, -1]]).max() < 1e-3 < 1 < np.abs(bursts).max()


def test_the_fm_example(tmp_path):
    seconds = np.arange(1_200_000) / 2.4e6
    stations = [(-612.5e3, 400), (100e3, 700), (112.5e3, 1000)]
    band = sum(np.exp(2j * np.pi * offset * seconds + 1j * np.sin(2 * np.pi * pitch * seconds))
               for offset, pitch in stations)
    band.astype(np.complex64).tofile(tmp_path / "in.cf32")
    run_example("fm_channels", tmp_path)
    rate, tracks = wavfile.read(tmp_path / "out.wav")
    for track, (_, pitch) in zip(tracks[1000:3000].T, stations):
        power = np.abs(np.fft.rfft(track)) ** 2
        assert power[pitch * len(track) // rate] > 0.999 * power.sum()


def test_the_zeromq_examples(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as first, \
            socket.create_server(("127.0.0.1", 0)) as second:
        addresses = [f"--{name}=tcp://127.0.0.1:{each.getsockname()[1]}"
                     for name, each in (("first", first), ("second", second))]
    script = grcc(EXAMPLES / "zeromq_sender.grc", tmp_path)
    with subprocess.Popen([sys.executable, script, *addresses]) as sender:
        try:
            run_example("zeromq_receiver", tmp_path, "--samples=5000", *addresses)
        finally:
            sender.kill()
    gain, rest = split_tone(np.fromfile(tmp_path / "first.cf32", np.complex64), 1 / 50)
    assert abs(gain) == pytest.approx(1, abs=0.006) and rest < -50
    assert db(middle(np.fromfile(tmp_path / "second.cf32", np.complex64))) < -80
