# SPDX-License-Identifier: GPL-3.0-or-later
"""The blocks' YAML and the examples, compiled with grcc and run."""

import os
import subprocess
import sys

import numpy as np
import pytest
from companion import ROOT, compile_flowgraph, drop, grcc, load, new_flowgraph, platform
from numpy.testing import assert_allclose
from scipy.io import wavfile
from support import finish, middle, split_tone, tone

KEYS = sorted(path.name.split(".")[0] for path in (ROOT / "grc").glob("*.block.yml"))
EXAMPLES = ROOT / "apps" / "examples"


def fields_of(key):
    return {field["id"]: field for field in platform().blocks[key].parameters_data}


def test_every_block_of_every_type_runs_as_dropped(tmp_path):
    flowgraph, names = new_flowgraph(), {}
    for key in KEYS:
        for kind in fields_of(key)["type"]["options"]:
            name = f"{key.removeprefix('multirate_')}_{kind}"
            names[name] = block = drop(flowgraph, key, name, type=kind)
            assert block.is_valid(), block.get_error_messages()
            assert block.category == ["Multirate"] and block.documentation[""]
    made = load(compile_flowgraph(flowgraph, tmp_path))()
    finish(made)
    for name in names:
        assert type(getattr(made, name)).__name__ == name
        assert getattr(made, name).nitems_written(0) > 0
    assert set(names) == {name for name in vars(sys.modules["gnuradio.multirate._blocks"])
                          if not name.startswith("_")}


@pytest.mark.parametrize("key", KEYS)
def test_every_field_is_in_the_generated_code(key):
    templates = platform().blocks[key].templates
    for field in platform().blocks[key].parameters_data:
        if field["id"] not in ("id", "alias", "affinity", "minoutbuf", "maxoutbuf", "comment"):
            assert field["id"] in templates["make"]


@pytest.mark.parametrize("attenuation", [60, 120])
def test_the_spec_reaches_the_block(attenuation, tmp_path):
    flowgraph = new_flowgraph()
    keys = [key for key in KEYS if "optimize" in fields_of(key)]
    for key in keys:
        drop(flowgraph, key, key + "_0", passband="1000 + 500", stopband=2500, ripple_db=0.001,
             attenuation_db=attenuation, optimize="latency")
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
    assert made.down.center_freq() == 1000


@pytest.mark.parametrize("name, fields", [
    ("resampler", {"out_rate": 0}), ("resampler", {"attenuation_db": 200}),
    ("resampler", {"passband": 7000, "stopband": 6000}), ("ddc", {"center_freq": 17000}),
    ("decimator", {"decimation": 0}), ("interpolator", {"stopband": 30000}),
    ("halfband_decimator", {"passband": 5000}), ("fir_decimator", {"taps": "[]"})])
def test_asserts_catch_bad_fields(name, fields):
    block = drop(new_flowgraph(), "multirate_" + name, "bad", **fields)
    assert "Assertion" in " ".join(block.get_error_messages())


def test_generated_cpp_compiles(tmp_path):
    flowgraph = new_flowgraph(output_language="cpp")
    for key in KEYS:
        if "cpp" in platform().blocks[key].flags:
            drop(flowgraph, key, key + "_0")
    compile_flowgraph(flowgraph, tmp_path)
    source = tmp_path / "made" / "made.cpp"
    assert "resampler_cc::make" in source.read_text()
    subprocess.run(["c++", "-std=c++17", "-fsyntax-only", "-I", ROOT / "include", source],
                   check=True)


def run_example(name, folder, *arguments):
    subprocess.run([sys.executable, grcc(EXAMPLES / f"{name}.grc", folder), *arguments],
                   cwd=folder, check=True, timeout=60)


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
