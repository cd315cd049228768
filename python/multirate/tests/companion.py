# SPDX-License-Identifier: GPL-3.0-or-later
"""GNU Radio Companion without a window."""

import functools
import importlib.util
import subprocess
import sys
from pathlib import Path

from gnuradio import gr, multirate
from gnuradio.grc.core.platform import Platform

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "apps" / "examples"
KEYS = sorted(path.name.split(".")[0] for path in (ROOT / "grc").glob("*.block.yml"))


@functools.cache
def platform():
    made = Platform(version=gr.version(), prefs=gr.prefs())
    made.build_library()
    return made


def fields_of(key):
    """A block's own, without those that GRC gives to all."""
    return {field["id"]: field for field in platform().blocks[key].parameters_data
            if field["id"] not in ("id", "alias", "affinity", "minoutbuf", "maxoutbuf", "comment")}


def new_flowgraph(**options):
    """As File > New makes it, with samp_rate 32000."""
    flowgraph = platform().make_flow_graph()
    flowgraph.import_data(platform().parse_flow_graph(platform().config.default_flow_graph))
    fill(flowgraph.options_block, id="made", generate_options="no_gui", run_options="run",
         **options)
    flowgraph.rewrite()
    return flowgraph


def fill(block, **fields):
    for name, value in fields.items():
        block.params[name].set_value(str(value))
    return block


def drop(flowgraph, key, name, files=None, **fields):
    """Adds a block, with 20000 zeros into each input and a sink on each output. With `files`,
    they read `noise` in that folder, and write beside it."""
    block = fill(flowgraph.new_block(key), id=name, **fields)
    block.rewrite()

    def beside(kind, port, **more):
        pairs = {"sc16": ("short", 2), "sc8": ("byte", 2)}
        scalar, length = pairs.get(port.dtype, (port.dtype, port.vlen))
        return fill(flowgraph.new_block(f"blocks_{kind}"), type=scalar, vlen=length,
                    id=f"{name}_{kind}_{port.key}", **more)

    for port in block.active_sinks:
        if port.domain == "stream" and files:
            source = beside("file_source", port, file=f'"{files}/noise"', repeat=False)
            flowgraph.connect(source.sources[0], port)
        elif port.domain == "stream":
            head = beside("head", port, num_items=20000)
            flowgraph.connect(beside("null_source", port).sources[0], head.sinks[0])
            flowgraph.connect(head.sources[0], port)
    for port in block.active_sources:
        if port.domain == "stream" and files:
            path = f'"{files}/{name}.{port.key}.{port.dtype}.out"'  # C++ needs these quotes
            flowgraph.connect(port, beside("file_sink", port, file=path, unbuffered=True).sinks[0])
        elif port.domain == "stream":
            flowgraph.connect(port, beside("null_sink", port).sinks[0])
    block.validate()
    return block


@functools.cache
def _scratch_flowgraph():
    return new_flowgraph()


def code_for(key, fields, template):
    """What GRC makes of a block's "make" or "callbacks"."""
    block = fill(platform().make_block(_scratch_flowgraph(), key), id="block", **fields)
    block.rewrite()
    return block.templates.render(template)


def evaluate(code, **names):
    return eval(code, {"multirate": multirate, "samp_rate": 32000, **names})


def make_block(key, **fields):
    return evaluate(code_for(key, fields, "make"))


def grcc(path, folder):
    subprocess.run(["grcc", "-o", folder, path], check=True)
    return folder / (path.stem + ".py")


def compile_flowgraph(flowgraph, folder):
    flowgraph.rewrite()
    platform().save_flow_graph(folder / "made.grc", flowgraph)
    return grcc(folder / "made.grc", folder)


def load(script):
    """The class of a generated flowgraph."""
    found = importlib.util.spec_from_file_location(script.stem, script)
    module = importlib.util.module_from_spec(found)
    found.loader.exec_module(module)
    return getattr(module, script.stem)


def run_example(name, folder, *arguments):
    subprocess.run([sys.executable, grcc(EXAMPLES / f"{name}.grc", folder), *arguments],
                   cwd=folder, check=True, timeout=60)
