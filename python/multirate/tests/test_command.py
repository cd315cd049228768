# SPDX-License-Identifier: GPL-3.0-or-later
"""What gr_multirate's commands compute, and how they behave in pipes and in trouble."""

import json
import os
import pty
import resource
import select
import signal
import subprocess
import sys
import termios
import time
import tty

import numpy as np
import pytest
import soundfile
from command import all_of, call, refused, succeed, write_sigmf
from gnuradio import multirate
from gnuradio.multirate import core, plots
from gnuradio.multirate.cli import pieces
from gnuradio.multirate.files import open_recording
from numpy.testing import assert_allclose, assert_array_equal
from recordings import FOLDER, entry_for, messages_in
from support import db, middle, noise, tone

SAMPLES = noise(300_001)
DDC = ["ddc", "-", "-", "--in-format=cf32", "--in-rate=1M", "--offset", "-40k", "--out-rate=250k"]


@pytest.fixture
def folder(tmp_path):
    SAMPLES.tofile(tmp_path / "in_100M_1000k.cf32")
    (tmp_path / "in.cf32").symlink_to("in_100M_1000k.cf32")
    return tmp_path


def aligned(system, samples):
    return np.concatenate([system.process(samples), system.flush()])


def floats(path):
    return np.fromfile(path, np.complex64)


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("rate", [48e3, 713371.2345, 1e6, 2.5e6])
def test_resample_equals_the_function(rate, jobs, folder):
    assert succeed(folder, "resample", "in_100M_1000k.cf32", "out.cf32", "--out-rate", rate,
                   "--attenuation-db", 100, "--jobs", jobs) == ""
    expected = multirate.resample(SAMPLES, 1e6, rate, multirate.spec(attenuation_db=100))
    assert_allclose(floats(folder / "out.cf32"), expected, atol=1e-6)


@pytest.mark.parametrize("tuning", [["--offset", "-40k"], ["--freq", "99.96MHz", "--jobs", "2"]])
def test_ddc_equals_the_core(tuning, folder):
    succeed(folder, "ddc", "in_100M_1000k.cf32", "out.cf32", "--out-rate", "2.5e5", *tuning)
    expected = aligned(core.ddc(1e6, 250e3, -40e3, align=True), SAMPLES)
    assert_allclose(floats(folder / "out.cf32"), expected, atol=1e-6)


@pytest.mark.parametrize("jobs", [1, 2])
def test_uniform_channels_get_names_that_describe_them(jobs, folder):
    succeed(folder, "channelize", "in_100M_1000k.cf32", "a/b", "--channels", 16, "--decimation", 8,
            "--jobs", jobs)
    expected = aligned(core.channelizer(1e6, 16, 8, align=True), SAMPLES)
    recordings = [open_recording(path) for path in sorted((folder / "a/b").iterdir())]
    assert [each.center_freq for each in recordings] == list(100e6 + np.fft.fftfreq(16, 1e-6))
    assert {each.rate for each in recordings} == {125e3}
    assert_allclose(np.hstack([all_of(each) for each in recordings]), expected, atol=1e-6)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("count", [2, 40])
def test_free_channels_equal_the_core(count, jobs, folder):
    channels = [(-1e4 * i - 0.5, 11025 if i % 2 else 8000) for i in range(count)]
    succeed(folder, "channelize", "in.cf32", "out", "--in-rate", "1M", "--jobs", jobs,
            "--channel", *[f"{offset}:{rate}" for offset, rate in channels])
    bank = core.channel_bank(1e6, channels)
    paths = sorted((folder / "out").iterdir())
    for path, *parts in zip(paths, bank.process(SAMPLES), bank.flush(), strict=True):
        assert_allclose(floats(path), np.concatenate(parts), atol=1e-6)


