# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line's grammar."""

from __future__ import annotations

import argparse
import re
from pathlib import Path
from typing import Any, Callable, NoReturn

from .. import core
from ..files.channel_list import MOST_CHANNELS
from ..quantities import hertz, read_number
from . import convert, describe

_MOST_JOBS = 256


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def _number(text: str) -> float:
    try:
        return hertz(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(error) from None


def _decibels(text: str) -> float:
    return _number(re.sub(r"(?i) ?db$", "", text))


def _count(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,9}", text) or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")
        return int(text)
    return read


def _channel(text: str) -> tuple[float, float | None, str]:
    offset, rate, label = (text.split(":", 2) + ["", ""])[:3]
    return _number(offset), _number(rate) if rate else None, label


def _add_spec(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the spec; B is the lower of the two rates")
    usual = core.spec()
    group.add_argument("--passband", type=_number, metavar="HZ", help="one-sided; 0.4 B by default")
    group.add_argument("--stopband", type=_number, metavar="HZ", help="one-sided; 0.5 B by default")
    group.add_argument("--ripple-db", "--ripple", type=_decibels, default=usual.ripple_db,
                       metavar="DB", help="%(default)g by default")
    group.add_argument("--attenuation-db", "--attenuation", type=_decibels,
                       default=usual.attenuation_db, metavar="DB", help="%(default)g by default")
    group.add_argument("--optimize", choices=["speed", "multiplies", "latency", "storage"],
                       default=usual.optimize)
    group.add_argument("--phase", choices=["linear", "minimum", "any"], default=usual.phase,
                       help="the last two allow less delay, which then varies with frequency")
    group.add_argument("--max-latency", type=float, metavar="SECONDS")


def _add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="a raw, WAV or SigMF recording; - for a pipe")
    group = parser.add_argument_group("the input; these win over its header and its name")
    group.add_argument("--in-format", metavar="FORMAT",
                       help="cu8, cs8, cs16, cf32, cf64, a real form such as s16, or wav")
    group.add_argument("--in-rate", type=_number, metavar="HZ")
    group.add_argument("--in-freq", type=_number, metavar="HZ", help="the frequency at its centre")
    group.add_argument("--audio", action="store_true", help="two WAV channels are not I and Q")
    group.add_argument("--recording", metavar="NAME", help="which one in a SigMF archive")


def _add_output(parser: argparse.ArgumentParser, is_folder: bool = False) -> None:
    _add_input(parser)
    parser.add_argument("output", metavar="OUTDIR" if is_folder else "OUT",
                        help="gets a file for each channel" if is_folder else "- for a pipe")
    parser.add_argument("--out-rate", type=_number, metavar="HZ", required=not is_folder,
                        help="for channels that have no rate of their own" if is_folder else None)
    parser.add_argument("--out-format", metavar="FORMAT",
                        help="a raw format, wav, rf64, sigmf, or a pair such as wav:s16")
    parser.add_argument("--force", action="store_true", help="replace existing files")
    parser.add_argument("--jobs", type=_count(1, _MOST_JOBS), metavar="N",
                        help="convert this many pieces at once")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="convert pieces on a Dask cluster")


def _add_plot(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("--plot", type=Path, metavar="FILE", help=f"draw {what}: png, svg or pdf")
    parser.add_argument("--force", action="store_true", help="replace an existing picture")
    parser.add_argument("--json", action="store_true", help="print JSON")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="gr_multirate", allow_abbrev=False,
                     description="Plans, converts and channelizes recordings.",
                     epilog="Numbers may be written 2400000, 2.4e6, 2.4M, 2400k or 2.4MHz.")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def add(command: Callable[..., Any]) -> argparse.ArgumentParser:
        added = commands.add_parser(command.__name__, help=command.__doc__, allow_abbrev=False,
                                    description=command.__doc__, epilog=parser.epilog)
        added.set_defaults(command=command)
        _add_spec(added)
        return added

    plan = add(describe.plan)
    plan.add_argument("--in-rate", type=_number, metavar="HZ", required=True)
    plan.add_argument("--out-rate", type=_number, metavar="HZ", required=True)
    plan.add_argument("--compare", action="store_true", help="also rank the other plans")
    _add_plot(plan, "the response")

    _add_output(add(convert.resample))

    ddc = add(convert.ddc)
    _add_output(ddc)
    tuning = ddc.add_mutually_exclusive_group(required=True)
    tuning.add_argument("--offset", type=_number, metavar="HZ", help="from the input's centre")
    tuning.add_argument("--freq", type=_number, metavar="HZ", help="the radio frequency")

    channelize = add(convert.channelize)
    _add_output(channelize, is_folder=True)
    which = channelize.add_mutually_exclusive_group(required=True)
    which.add_argument("--channels", type=_count(2, MOST_CHANNELS), metavar="N",
                       help="equally spaced, with edges at 0.4 and 0.6 of the spacing by default")
    which.add_argument("--channel", type=_channel, action="append",
                       metavar="OFFSET:RATE[:LABEL]", help="may be repeated")
    which.add_argument("--channel-list", type=Path, metavar="FILE", help="CSV or JSON")
    channelize.add_argument("--decimation", type=_count(1, MOST_CHANNELS), metavar="M",
                            help="with --channels; N by default, and less to oversample")
    channelize.add_argument("--stacking", choices=["even", "odd"], help="with --channels")
    channelize.add_argument("--encoding", help="of a channel list that is not Unicode")

    info = add(describe.info)
    _add_input(info)
    _add_plot(info, "a waterfall")
    return parser


def _joined(words: list[str]) -> list[str]:
    """argparse takes -40k for a flag, so such a value is joined to its flag with "="."""
    result: list[str] = []
    for word in words:
        last = result[-1] if result else ""
        if last.startswith("--channel=") and read_number(word.split(":")[0]) is not None:
            result.append(f"--channel={word}")
        elif last == "--channel" or re.fullmatch(r"--[a-z-]+", last) and re.match(r"-[\d.]", word):
            result[-1] += f"={word}"
        else:
            result.append(word)
    return result


def parse(words: list[str]) -> argparse.Namespace:
    if len(words) > 3 * MOST_CHANNELS:
        raise ValueError(f"there are too many arguments; the limit is {MOST_CHANNELS} channels")
    arguments = _parser().parse_args(_joined(words))
    arguments.spec = core.spec(arguments.passband, arguments.stopband, arguments.ripple_db,
                               arguments.attenuation_db, arguments.optimize, arguments.phase,
                               arguments.max_latency)
    return arguments
