# SPDX-License-Identifier: GPL-3.0-or-later
"""The book's applications, run as a user would."""

import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile
from companion import EXAMPLES, run_example
from gnuradio import multirate
from gnuradio.multirate import design
from scipy import signal
from support import db, middle, run, tone

SPEECH = Path("/usr/share/sounds/alsa/Front_Center.wav")  # from alsa-utils


def figures_from(name, *arguments):
    printed = subprocess.run([sys.executable, EXAMPLES / name, *arguments], check=True, text=True,
                             capture_output=True).stdout
    return [float(figure) for figure in re.findall(r"(\S+) dB", printed)], printed


@pytest.mark.parametrize("sideband", ["usb", "lsb"])
def test_the_transceiver_carries_speech(sideband, tmp_path):
    run_example("ssb_transceiver", tmp_path, f"--in-file={SPEECH}", f"--sideband={sideband}")
    heard, rate = soundfile.read(tmp_path / "out.wav")
    band = signal.firwin(2001, [400, 2900], window=("kaiser", 9), pass_zero=False, fs=rate)
    spoken, heard = (np.convolve(x, band) for x in (soundfile.read(SPEECH)[0], heard))
    spoken, heard = (signal.resample_poly(x, 2, 1) for x in (spoken, heard))  # to the air's rate
    spoken = signal.hilbert(spoken)  # since the two carriers' phases differ
    delay = np.argmax(np.abs(signal.correlate(heard, spoken))) - len(spoken) + 1
    spoken, heard = spoken[6000:120000], heard[delay:][6000:120000]  # past the click
    phase = np.exp(1j * np.angle(np.vdot(spoken, heard)))
    assert db(heard - (spoken * phase).real) - db(heard) < -40


def test_the_transmultiplexer():
    (crosstalk, error), _ = figures_from("transmultiplexer.py")
    assert crosstalk < -80 and error < -80
    translate = runpy.run_path(EXAMPLES / "transmultiplexer.py")["translate"]
    line, _ = translate(np.outer(tone(1 / 8, 800).real, np.ones(12)))
    levels = np.abs(np.fft.rfft(line[4480:][:11200])) / 5600
    assert list(np.flatnonzero(levels > 1e-4) * 20) == list(range(61000, 108000, 4000))


def test_the_sub_band_coder_beats_pcm(tmp_path):
    (coded, adaptive, plain), printed = figures_from("subband_coder.py", SPEECH, tmp_path / "o.wav")
    assert "24000 bit/s" in printed and coded > adaptive + 3 and coded > plain + 6
    spoken = signal.resample_poly(soundfile.read(SPEECH)[0], 1, 6, window=("kaiser", 8))
    assert db(soundfile.read(tmp_path / "o.wav")[0] - spoken) - db(spoken) < 1 - coded


def test_delta_modulation_gains_6_db_or_more_for_each_doubling():
    ratios, _ = figures_from("delta_modulation.py", SPEECH)
    assert len(ratios) == 4 and min(np.diff(ratios)) > 6 and ratios[-1] > 30


def test_sonar_storage():
    [error], printed = figures_from("sonar_storage.py")
    assert "8192 samples stored in 1024" in printed and error < -40


@pytest.mark.parametrize("low, high, attenuation", [(0.4, 0.4125, 69.4), (0.395, 0.4175, 54.2)])
def test_kraemers_own_sonar_filter(low, high, attenuation):
    bands = [(0, 0.375, 0, 0.1), (low, high, 1, 1), (0.4375, 0.5, 0, 0.1)]
    taps = design.equiripple(1, bands, 128)
    measured = design.measure(1, taps, bands)
    assert measured.attenuation_db == pytest.approx(attenuation, abs=0.3)
    ripple = 10 ** (measured.ripple_db / 20) - 1
    assert ripple == pytest.approx(10 ** (1 - attenuation / 20), rel=0.05)
    echo = tone(0.406, 8192, np.float32)
    stored = run(multirate.fir_decimator_fff(8, taps), echo + tone(0.2, 8192, np.float32))
    restored = run(multirate.fir_interpolator_fff(8, 8 * taps), stored)
    assert len(stored) == 1024
    assert np.abs(middle(restored[127:] - echo[:-127])).max() < 3 * ripple
