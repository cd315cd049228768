# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's code runs, its tables hold, and its links lead somewhere."""

import doctest
import math
import re
import shlex
import subprocess

import numpy as np
import pytest
from companion import KEYS, ROOT, platform
from confined import check_outcomes
from gnuradio import blocks, filter, multirate
from gnuradio.multirate import cli
from numpy.testing import assert_allclose
from support import middle, noise, run, run_ports, samples_in, tone

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def listings(language):
    return [code for page in PAGES
            for code in re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)]


def first_line(code):
    return code.splitlines()[0][:50]


@pytest.mark.parametrize("code", listings("python"), ids=first_line)
def test_python_runs(code):
    exec(code, {"multirate": multirate, "x": noise(1000), "chunks": [noise(1000)] * 2, "write": len,
                "cutoff": 3e3, "width": 1e3})


@pytest.mark.parametrize("code", listings("pycon"), ids=first_line)
def test_python_prints_what_is_shown(code):
    example = doctest.DocTestParser().get_doctest(code, {"multirate": multirate}, "docs", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(example) == (0, 1)


def test_cpp_compiles():
    lines = "".join(listings("cpp")).splitlines()
    includes = [line for line in lines if line.startswith("#")]
    program = [*includes, "int main() {", *(line for line in lines if line not in includes), "}"]
    subprocess.run(["c++", "-std=c++17", "-fsyntax-only", "-I", ROOT / "include", "-xc++", "-"],
                   input="\n".join(program), text=True, check=True)


@pytest.mark.parametrize("line", [line for line in "".join(listings("sh")).splitlines()
                                  if line.startswith("gr_multirate") and "HOST" not in line])
def test_commands_run(line, tmp_path, monkeypatch):
    """Once with all their optional parts, and once without."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "capture_315M_1000k.cu8").write_bytes(bytes(range(256)) * 200)
    for index, form in enumerate({re.sub(r"\[.*?\]", "", line), re.sub(r"[][]", "", line)}):
        names = {"IN": "capture_315M_1000k.cu8", "OUT": f"{index}.cf32", "OUTDIR": str(index)}
        words = shlex.split(form, comments=True)[1:]
        assert cli.main([names.get(word, word) for word in words]) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text()


def test_every_block_is_listed_under_its_folder():
    parts = (DOCS / "choosing.md").read_text().split("## ")
    sections = dict(part.split("\n", 1) for part in parts)
    for key in KEYS:
        [folder] = platform().blocks[key].category[1:] or ["Everyday blocks"]
        assert f"`{key.removeprefix('multirate_')}`" in sections[folder]


def test_each_limit_is_reached_and_not_passed():
    rows = re.findall(r"\| (\d+) \| `(.*)` \|", (DOCS / "limits.md").read_text())
    assert len(rows) > 10
    for beyond, outcome in (0, "made"), (1, "refused"):
        check_outcomes([f"eval({code!r}, {{**vars(multirate), 'n': {int(most) + beyond}}})"
                        for most, code in rows], outcome)


RATE = 48000
SETTINGS = {"filter": filter, "blocks": blocks, "multirate": multirate, "math": math, "rate": RATE,
            "M": 4, "L": 3, "K": 8, "oversampling": 2, "channel": 1, "ratio": 0.75, "cutoff": 3e3,
            "width": 1e3, "center_freq": 600, "wanted": multirate.spec(2500, 3500),
            "taps": filter.firdes.low_pass(1, RATE, 2500, 1000)}
SAME_SAMPLES, SAME_SIGNAL = (re.findall(r"^\| `(.*?)` \| `(.*?)`", part, re.M) for part in
                             (DOCS / "stock.md").read_text().split("the same signal"))


@pytest.mark.parametrize("stock, ours", SAME_SAMPLES)
def test_a_replacement_gives_the_same_samples(stock, ours):
    expected, got = (run(eval(code, SETTINGS), noise(20000)) for code in (stock, ours))
    assert len(got) >= len(expected) > 4000
    assert_allclose(got[:len(expected)], expected, atol=1e-6)


def strongest_line(samples):
    """In cycles per sample, and its amplitude."""
    spectrum = np.abs(np.fft.fft(middle(samples) * np.hanning(len(middle(samples))), 1 << 20))
    return np.argmax(spectrum) / len(spectrum), 2 * spectrum.max() / len(middle(samples))


@pytest.mark.parametrize("stock, ours", SAME_SIGNAL)
def test_a_replacement_gives_the_same_tone(stock, ours):
    if "moving_average" in stock:
        stock += ", blocks.keep_one_in_n(8, M)"
    frequency = 6500 if re.search("channelizer|_fc", ours) else 1000
    x = tone(frequency / RATE, RATE, np.float32 if "_fc" in ours else np.complex64)
    inputs = [0 * x, x, *[0 * x] * 6] if "synthesizer" in ours else [x]
    chains = (eval(f"[{code}]", SETTINGS) for code in (stock, ours))
    expected, got = (samples_in(run_ports(inputs, *chain)[:2][-1]) for chain in chains)
    assert len(got) == pytest.approx(len(expected), rel=0.03)
    assert strongest_line(got)[0] == pytest.approx(strongest_line(expected)[0], abs=1e-5)
    assert strongest_line(got)[1] == pytest.approx(strongest_line(expected)[1], rel=0.02)
