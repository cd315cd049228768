# SPDX-License-Identifier: GPL-3.0-or-later
"""Each recording goes through our blocks in a flowgraph, and then to its decoder."""

import subprocess
import sys
from pathlib import Path

import pytest
from gnuradio import gr, multirate
from recordings import FOLDER, check_messages, decode, entry_for, stored_samples
from support import finish, run, samples_in, sink_for, source_of


def test_mode_s_decodes_at_the_decoders_rate(tmp_path):
    entry = entry_for("modes")
    block = multirate.ddc_bc(2e6, 2.4e6, 0, multirate.spec(0.9e6, 1.1e6), offset_binary=True)
    check_messages(entry, decode(entry, run(block, stored_samples(entry)), tmp_path))


def test_packet_audio_decodes_at_the_decoders_rate(tmp_path):
    entry = entry_for("ax25")
    audio = run(multirate.resampler_ff(48000, 22050), stored_samples(entry))
    check_messages(entry, decode(entry, audio, tmp_path))


def test_the_tyre_sensor_decodes_only_when_tuned_the_right_way(tmp_path):
    entry = entry_for("tpms")
    case = entry["down_converted"]
    for offset, expected in (case["offset_hz"], entry["expected"]), (-case["offset_hz"], []):
        narrow = run(multirate.ddc_cc(1e6, 250e3, offset), stored_samples(entry))
        assert decode(case, narrow, tmp_path) == expected


@pytest.mark.parametrize("name", ["ert", "danfoss", "acurite", "fineoffset", "x10"])
def test_a_round_trip_at_an_offset_keeps_the_messages(name, tmp_path):
    entry = entry_for(name)
    rate = entry["rate"]
    wide, offset = 4.1667 * rate, 1.21 * rate
    wanted = multirate.spec(0.45 * rate, 0.55 * rate)
    down = multirate.ddc_cc(wide, rate, offset, wanted)
    flowgraph, sink = gr.top_block(), sink_for(down)
    flowgraph.connect(source_of(stored_samples(entry)),
                      multirate.ddc_bc(rate, rate, 0, offset_binary=True),
                      multirate.duc_cc(rate, wide, offset, wanted), down, sink)
    finish(flowgraph)
    check_messages(entry, decode(entry, samples_in(sink), tmp_path))


@pytest.mark.parametrize("name", [None, "danfoss", "ax25"])
def test_the_demo_reports_the_plan_the_rejection_and_the_speed(name):
    arguments = [FOLDER / entry_for(name)["file"]] if name else []
    demo = Path(__file__).resolve().parents[3] / "apps" / "demo.py"
    text = subprocess.check_output([sys.executable, demo, *arguments], text=True)
    assert ("test signal" in text) == (name is None)
    assert "multiplies per input" in text and "MS/s" in text
    assert float(text.split("rejection:")[1].split()[0]) >= 80
