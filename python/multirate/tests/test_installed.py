# SPDX-License-Identifier: GPL-3.0-or-later
"""An installed copy, used from outside by Python, CMake, pkg-config and GRC's C++ output."""

import os
import re
import shlex
import site
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from companion import KEYS, ROOT, compile_flowgraph, drop, fields_of, fill, load, new_flowgraph
from numpy.testing import assert_allclose
from support import finish, noise

BUILD = Path(os.environ["MULTIRATE_BUILD"])
OUTSIDE = Path(__file__).parent / "outside"


def shell(*command, **environment):
    """With nothing of the build tree's on the paths."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd="/",
                          env={"PATH": "/usr/bin:/bin", "HOME": os.environ.get("HOME", "/"),
                               **{name: str(value) for name, value in environment.items()}})
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return done.stdout


def install(stage):
    """Under `stage`, which stands for the root. Returns the prefix."""
    manifest = BUILD / "install_manifest.txt"
    real = manifest.read_bytes() if manifest.exists() else None
    shell("cmake", "--install", BUILD, DESTDIR=stage)
    manifest.rename(manifest.with_suffix(".staged")) if real is None else manifest.write_bytes(real)
    return next(stage.rglob("bin/gr_multirate")).parents[1]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return install(tmp_path_factory.mktemp("stage"))


def built(source, folder, prefix):
    shell("cmake", "-S", source, "-B", folder, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}",
          "-DCMAKE_CXX_FLAGS=-O0", "-Wno-dev")
    shell("cmake", "--build", folder)
    return folder


@pytest.mark.parametrize("system_prefix", ["/usr", "/usr/local"])
def test_a_system_prefix_puts_the_module_where_python_looks(system_prefix, tmp_path):
    shell("cmake", "-S", ROOT, "-B", tmp_path, "-G", "Ninja", "-Wno-dev", "-DMULTIRATE_TESTS=OFF",
          f"-DCMAKE_INSTALL_PREFIX={system_prefix}")
    script = (tmp_path / "python/multirate/cmake_install.cmake").read_text()
    folder, = set(re.findall(r'DESTINATION "\${CMAKE_INSTALL_PREFIX}/([^"]*)/gnuradio/', script))
    assert f"{system_prefix}/{folder}" in site.getsitepackages()


def test_the_command_and_the_module_need_only_their_own_folder(prefix):
    folder = next(prefix.rglob("gnuradio/multirate/cli")).parents[2]
    assert "polyphase" in shell(prefix / "bin/gr_multirate", "plan", "--in-rate=8", "--out-rate=1")
    maps = shell(sys.executable, "-c", "from gnuradio import multirate\n"
                 "print(open('/proc/self/maps').read())", PYTHONPATH=folder)
    assert "libmultirate-core" in maps and str(BUILD) + "/" not in maps
    script = prefix / "share/gnuradio/examples/multirate/sonar_storage.py"
    assert "stored" in shell(script, PYTHONPATH=folder, PATH="/nowhere")
    assert (folder / "gnuradio/multirate/core.pyi").is_file()
    assert len(list(prefix.glob("share/gnuradio/grc/blocks/*.yml"))) == len(KEYS)
    assert len(list(prefix.glob("share/gnuradio/examples/multirate/*.grc"))) >= 8


def test_uninstalling_leaves_nothing_of_ours(tmp_path):
    prefix = install(tmp_path)
    shell(prefix / "bin/gr_multirate", "--help")  # which leaves compiled Python behind
    (tmp_path / "list").write_text("\n".join(
        "/" + str(path.relative_to(tmp_path)) for path in prefix.rglob("*") if not path.is_dir()
        and path.suffix != ".pyc"))
    shell("cmake", f"-DMANIFEST={tmp_path}/list", "-P", ROOT / "cmake/uninstall.cmake",
          DESTDIR=tmp_path)
    assert not [path for path in prefix.rglob("*") if "multirate" in str(path.relative_to(prefix))]


def test_a_cmake_project_uses_the_core_and_the_blocks(prefix, tmp_path):
    built(OUTSIDE, tmp_path, prefix)
    assert shell(tmp_path / "core") == shell(tmp_path / "blocks") == "1000 outputs, ending at 1\n"
    assert "gnuradio" not in shell("ldd", tmp_path / "core")


@pytest.mark.parametrize("program, packages", [
    ("core", ["multirate-core"]), ("blocks", ["gnuradio-multirate", "gnuradio-blocks"])])
def test_pkg_config_finds_them(program, packages, prefix, tmp_path):
    folder = next(prefix.rglob("multirate-core.pc")).parent
    flags = shell("pkg-config", "--cflags", "--libs", *packages, PKG_CONFIG_PATH=folder)
    shell("c++", "-std=c++17", OUTSIDE / f"{program}.cc", *shlex.split(flags), "-o", tmp_path / "a")
    assert shell(tmp_path / "a", LD_LIBRARY_PATH=folder.parent) == "1000 outputs, ending at 1\n"


@pytest.mark.parametrize("name", ["libmultirate-core.so", "libgnuradio-multirate.so"])
def test_a_library_is_versioned_and_exports_only_what_the_headers_name(name, prefix):
    library = next(prefix.rglob(name))
    assert re.search(rf"SONAME +{name}\.\d", shell("objdump", "-p", library))
    public = set(re.findall(r"\w+", "".join(
        header.read_text() for header in prefix.glob("include/**/*.h"))))
    for line in shell("nm", "-DC", "--defined-only", library).splitlines():
        symbol = re.sub(r"^\w+ \w ([\w -]+ (for|to) )?", "", line)
        assert symbol.startswith("gr::multirate::")
        assert set(re.match(r"[\w:]+", symbol)[0].rstrip(":").split("::")) <= public, symbol


UNUSUAL = [
    ("resampler", {"out_rate": "samp_rate / 3", "passband": "2 ** 10", "command_tag": 'a"b\\\\'}),
    ("fir_decimator", {"type": "ccc", "taps": "[1j, 0.5, samp_rate // 7000]"}),
    ("channelizer", {"select": "[-1, 2]", "stacking": "odd", "taps": "[0.125] * 8"}),
    ("iir_decimator", {"design": "own", "numerator": "[1, 2]"}),
    ("qmf_analysis", {"tree": "pruned", "filter": "own", "taps": "['16C', [0.5, 0.5], '8A']"}),
    ("stft_analysis", {"window": "own", "gains": "[1j] * 256"}),
    ("narrow_filter", {"type": "ff", "kind": "bandstop", "attenuation_db": 60})]


def every_block(folder, **options):
    """Each reads the file `noise` on every input, and writes a file for each output."""
    flowgraph = new_flowgraph(**options)
    usual = [(key.removeprefix("multirate_"), {"type": kind})
             for key in KEYS for kind in fields_of(key)["type"]["options"]]
    for index, (name, fields) in enumerate(usual + UNUSUAL):
        if name == "clock_bridge":  # by level, it would follow the scheduler
            fields = {**fields, "steer_by": "timestamps"}
        drop(flowgraph, f"multirate_{name}", f"{name}_{index}", files=folder, **fields)
    fill(flowgraph.options_block, id="made")
    folder.mkdir()
    noise(1 << 14, np.float32).tofile(folder / "noise")
    return compile_flowgraph(flowgraph, folder)


def test_generated_cpp_gives_what_generated_python_gives(prefix, tmp_path):
    finish(load(every_block(tmp_path / "python"))())
    every_block(tmp_path / "cpp", output_language="cpp")
    shell(built(tmp_path / "cpp" / "made", tmp_path / "build", prefix) / "made")
    outputs = list((tmp_path / "python").glob("*.out"))
    assert len(outputs) > 100
    for path in outputs:
        kind = np.int32 if path.name.endswith(".int.out") else np.float32
        expected = np.fromfile(path, kind)
        assert len(expected) > 0
        allowed = 1e-5 * np.abs(expected).max() if kind is np.float32 else 0
        assert_allclose(np.fromfile(tmp_path / "cpp" / path.name, kind), expected, rtol=0,
                        atol=allowed, err_msg=path.name)
