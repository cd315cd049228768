# SPDX-License-Identifier: GPL-3.0-or-later
"""The readers and writers of recordings and channel lists."""

import hashlib
import io
import json
import os
import tarfile

import numpy as np
import pytest
import soundfile
from command import all_of, refused, succeed, write_sigmf
from gnuradio import multirate
from gnuradio.multirate import cli
from gnuradio.multirate.files import open_recording
from gnuradio.multirate.files.channel_list import read_channel_list
from gnuradio.multirate.files.encoding import Encoding
from gnuradio.multirate.files.names import facts_in
from gnuradio.multirate.quantities import hertz
from numpy.testing import assert_allclose, assert_array_equal
from recordings import FOLDER, entry_for
from scipy.io import wavfile
from support import noise

DATATYPES = [f"{kind}{part}{order}" for kind in "cr" for part in ("f32", "f64", "i32", "i16", "u32",
             "u16") for order in ("_le", "_be")] + ["ci8", "cu8", "ri8", "ru8"]


def test_numbers_may_be_written_in_many_ways():
    for text in "2400000", "2.4e6", "2.4M", "2400k", "2.4MHz", "2.4 MS/s", "+.0024G", "2 400 000":
        assert hertz(text) == 2.4e6
    assert hertz("314.96M") == 314_960_000 and hertz("\u221240k") == -40e3
    for text in "", "k", "inf", "1e999", "2,400", "2.4.1", "5 apples", "1kk":
        with pytest.raises(ValueError, match="not a number"):
            hertz(text)


@pytest.mark.parametrize("stem, frequency, rate", [
    ("gqrx_20210618_231751_145000000_2400000_fc", 145e6, 2.4e6),
    ("g001_433.92M_250k", 433.92e6, 250e3), ("G001_868M_1024K", 868e6, 1.024e6),
    ("SDRSharp_20150804_204253Z_101100kHz_IQ", 101.1e6, None),
    ("SDRSharp_20200101_000000Z_7074000Hz_IQ", 7.074e6, None),
    ("baseband_100000000Hz_12-34-56_01-02-2023", 1e8, None),
    ("café 2.048Msps 1.42GHz (1)", 1.42e9, 2.048e6), ("take_2.4M", 2.4e6, None),
    ("gqrx_20210618_231751_145000000_2400000_fc_48k", 145e6, None),
    ("from_250k_to_48k", None, None), ("track10k", None, None), ("x_2,4Msps", None, None)])
def test_names_give_what_they_state_and_no_more(stem, frequency, rate):
    assert (facts_in(stem).center_freq, facts_in(stem).rate) == (frequency, rate)


def test_a_flag_wins_over_a_name(tmp_path):
    path = tmp_path / "gqrx_20210618_231751_145000000_2400000_fc.RAW"
    noise(10).tofile(path)
    recording = open_recording(path, rate=5)
    assert (recording.rate, recording.center_freq) == (5, 145e6)
    assert recording.start_time == "2021-06-18T23:17:51Z"
    assert_array_equal(all_of(recording)[:, 0], noise(10))


@pytest.mark.parametrize("datatype", DATATYPES)
def test_every_sigmf_datatype_is_read_and_written(datatype, tmp_path):
    kind, bits = datatype[1], int(datatype[2:].split("_")[0])
    scale = 1 if kind == "f" else 2 ** (bits - 1)
    zero = scale - 0.5 if kind == "u" else 0
    stored = (np.linspace(-0.9, 0.9, 12) * scale + zero).astype(
        f"{'>' if datatype.endswith('be') else '<'}{kind}{bits // 8}")
    recording = open_recording(write_sigmf(tmp_path / "x", stored, core_datatype=datatype,
                                           core_num_channels=3))
    samples = all_of(recording)
    assert samples.shape == (2 if datatype[0] == "c" else 4, 3)
    assert_allclose(samples.ravel().view(np.float32), (stored - float(zero)) / scale, atol=1e-7)
    written, clipped = Encoding.named(datatype).encode(samples)
    assert (written.dtype, clipped) == (stored.dtype, 0)
    assert Encoding.named(datatype).sigmf_name == datatype
    assert_allclose(written.astype(float), stored.astype(float), atol=1e-7 * scale)


