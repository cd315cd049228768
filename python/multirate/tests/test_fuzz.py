# SPDX-License-Identifier: GPL-3.0-or-later
"""Any text, file, message or argument gives a result or a clear refusal.

MULTIRATE_FUZZ=n tries n times as many cases, and other ones in each run.
"""

import json
import math
import os
import random
import re

import numpy as np
import pmt
import pytest
from command import write_sigmf
from companion import KEYS, code_for, fields_of, make_block
from confined import check_outcomes
from gnuradio.multirate import cli, quantities
from gnuradio.multirate.files import channel_list, names
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from streams import post, run_tagged, stamp
from support import noise, samples_in

EFFORT = int(os.environ.get("MULTIRATE_FUZZ", 1))
SEED = 1 if EFFORT == 1 else None
fuzzed = settings(max_examples=150 * EFFORT, deadline=None, derandomize=EFFORT == 1, database=None,
                  suppress_health_check=HealthCheck.all())


def made_of(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=14).map("".join)


NUMBER = ["0", "1", "25", "000", "999", ".", ",", " ", "'", "_", "-", "e", "e99", "k", "M", "Hz",
          "sps", "\u0663", "\uff11", "\u00b2", "\u212a", "\u017f", "nan", "inf"]
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | made_of(*NUMBER) | st.sampled_from(
        [0, 1, 50, 1e3, 10 ** 400, 1e308, "cf32_le", "ri8", "9999-12-31T23:59:59.9999Z", "\ud800"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner,
                                                                max_size=2), max_leaves=3)


def some_of(*keys):
    return st.dictionaries(st.sampled_from(keys), VALUES, max_size=2)


@fuzzed
@given(made_of(*NUMBER), st.sampled_from(".,"))
def test_numbers(text, mark):
    value = quantities.read_number(text, mark)
    assert value is None or math.isfinite(value)


@fuzzed
@given(made_of(*NUMBER, "gqrx_", "20211331", "_235961_", "_fc", "Z_", "12-34-56_01-02-2023", "/"))
def test_file_names(text):
    facts = names.facts_in(text)
    assert all(value is None or math.isfinite(value) for value in (facts.center_freq, facts.rate))
    stem = names.stem_for("ch1", text, 145e6, 48e3)
    assert "/" not in stem and len(stem.encode()) < 200
    assert (names.facts_in(stem).center_freq, names.facts_in(stem).rate) == (145e6, 48e3)


COLUMNS = "offset", "frequency", "center_freq", "rate", "label", "passband", "attenuation_db"


@fuzzed
@given(st.binary(max_size=30)
       | made_of(*NUMBER, *COLUMNS, ";", "\t", "\n", "\r", '"', "#", "(MHz)", "sep=", "1k,2k\n",
                 "offset;rate\n").map(str.encode)
       | st.lists(some_of(*COLUMNS).map(lambda row: {"offset": 1, **row}), max_size=2)
       .map(json.dumps).map(str.encode))
@example(b"[" * 100000)
def test_channel_lists(tmp_path, data):
    (tmp_path / "list").write_bytes(data)
    try:
        channels = channel_list.read_channel_list(tmp_path / "list", 1e6, 1e8, 1e3)
    except ValueError as refusal:
        assert "list" in str(refusal)
    else:
        assert all(abs(each.offset) <= 5e5 and 0 < each.rate <= 1e6 for each in channels)


@fuzzed
@given(some_of("core_datatype", "core_sample_rate", "core_num_channels", "core_offset",
               "core_dataset", "core_trailing_bytes", "core_sha512", "core_extensions",
               "core_description", "core_metadata_only"),
       some_of("core:sample_start", "core:frequency", "core:datetime", "core:header_bytes",
               "core:global_index"),
       some_of("core:sample_start", "core:sample_count", "core:freq_lower_edge",
               "core:freq_upper_edge"))
def test_metadata(tmp_path, capsys, fields, capture, annotation):
    path = write_sigmf(tmp_path / "in", bytes(800), [{"core:sample_start": 3, **capture}],
                       [{"core:sample_start": 5, **annotation}], **fields)
    status = cli.main(["ddc", str(path), str(tmp_path / "out.sigmf-meta"), "--force",
                       "--offset=1k", "--out-rate=500k"])
    if status == 0:
        assert json.loads((tmp_path / "out.sigmf-meta").read_text())["global"]
    else:
        assert capsys.readouterr().err.strip()


