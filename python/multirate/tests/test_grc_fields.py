# SPDX-License-Identifier: GPL-3.0-or-later
"""Each field of each block's YAML changes what the block does, and so does each callback."""

import contextlib
import os
import re

import numpy as np
import pmt
import pytest
from companion import KEYS, code_for, evaluate, fields_of, platform
from gnuradio import blocks, gr
from streams import as_pmt, post, stamp
from support import noise, run_any, until

# Another value than the default, or a tuple to try, by the field's id or by "block.id".
OTHER = {
    "samp_rate": 36000, "in_rate": 36000, "out_rate": 24000, "ratio": 3, "decimation": (3, 4),
    "interpolation": 5, "stages": 3, "passband": 1200, "ripple_db": 0.0001,
    "stopband": (2200, 3800, 4400, 5500, 9000, 17000),
    "ripple": 0.0005, "attenuation_db": 60, "center_freq": 9000, "carrier_freq": 9000, "low": 500,
    "high": 2500, "band": 2, "order": 3, "input_bits": 30, "taps": [0.1, 0.2, 0.2, 0.1],
    "channels": 6, "select": [1], "freq_offset": 0.25, "time_offset": 0.5, "threads": 2,
    "center_freqs": [1000, 5000], "rates": [4000], "ports": 3, "max_latency": (2e-3, 1e-5),
    "lookback": 0.1, "buffer_time": 0.2, "max_ppm": 10, "time_constant": 1, "delay": 2.25,
    "max_delay": 0.25, "phase": 1, "ratios": [2, 2], "sections": [[0.2, 0, 0, 1, -0.8, 0]],
    "numerator": [0.5, 0.5], "inner": 200, "outer": 600, "octaves": 2, "transition": 0.3,
    "levels": 3, "depths": [1, 2, 2], "size": 512, "hop": 32, "bands": 6, "length": 128, "beta": 4,
    "gains": [2] * 256, "min_ratio": 0.5, "max_ratio": 0.95, "slew": 0.1,
    "length_tag": "other",
    "command_tag": "other", "variable_resampler.ratio": 1.05, "bandpass_mapper.high": 9000,
    "band_interpolator.center_freq": 40000, "quadrature_modulator.center_freq": 40000,
    "comb_decimator.passband": 500, "hilbert.passband": 12000, "analytic_signal.passband": 12000,
    "stft_synthesis.taps": [0.5] * 256, "narrow_filter.center_freq": 5000,
}
LIMITS = "max_latency", "max_delay", "max_ratio"  # whose effect may be a refusal
# What must be set for a field to count.
NEEDS = {
    "offset_binary": {"type": "bc"}, "input_bits": {"type": "ii"}, "ripple": {"passband": 500},
    "sections": {"design": "own"}, "numerator": {"design": "own"}, "depths": {"tree": "pruned"},
    "beta": {"window": "kaiser"}, "structure": {"type": "ff", "kind": "bandpass"},
    "narrow_filter.center_freq": {"kind": "bandpass"}, "qmf_analysis.taps": {"filter": "own"},
    "qmf_synthesis.taps": {"filter": "own"}, "stft_analysis.taps": {"window": "own"},
    "stft_synthesis.taps": {"window": "own"}, "family": {"stages": 5},
    "channelizer.taps": {"taps": [1]}, "synthesizer.taps": {"taps": [1]},
    "optimize": {"phase": "minimum"}, "clock_bridge.optimize": {"out_rate": 3000},
    "buffer_time": {"steer_by": "level"},
    "channel_bank.max_latency": {"center_freqs": list(range(40)), "rates": [200]},
    "channel_combiner.max_latency": {"center_freqs": list(range(40)), "rates": [200]},
    "clock_bridge": {"steer_by": "timestamps", "time_constant": 0.1},
}
TAGS = [(0, "rx_rate", 1.0), (0, "rx_time", stamp(4, 1.0)), (2, "cmd", {"sample": 0}),
        (1000, "tx_sob", True), (1999, "tx_eob", True), (2500, "packet_len", 500),
        *((n, "rx_time", stamp(5, n / 32010)) for n in range(3000, 8000, 500))]


def entry(table, key, field, default=None):
    return table.get(f"{key.removeprefix('multirate_')}.{field}", table.get(field, default))