@pytest.mark.parametrize("name", ["out.sigmf-meta", "out.sigmf"])
def test_sigmf_metadata_is_carried_over_and_rescaled(name, tmp_path):
    pairs = (noise(40000, np.float32) * 30000).astype("<i2")
    write_sigmf(tmp_path / "in", pairs, core_datatype="ci16_le", core_num_channels=2, my_notes=[1],
                core_sha512="0" * 128, captures=[
        {"core:sample_start": 0, "core:frequency": 1e8, "core:datetime": "2020-12-31T23:59:59Z"},
        {"core:sample_start": 5004, "core:frequency": 2e8, "core:global_index": 9000, "my:x": 1,
         "core:datetime": "2021-01-01 05:30:00.000001+0530"}], annotations=[
        {"core:sample_start": 7000, "core:sample_count": 2, "core:freq_lower_edge": 1e3,
         "core:freq_upper_edge": 2e3},
        {"core:sample_start": 1000, "core:sample_count": 3000, "core:label": "é",
         "core:freq_lower_edge": 1e8, "core:freq_upper_edge": 1.001e8}])
    succeed(tmp_path, "ddc", "in.sigmf-data", name, "--offset=5k", "--out-rate=100k")
    recording = open_recording(tmp_path / name)
    data = all_of(recording)
    assert recording.metadata == {
        "global": {"core:datatype": "cf32_le", "core:sample_rate": 1e5, "core:version": "1.2.0",
                   "core:num_channels": 2, "my:notes": [1],
                   "core:sha512": hashlib.sha512(data.tobytes()).hexdigest()},
        "captures": [
            {"core:sample_start": 0, "core:frequency": 100_005_000,
             "core:datetime": "2020-12-31T23:59:59Z"},
            {"core:sample_start": 500, "core:frequency": 200_005_000, "core:global_index": 900,
             "my:x": 1, "core:datetime": "2020-12-31T23:59:59.999997000Z"}],
        "annotations": [
            {"core:sample_start": 100, "core:sample_count": 300, "core:label": "é",
             "core:freq_lower_edge": 1e8, "core:freq_upper_edge": 1.001e8},
            {"core:sample_start": 700, "core:sample_count": 1, "core:freq_lower_edge": -4e3,
             "core:freq_upper_edge": -3e3}]}
    second = (pairs / 32768).view(complex)[1::2]
    assert_allclose(data[:900, 1],
                    multirate.core.ddc(1e6, 1e5, 5e3, align=True).process(second)[:900], atol=1e-6)
    assert len(list(tmp_path.iterdir())) == (3 if name.endswith("f") else 4)


def test_fields_outside_the_schemas_sections_move_into_global(tmp_path):
    path = write_sigmf(tmp_path / "in", noise(5))
    path.write_text(json.dumps({**json.loads(path.read_text()), "remarks": "kept"}))
    succeed(tmp_path, "resample", path, "out.sigmf-meta", "--out-rate=2M")
    written = json.loads((tmp_path / "out.sigmf-meta").read_text())
    assert set(written) == {"global", "captures", "annotations"}
    assert written["global"]["remarks"] == "kept"


def test_a_dataset_with_headers_is_read_around_them(tmp_path):
    (tmp_path / "odd.dat").write_bytes(b"HH\x01\x02hhh\x03\x04\x05T")
    path = write_sigmf(tmp_path / "x", b"", [{"core:sample_start": 0, "core:header_bytes": 2},
                                             {"core:sample_start": 2, "core:header_bytes": 3}],
                       core_datatype="ri8", core_dataset="odd.dat", core_trailing_bytes=1)
    assert list(all_of(open_recording(path))[:, 0] * 128) == [1, 2, 3, 4, 5]
    assert list(np.concatenate(list(open_recording(path).read(9, 1, 4)))[:, 0] * 128) == [2, 3, 4]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_metadata_may_be_saved_by_any_editor(encoding, tmp_path):
    text = write_sigmf(tmp_path / "x", b"", core_author="@").read_text().replace("@", "Zoë")
    (tmp_path / "Mé 1.SIGMF-META").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    noise(5).tofile(tmp_path / "Mé 1.SIGMF-DATA")
    recording = open_recording(tmp_path / "Mé 1.SIGMF-DATA")
    assert (recording.frames, recording.metadata["global"]["core:author"]) == (5, "Zoë")


@pytest.mark.parametrize("fields, cause", [
    ({"core_dataset": "../secret"}, "plain file name"), ({"core_datatype": "cf16_le"}, "datatype"),
    ({"core_datatype": "ci16"}, "byte order"), ({"core_sample_rate": "fast"}, "sample_rate"),
    ({"core_sample_rate": float("nan")}, "finite"), ({"core_sample_rate": 0}, "rate is 0"),
    ({"core_num_channels": 10 ** 9}, "1 to 1000"), ({"core_trailing_bytes": 999}, "shorter"),
    ({"core_metadata_only": True}, "no samples"), ({"captures": [{}]}, r"captures\[0\]"),
    ({"annotations": [{"core:sample_start": -1}]}, "sample_start"),
    ({"core_description": "x" * (17 << 20)}, "16 MB")])