COMMAND_KEYS = ("freq ramp sideband ratio slew delay max_latency phase in_rate rate interpolation "
                "decimation passband stopband ripple_db attenuation_db optimize taps time sample "
                "action port center_freq lookback").split()


ODD_VALUES = [
    *map(pmt.from_double, [0, -1, 0.5, 3, 1e3, 8e3, 1e-300, 1e300, math.nan, math.inf]),
    *map(pmt.intern, ["", "add", "remove", "retune", "lsb", "minimum", "{}"]),
    pmt.from_long(-2 ** 62), pmt.from_uint64(2 ** 64 - 1), pmt.PMT_NIL, pmt.PMT_T,
    pmt.from_complex(1j), pmt.init_f32vector(0, []), pmt.init_f32vector(2, [1, math.nan]),
    pmt.init_c32vector(2, [1, 1j]), pmt.make_vector(2, pmt.PMT_NIL), pmt.make_tuple(), stamp(1),
    stamp(2 ** 64 - 1, 0.999), stamp(0, 1e300), stamp(0, math.nan),
    pmt.cons(pmt.PMT_NIL, pmt.PMT_T)]


def random_message(chance):
    message = pmt.make_dict()
    for key in chance.sample(COMMAND_KEYS, chance.choice([1, 1, 2, 3])):
        message = pmt.dict_add(message, pmt.intern(key), chance.choice(ODD_VALUES))
    first, second = chance.choices(ODD_VALUES, k=2)
    return chance.choice([message] * 4 + [first, pmt.cons(first, second)])


@pytest.mark.parametrize("name", ["ddc", "rational_resampler", "variable_resampler", "channelizer",
                                  "ssb_demodulator", "fractional_delay", "channel_bank"])
def test_messages_and_tags(name):
    chance = random.Random(SEED)
    for _ in range(3 * EFFORT):
        block = make_block("multirate_" + name)
        keys = "rx_time", "rx_rate", "rx_freq", "tx_time"
        tags = [(n, "cmd", random_message(chance)) for n in range(0, 4000, 100)]
        tags += [(n, chance.choice(keys), chance.choice(ODD_VALUES)) for n in range(0, 4000, 130)]
        for _ in range(40):
            post(block, random_message(chance))
        for sink in run_tagged(noise(4000), tags, block):
            assert np.isfinite(samples_in(sink)).all()


def with_values(key, values, **choices):
    """The block's code, with these numbers in its fields."""
    code = code_for(key, {**choices, **{field: f"given_{field}" for field in values}}, "make")
    return re.sub(r"given_(\w+)", lambda match: f"({values[match[1]]})", code)


def numeric_fields(key):
    return {field: "[{}]" if "vector" in data["dtype"] or "taps" in data["dtype"] else "{}"
            for field, data in fields_of(key).items()
            if re.search("real|int|taps", data["dtype"]) and f"given_{field}" in
            code_for(key, {field: f"given_{field}"}, "make")}


def test_each_argument_far_past_its_limit_is_refused():
    needs = {"beta": {"window": "kaiser"}, "ripple": {"passband": 500}}
    cases = [with_values(key, {field: form.format(value)}, **needs.get(field, {}))
             for key in KEYS for field, form in numeric_fields(key).items()
             for value in ("math.nan", "-1e300", "1e300")
             if (field, value) != ("max_latency", "1e300")]
    check_outcomes(cases, "refused")


def test_a_bank_with_long_frames_keeps_few_of_them():
    check_outcomes(["multirate.synthesizer_cc(32000, 32000, 2)"], "made")


def test_random_arguments():
    chance = random.Random(SEED)
    values = [-1, 0, 1e-9, 1e-3, 0.3, 1, 2, 3, 7, 20, 135, 1000, 4097, 32000, 65537, 1e7, 2 ** 31,
              1e15, 2 ** 63]
    cases = []
    for key in chance.choices(KEYS, k=100 * EFFORT):
        forms = numeric_fields(key)
        fields = chance.sample(sorted(forms), min(len(forms), chance.randint(1, 2)))
        choices = {field: chance.choice(data["options"]) for field, data in fields_of(key).items()
                   if "options" in data and chance.random() < 0.3}
        cases.append(with_values(key, {field: forms[field].format(chance.choice(values))
                                       for field in fields}, **choices))
    check_outcomes(cases, ("made", "refused"))