def test_labels_stay_text_and_inside_the_folder(folder):
    labels = ["../../up", "/etc/x", "Süd 25k", "a\nb" * 200, "$(touch x)", "same", "same"]
    (folder / "list.json").write_text(json.dumps([[0, 1e4, label] for label in labels]))
    before = set(folder.iterdir())
    succeed(folder, "channelize", "in.cf32", "out", "--in-rate=1M", "--channel-list", "list.json",
            "--out-format", "sigmf:cs16")
    assert set(folder.iterdir()) - before == {folder / "out"}
    paths = sorted((folder / "out").glob("*.sigmf-meta"))
    assert [open_recording(each).metadata["global"]["core:description"] for each in paths] == labels
    assert paths[2].name == "ch2_Süd-25-k_10k.sigmf-meta"


def test_a_label_that_the_locale_cannot_spell_still_names_a_file(folder):
    (folder / "list.json").write_text(json.dumps([[0, 1e4, "Süd"]]))
    succeed(folder, "channelize", "in.cf32", "out", "--in-rate=1M", "--channel-list", "list.json",
            env={**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"})
    assert [path.name for path in (folder / "out").iterdir()] == ["ch0_S-d_10k.cf32"]


def test_stereo_audio_keeps_its_channels(tmp_path):
    audio = noise(8820, np.float32).reshape(-1, 2)
    soundfile.write(tmp_path / "in.wav", audio, 44100, "FLOAT")
    words = ["resample", "in.wav", "out.wav", "--out-rate", "48k", "--force"]
    assert "I and Q; for stereo, give --audio" in succeed(tmp_path, *words)
    assert "taken as audio" in succeed(tmp_path, *words, "--audio", "--out-format", "s24")
    output, rate = soundfile.read(tmp_path / "out.wav")
    assert (rate, soundfile.info(tmp_path / "out.wav").subtype) == (48000, "PCM_24")
    assert_allclose(output, multirate.resample(audio, 44100, 48000, axis=0), atol=1e-6)


def test_rf64_is_written_and_its_clipping_counted(tmp_path):
    np.array([2, 0.5, -3], np.float32).tofile(tmp_path / "in_1k.f32")
    notes = succeed(tmp_path, "resample", "in_1k.f32", "out.rf64", "--out-rate=1k",
                    "--out-format=s16")
    assert "2 values were clipped" in notes
    assert soundfile.info(tmp_path / "out.rf64").format == "RF64"
    assert list(soundfile.read(tmp_path / "out.rf64", dtype="int16")[0]) == [32767, 16384, -32768]


def test_plan_prints_and_draws(tmp_path):
    words = ["plan", "--in-rate", "2.4M", "--out-rate", "48000", "--passband", "20 kHz"]
    planned = core.resampler(2.4e6, 48e3, multirate.spec(20e3)).plan()
    assert str(planned) in call(tmp_path, *words, "--plot", "plan.png").stdout.decode()
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")
    fields = json.loads(call(tmp_path, *words, "--json").stdout)
    assert (fields["delay"], len(fields["stages"])) == (planned.delay, len(planned.stages))
    single = len(multirate.design.lowpass(2.4e6, 20e3, 24e3)) / 2 / 50
    assert fields["single_stage_multiplies_per_input"] == pytest.approx(single, rel=0.05)


@pytest.mark.parametrize("system", [
    core.resampler(50, 1), core.resampler(1, 3.7), core.duc(1, 0.3, 0), core.synthesizer(8, 8, 4),
    core.channelizer(8, 8, 4), core.channel_bank(100, [(0, 1)] * 50)], ids=lambda each: type(each))
def test_a_plot_shows_the_measured_response(system, tmp_path):
    planned = system.plan()
    whole, ripple, _ = planned.plot(tmp_path / "plan.png").axes
    frequencies, levels = whole.lines[0].get_data()
    assert np.abs(ripple.lines[0].get_ydata()).max() == pytest.approx(planned.ripple_db, abs=0.003)
    assert -92 < levels[frequencies >= planned.stopband].max() <= 0.1 - planned.attenuation_db


def test_info_describes_and_draws(tmp_path):
    path = write_sigmf(tmp_path / "x", tone(0.25, 50000), [{"core:sample_start": 0,
                       "core:frequency": 1e8}], core_description="a\x1b[2Jb")
    text = call(tmp_path, "info", path, "--plot", "w.png").stdout.decode()
    assert all(word in text for word in ("1000000", "100 MHz", "50000", "0.05", "a\\x1b[2Jb"))
    assert (tmp_path / "w.png").read_bytes().startswith(b"\x89PNG")
    levels = plots.waterfall_figure(open_recording(path)).axes[0].images[0].get_array()
    assert np.all(np.argmax(levels, axis=1) == 0.75 * levels.shape[1]) and abs(levels.max()) < 0.01


def test_a_pipe_answers_at_once_and_may_be_closed():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(["gr_multirate", *DDC], bufsize=0, **pipes) as process:
        process.stdin.write(tone(-0.04, 1000).tobytes() + b"abc")
        assert select.select([process.stdout], [], [], 60)[0]
        assert_allclose(np.frombuffer(process.stdout.read(1600), np.complex64)[50:], 1, atol=0.006)
        process.stdout.close()
        process.stdin.write(bytes(8005))
        assert process.wait(60) == 0 and process.stderr.read() == b""


def test_wav_can_come_from_a_pipe_and_go_to_a_file(tmp_path):
    soundfile.write(tmp_path / "in.wav", tone(0.1, 8000).real / 2, 8000, "PCM_16")
    succeed(tmp_path, "resample", "-", "out.wav", "--in-format", "wav", "--out-rate", "16k",
            input=(tmp_path / "in.wav").read_bytes())
    assert (tmp_path / "out.wav").read_bytes()[:4] == b"RIFF"
    assert_allclose(middle(soundfile.read(tmp_path / "out.wav")[0]),
                    middle(tone(0.05, 16000).real / 2), atol=0.003)


def test_progress_shows_on_a_terminal(tmp_path):
    terminal, ours = pty.openpty()
    tty.setraw(ours)
    termios.tcsetwinsize(ours, (24, 80))
    with subprocess.Popen(["gr_multirate", *DDC], stdin=subprocess.PIPE, stderr=ours,
                          stdout=subprocess.DEVNULL, bufsize=0) as process:
        for _ in range(600):
            process.stdin.write(bytes(8000))
            if select.select([terminal], [], [], 0.1)[0]:
                break
        os.close(ours)
        process.stdin.close()
        assert b"S/s" in os.read(terminal, 1000)
    os.close(terminal)


@pytest.mark.parametrize("words, cause", [
    ("resample in.cf32 out.cf32 --out-rate 48k", "--in-rate"),
    ("resample missing.cf32 out.cf32 --out-rate 48k", "missing.cf32: No such file"),
    ("resample - out.cf32 --out-rate 48k", "--in-format"),
    ("resample IN out.bin --out-rate 48k", "--out-format"),
    ("resample IN out.f32 --out-rate 48k", "use cf32"),
    ("resample IN out.wav --out-rate 44100.5", "whole number"),
    ("resample IN no/out.cf32 --out-rate 48k", "no/out.cf32: No such file"),
    ("resample IN out.cf32 --out-rate 4,8k", "'4,8k' is not a number"),
    ("resample IN out.cf32 --out-rate nan", "'nan' is not a number"),
    ("resample IN out.cf32 --out-rate -5", "out_rate is -5"),
    ("resample IN out.cf32 --out-rate 48k --attenuation-db 500", "attenuation_db is 500"),
    ("resample IN in.cf32 --out-rate 48k --force", "is the input"),
    ("resample IN . --out-rate 48k --out-format cf32 --force", "is a folder"),
    ("resample IN out.cf32", "--out-rate"),
    ("resample IN out.cf32 --out-rate 48k --jobs 0", "--jobs"),
    ("ddc in.cf32 out.cf32 --in-rate 1M --out-rate 48k --freq 100M", "--in-freq"),
    ("ddc IN out.cf32 --out-rate 48k --freq 101M", "99500000 to 100500000"),
    ("channelize IN out --channels 5000", "2 to 4096"),
    ("channelize IN out --channel 0:1k --channel 0:2M", "--channel number 2: rate is 2000000"),
    ("channelize IN a/b --channel 0:1k 0:0.5 --out-format sigmf", "SigMF cannot hold"),
    ("plan --in-rate 1 --out-rate 2 --plot x.doc", ".png"), ("", "COMMAND")])
def test_a_mistake_gets_one_line_and_changes_nothing(words, cause, folder):
    assert cause in refused(folder, *words.replace("IN", "in_100M_1000k.cf32").split())


def test_standard_output_may_not_be_the_input(folder):
    with (folder / "in.cf32").open("r+b") as file:
        result = subprocess.run(["gr_multirate", "resample", "in.cf32", "-", "--in-rate=2",
                                 "--out-rate=1"], cwd=folder, stdout=file, stderr=subprocess.PIPE)
    assert b"is the input" in result.stderr
    assert_array_equal(floats(folder / "in.cf32"), SAMPLES)


def test_an_existing_output_is_replaced_only_by_force(folder):
    words = ["resample", "in_100M_1000k.cf32", "out.cf32", "--out-rate", "1M"]
    (folder / "out.cf32").write_bytes(b"precious")
    assert "--force" in refused(folder, *words)
    succeed(folder, *words, "--force")
    assert_array_equal(floats(folder / "out.cf32"), SAMPLES)


@pytest.mark.parametrize("name", ["out.cf32", "out.wav", "out.sigmf-meta", "out.sigmf"])
def test_a_full_disk_leaves_nothing(name, folder):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    assert "too large" in refused(folder, "resample", "in_100M_1000k.cf32", name, "--out-rate=500k",
                                  preexec_fn=limit)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_nothing(number, tmp_path):
    words = ["channelize", "-", "out", "--in-format=cu8", "--in-rate=1M", "--channels=4"]
    with subprocess.Popen(["gr_multirate", *words], cwd=tmp_path, stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(bytes(1_000_000))  # returns only once the command is reading
        process.send_signal(number)
        assert process.wait(60) == 128 + number and process.stderr.read() == b""
    assert not list(tmp_path.iterdir())


def test_clipping_and_a_partial_sample_are_reported(tmp_path):
    (tmp_path / "in.cf32").write_bytes(np.array([2, 0.5j, -3j], np.complex64).tobytes() + b"xyz")
    notes = succeed(tmp_path, "resample", "in.cf32", "out.cs8", "--in-rate=1", "--out-rate=1")
    assert "last 3 bytes" in notes and "2 values were clipped" in notes
    assert list(np.fromfile(tmp_path / "out.cs8", np.int8)) == [127, 0, 0, 64, 0, -128]


@pytest.mark.parametrize("jobs", [1, 2])
def test_memory_does_not_follow_the_recordings_length(jobs, tmp_path):
    with (tmp_path / "in.cs16").open("wb") as file:
        file.truncate(2 * 10 ** 9)  # sparse
    script = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
              "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
    kilobytes = subprocess.check_output(
        [sys.executable, "-c", script, "gr_multirate", "resample", "in.cs16", "out.cs8",
         "--in-rate=2.4M", "--out-rate=48k", f"--jobs={jobs}"], cwd=tmp_path)
    assert int(kilobytes) < 150_000 and (tmp_path / "out.cs8").stat().st_size == 2 * 10 ** 7
    (tmp_path / "out.cs8").unlink()


def test_a_cluster_finishes_although_a_worker_is_killed(tmp_path):
    distributed = pytest.importorskip("distributed")
    samples = np.tile(noise(1_000_003), 8)
    samples.tofile(tmp_path / "in.cf32")
    words = ["gr_multirate", "ddc", "in.cf32", "-", "--in-rate=1M", "--out-rate=123k",
             "--offset=1k"]
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                                  dashboard_address="127.0.0.1:0", silence_logs=100,
                                  local_directory=tmp_path) as cluster, \
            distributed.Client(cluster) as client, \
            subprocess.Popen([*words, "--scheduler", cluster.scheduler_address], cwd=tmp_path,
                             stdout=subprocess.PIPE) as process:
        data = process.stdout.read(8)  # the command now waits on the pipe, with pieces in hand
        while not (holders := [name for name, keys in client.has_what().items() if keys]):
            time.sleep(0.01)
        os.kill(client.run(os.getpid)[holders[0]], signal.SIGKILL)
        data += process.stdout.read()
        assert process.wait(60) == 0
    assert_allclose(np.frombuffer(data, np.complex64),
                    aligned(core.ddc(1e6, 123e3, 1e3, align=True), samples), atol=1e-6)


def test_a_cluster_that_has_no_workers_left_is_given_up(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(pieces, "_POLL_SECONDS", 0.1)
    monkeypatch.setattr(pieces, "_WORKER_SECONDS", 0.1)
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                                  silence_logs=100) as cluster, \
            distributed.Client(cluster) as client, pytest.raises(TimeoutError, match="workers"):
        pieces._result_of(client.submit(abs, 1), client)


def test_the_absence_of_dask_is_explained(folder):
    (folder / "distributed.py").write_text("raise ImportError")
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1",
                   "PYTHONPATH": f"{folder}:{os.environ.get('PYTHONPATH', '')}"}
    assert "python3-distributed" in refused(
        folder, "resample", "in_100M_1000k.cf32", "out.cf32", "--out-rate=1k",
        "--scheduler=unused", env=environment)


def decoder_for(source, rate):
    return ["rtl_433", "-c", "0", "-F", "json", "-Y", "classic", "-s", rate, "-r", source]


@pytest.mark.parametrize("ending", ["f32.wav", "s16-rf64.wav", "s16.wav", "s24-extensible.wav",
                                    "u8.wav", "ci16.sigmf-meta"])
def test_the_tyre_sensor_decodes_from_every_container(ending, tmp_path):
    entry_for("tpms")
    succeed(tmp_path, "ddc", FOLDER / "formats" / f"tpms_315M_1000k_{ending}", "out.cs16",
            "--freq", "314.96M", "--out-rate", "500k")  # at 250k, even SciPy's output fails
    decoded = subprocess.run(decoder_for("cs16:out.cs16", "500000"), cwd=tmp_path,
                             capture_output=True)
    assert messages_in(decoded.stdout) == [{
        "model": "PMV-107J", "type": "TPMS", "id": "0528a510", "status": 48, "battery_ok": 0,
        "counter": 2, "failed": "OK", "pressure_kPa": 116.56, "temperature_C": 21.0, "mic": "CRC"}]


def test_the_tyre_sensor_decodes_through_a_pipe():
    entry = entry_for("tpms")
    with subprocess.Popen(["cat", FOLDER / entry["file"]], stdout=subprocess.PIPE) as cat, \
            subprocess.Popen(["gr_multirate", *DDC, "--out-format=cs16"], stdin=cat.stdout,
                             stdout=subprocess.PIPE) as ours:
        decoded = subprocess.run(decoder_for("cs16:-", "250000"), stdin=ours.stdout,
                                 capture_output=True)
    assert messages_in(decoded.stdout) == entry["expected"]


def test_a_real_recording_is_tuned_to_a_complex_one(tmp_path):
    np.rint(16384 * tone(0.26, 40000).real).astype(">i2").tofile(tmp_path / "IN ÄÖ.S16_BE")
    succeed(tmp_path, "ddc", "IN ÄÖ.S16_BE", "out.cf64", "--in-rate=1M", "--offset=250k",
            "--out-rate=100k")
    output = np.fromfile(tmp_path / "out.cf64", np.complex128)
    assert db(middle(output - tone(0.1, 4000) / 2)) < -50