def test_bad_metadata_is_named(fields, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        open_recording(write_sigmf(tmp_path / "x", noise(5), **fields))


def test_an_archive_is_read_in_place_whatever_its_names(tmp_path):
    meta = write_sigmf(tmp_path / "x", b"").read_bytes()
    with tarfile.open(tmp_path / "two.sigmf", "w") as archive:
        for name, data in [("../../a.sigmf-meta", meta), ("../../a.sigmf-data", bytes(noise(9))),
                           ("b/b.sigmf-meta", meta)]:
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
        link = tarfile.TarInfo("b/b.sigmf-data")
        link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "x.sigmf-meta")
        archive.addfile(link)
    assert_array_equal(all_of(open_recording(tmp_path / "two.sigmf", member="a"))[:, 0], noise(9))
    assert "'../../a', 'b/b'" in refused(tmp_path, "info", "two.sigmf")
    assert "no file" in refused(tmp_path, "info", "two.sigmf", "--recording", "b")
    (tmp_path / "cut.sigmf").write_bytes((tmp_path / "two.sigmf").read_bytes()[:700])
    assert "not a whole" in refused(tmp_path, "info", "cut.sigmf")


@pytest.mark.parametrize("container", ["WAV", "WAVEX", "RF64"])
@pytest.mark.parametrize("subtype", ["PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT"])
@pytest.mark.parametrize("claimed", [None, 0, 48, 0xFFFFFFFF])
def test_a_wav_file_is_read_to_its_true_end(container, subtype, claimed, tmp_path, caplog):
    path = tmp_path / "x.WAV"
    soundfile.write(path, noise(2000, float).reshape(-1, 2), 8000, subtype, format=container)
    expected = soundfile.read(path, dtype="float32")[0].view(np.complex64)
    data = bytearray(path.read_bytes())
    if claimed is None:
        data += b"LIST\x04\0\0\0INFO"
    elif container == "RF64":
        data[20:44] = claimed.to_bytes(8, "little") * 3
    else:
        at = data.index(b"data") + 4
        data[4:8] = data[at:at + 4] = claimed.to_bytes(4, "little")
    path.write_bytes(data)
    recording = open_recording(path)
    assert ("unfinished" in caplog.text) == (claimed is not None)
    assert_array_equal(all_of(recording), expected)
    assert_array_equal(next(recording.read(5, 900)), expected[900:905])

    reading, writing = os.pipe()
    with open(writing, "wb") as pipe:
        pipe.write(data)
    assert_array_equal(all_of(open_recording(f"/dev/fd/{reading}", "wav")), expected)
    os.close(reading)


def test_a_wav_length_that_has_wrapped_round_is_not_believed(tmp_path):
    soundfile.write(tmp_path / "x.wav", np.zeros(1000), 8000, "PCM_U8")
    with open(tmp_path / "x.wav", "ab") as file:
        file.write(b"~" * 100)  # samples that could be a chunk's name and length
        file.truncate(44 + 1000 + (1 << 32))
    assert open_recording(tmp_path / "x.wav").frames == 1000 + (1 << 32)


def test_unusual_wav_files(tmp_path):
    soundfile.write(tmp_path / "x.raw", np.full(99, 0.5), 8000, "PCM_32", format="WAV")
    assert_array_equal(all_of(open_recording(tmp_path / "x.raw", "wav")), np.full((99, 1), 0.5))
    data = (tmp_path / "x.raw").read_bytes()
    (tmp_path / "padded.wav").write_bytes(data[:34] + bytes([24]) + data[35:])
    assert "24-bit samples in 4 bytes" in refused(tmp_path, "info", "padded.wav")
    soundfile.write(tmp_path / "gsm.wav", np.zeros(99999), 8000, "GSM610")
    assert "one job" in refused(tmp_path, "resample", "gsm.wav", "o.f32", "--out-rate=4k",
                                "--jobs=2")