def changes_to(key, field):
    """Pairs of settings that differ in this field."""
    name = key.removeprefix("multirate_")
    base = {**NEEDS.get(name, {}), **entry(NEEDS, key, field, {})}
    base = {needed: value for needed, value in base.items() if needed in fields_of(key)}
    others = fields_of(key)[field].get("options") or entry(OTHER, key, field)
    others = others if isinstance(others, tuple) or "options" in fields_of(key)[field] else [others]
    return [(base, {**base, field: other}) for other in others]


def tags_of(sink):
    return sorted((tag.offset, str(tag.key), str(tag.value)) for tag in sink.tags())


def streamed(block):
    tags = [gr.tag_utils.python_to_tag((n, pmt.intern(key), as_pmt(value)))
            for n, key, value in TAGS]
    sinks = run_any(block, noise(1 << 14, np.float32), tags)
    kind = np.int32 if type(block).__name__.endswith("ii") else np.float32
    return (np.concatenate([np.array(sink.data(), np.uint8).view(kind) for sink in sinks]),
            [(sink.input_signature().sizeof_stream_item(0), tags_of(sink)) for sink in sinks])


def posted(block):
    flowgraph, store = gr.top_block(), blocks.message_debug()
    flowgraph.msg_connect(block, "pdus", store, "store")
    flowgraph.start()
    kind = np.complex64 if type(block).__name__.endswith("cc") else np.float32
    post(block, pmt.cons(as_pmt({"rx_rate": 1.0, "packet_len": 400}), as_pmt(noise(400, kind))),
         "pdus")
    until(store.num_messages)
    flowgraph.stop()
    flowgraph.wait()
    metadata, samples = pmt.to_python(store.get_message(0))
    return samples.view(np.float32), metadata


def behaviour(key, settings, then=None):
    """Its output, and all else that shows. `then` are the settings to reach by callbacks."""
    code = code_for(key, settings, "make")
    threads = set(os.listdir("/proc/self/task"))
    try:
        block = evaluate(code)
        threads = len(set(os.listdir("/proc/self/task")) - threads)
        for callback in [] if then is None else code_for(key, then, "callbacks"):
            evaluate("block." + callback, block=block)
    except ValueError as refusal:
        return (np.empty(0), str(refusal)) if set(LIMITS) & set(then or settings) else None
    shown = [threads, str(block.plan()), block.latency(), block.input_signature().max_streams()]
    output, rest = posted(block) if "pdu" in key else streamed(block)
    if "lookback" in fields_of(key):
        block.remove_channel(0)
        with contextlib.suppress(ValueError):
            shown.append(block.add_channel((0, 1000), lookback=0.05))
    return output, (shown, rest)


def differ(a, b):
    """A value that was refused shows nothing."""
    return a and b and (
        a[1] != b[1] or a[0].shape != b[0].shape or not np.allclose(a[0], b[0], 0, 1e-5))


@pytest.mark.parametrize("key", KEYS)
def test_each_field_has_an_effect(key):
    seen = {}

    def remembered(settings):
        if str(settings) not in seen:
            seen[str(settings)] = behaviour(key, settings)
        return seen[str(settings)]

    usual = NEEDS.get(key.removeprefix("multirate_"), {})
    assert remembered(usual) and not differ(remembered(usual), behaviour(key, usual))
    idle = [field for field, data in fields_of(key).items() if len(data.get("options", "..")) > 1
            and field != "slew"  # which only a callback uses
            and not any(differ(remembered(a), remembered(b)) for a, b in changes_to(key, field))]
    assert not idle


@pytest.mark.parametrize("key", KEYS)
def test_each_callback_has_an_effect(key):
    callbacks = "".join(platform().blocks[key].templates["callbacks"])
    idle = []
    for field in set(re.findall(r"\$\{(\w+)\}", callbacks)) & set(fields_of(key)):
        if fields_of(key)[field]["dtype"] != "enum":  # no variable can change those
            moved = {"ratio": 1.05} if field == "slew" else {}
            if not any(differ(behaviour(key, base, {**base, **moved}),
                              behaviour(key, base, {**changed, **moved}))
                       for base, changed in changes_to(key, field)):
                idle.append(field)
    assert not idle