def test_an_annotation_at_the_end_stays_within_the_recording(tmp_path):
    path = write_sigmf(tmp_path / "in", bytes(8000), [{"core:sample_start": 0}],
                       [{"core:sample_start": 996, "core:sample_count": 4}])
    assert cli.main(["resample", str(path), str(tmp_path / "o.sigmf-meta"), "--out-rate=100k"]) == 0
    assert json.loads((tmp_path / "o.sigmf-meta").read_text())["annotations"] == [
        {"core:sample_start": 99, "core:sample_count": 1}]


def test_wav_files_from_other_programs_are_read(caplog):
    entry_for("tpms")
    paths = sorted((FOLDER / "formats").glob("test-*.wav"))
    assert [open_recording(path).frames for path in paths] == [441, 4410, 4410, 480, 800, 5, 5]
    assert "unfinished" not in caplog.text
    assert_array_equal(all_of(open_recording(paths[0], audio=True)), wavfile.read(paths[0])[1])


LISTED = [(-12500.5, 24000, "Zoë, north"), (100000, 8000, "")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("text", [
    'offset,rate,label\n-12500.5,24000,"Zoë, north"\n100000,8000,',
    '-12500.5, 24k, "Zoë, north"\r\r# a comment\r1e5, 8 kHz\r',
    "My channels;;\r\n;;\r\nName;Offset (kHz);Rate [kS/s];Notes\r\nZoë, north;-12,5005;24;\r\n"
    ";100;8;x\r\n;;\r\n",
    "offset,rate,label\nkHz,kS/s,-\n-12.5005,24,\"Zoë,\xa0north\"\n100,8,\n",
    'Frequency\nName,Offset/kHz,Rate/kHz\n"Zoë, north" ,-12.5005,24\n# off,5,8\n,100,8',
    "2026 plan\n-12500.5|24k|Zoë, north\n100k|8k",
    "sep=;\n-12.500,5;24.000;Zoë, north\n100.000;8.000\n",
    "Frequency (MHz)\tsample_rate\tlabel\n144.9874995\t24 000\tZoë, north\n145.100\t8000\n",
    'center_freq,rate,label\n144987499.5,"24,000","Zoë, north"\n100k,8k\n',
    '{"channels": [{"Offset": -12500.5, "rate": "24k", "label": "Zoë, north"}, [100000, 8e3]]}'])
def test_a_channel_list_may_be_saved_in_many_ways(text, encoding, tmp_path):
    (tmp_path / "list").write_bytes(text.encode(encoding))
    listed = read_channel_list(tmp_path / "list", 1e6, 145e6)
    assert [(each.offset, each.rate, each.label) for each in listed] == LISTED


@pytest.mark.parametrize("text, cause", [
    ("offset;rate\n\n12,500;8000", "line 3: the offset '12,500' could mean 12.5 or 12500"),
    ("offset,rate\n12,5,8000", "line 2: it has more than 2 cells"),
    ("12,5,8000", "line 1: .* add headings"),
    ("offset,rate\n0,fast", "line 2: the rate 'fast' is not a number"),
    ("frequency,rate\n145.5,8000", "line 2: .* within 500 kHz of 145 MHz"),
    ("offset\n0", "line 2: it has no rate"), ("a,b\n1,2", "line 1: .* headings"),
    ("0,1k,a\n5,2k,b\n5,3k,Total", "line 3: .* totals"),
    ("offset,rate\n0,1k\n#REF!,1k", "line 3: the offset '#REF!'"),
    ('offset,rate,name\n0,1k,"a\n5,1k,b', "line 2: check the quotes"),
    ("offset,rate,name\n-40k,12,5k", "line 2: .* decimal comma"),
    ("offset,rate,rate\n0,1,2", "repeats"), ("offset,rate\n", "no channels"),
    pytest.param("0,1\n" * 5000, "too many", id="long"), ('[{"rate": 1}]', "channel 1: it needs"),
    ("[[0, 1],\n]", "line 2: not JSON"), pytest.param("[" * 100_000, "deeply", id="deep")])
def test_a_doubtful_channel_list_names_the_line_and_the_cause(text, cause, tmp_path):
    (tmp_path / "list").write_text(text)
    with pytest.raises(ValueError, match=cause):
        read_channel_list(tmp_path / "list", 1e6, 145e6)


def test_a_listed_channel_may_have_its_own_spec(tmp_path):
    (tmp_path / "list").write_text(json.dumps([{"offset": 0, "attenuation_db": "100 dB"}]))
    [listed] = read_channel_list(tmp_path / "list", 1e6, None, default_rate=8e3)
    assert (listed.rate, listed.spec_fields) == (8e3, {"attenuation_db": 100})
