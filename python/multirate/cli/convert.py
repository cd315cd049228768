# SPDX-License-Identifier: GPL-3.0-or-later
"""The commands that write recordings: resample, ddc and channelize."""

from __future__ import annotations

import copy
import resource
import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Callable

from .. import core
from ..files import Recording
from ..files.channel_list import MOST_CHANNELS, ListedChannel, read_channel_list
from ..files.formats import Output, OutputFormat, open_writer
from ..files.names import stem_for
from ..files.raw import Writer
from ..files.recording import log
from ..files.staging import Staging
from . import pieces
from .conversions import Conversion, Converter
from .inputs import input_of, rate_of


def _progress(stack: ExitStack, frames: int | None) -> Callable[[int], object]:
    if not sys.stderr.isatty():
        return lambda _: None
    from tqdm import tqdm
    bar = stack.enter_context(tqdm(total=frames, unit="S", unit_scale=True, delay=0.3, leave=False))
    return lambda count: bar.update(count)


def _write_all(arguments: Namespace, recording: Recording, conversion: Conversion,
               converter: Converter, open_each: Callable[[Staging, int], Writer]) -> None:
    is_parallel = arguments.scheduler or (arguments.jobs or 1) > 1
    if is_parallel and recording.frames is None:
        raise ValueError("--jobs and --scheduler need a file to cut into pieces, not a pipe")
    if is_parallel and not pieces.can_cut(converter):
        log.warning("the filters are too long for pieces that fit in memory, so this is one job")
        is_parallel = False
    with ExitStack() as stack:
        staging = stack.enter_context(Staging(recording.paths, arguments.force))
        writers = [stack.enter_context(closing(open_each(staging, index)))
                   for index in range(len(converter.ratios))]
        if is_parallel:
            executor, workers = stack.enter_context(
                pieces.cluster(arguments.scheduler, arguments.jobs) if arguments.scheduler
                else pieces.threads(arguments.jobs))
            steps = pieces.in_pieces(executor, workers, conversion, recording, converter)
        else:
            steps = converter.run(recording.read_for_core(converter.chunk))
        advance = _progress(stack, recording.frames)
        for frames, results in steps:
            for writer, samples in zip(writers, results):
                writer.write(samples)
            advance(frames)
        for writer in writers:
            writer.finish()
        staging.commit()
    if clipped := sum(writer.clipped for writer in writers):
        log.warning("%d values were clipped to full scale; a float format would keep them", clipped)


def _write_one(arguments: Namespace, recording: Recording, conversion: Conversion,
               is_complex: bool, offset: float = 0) -> None:
    path = None if arguments.output == "-" else Path(arguments.output)
    if arguments.output.endswith("/"):
        raise ValueError(f"{arguments.output} names a folder; OUT must be a file")
    if path is None and sys.stdout.isatty():
        raise ValueError("standard output is a terminal; pipe the samples, or name a file")
    chosen = OutputFormat.chosen(arguments.out_format, path, None if path else "raw")
    converter = Converter(conversion, recording)
    output = Output(arguments.out_rate, converter.ratios[0], is_complex, offset)
    _write_all(arguments, recording, conversion, converter,
               lambda staging, _: open_writer(staging, path, chosen, recording, output))


def resample(arguments: Namespace) -> None:
    """Change a recording's rate."""
    recording = input_of(arguments)
    conversion = Conversion("resampler", (rate_of(recording), arguments.out_rate, arguments.spec),
                            {"align": True})
    _write_one(arguments, recording, conversion, recording.is_complex)


def ddc(arguments: Namespace) -> None:
    """Move one frequency to 0 Hz, and change the rate."""
    recording = input_of(arguments)
    rate, offset = rate_of(recording), arguments.offset
    if offset is None and recording.center_freq is None:
        raise ValueError("--freq needs the input's centre frequency, which is unknown or changes; "
                         "give --in-freq, or use --offset")
    if offset is None:
        offset = arguments.freq - recording.center_freq
    if abs(offset) > rate / 2:
        flag, centre = (("--offset", 0) if arguments.freq is None
                        else ("--freq", recording.center_freq or 0))
        raise ValueError(f"{flag} is {centre + offset:.15g}; it must be from "
                         f"{centre - rate / 2:.15g} to {centre + rate / 2:.15g} Hz")
    conversion = Conversion("ddc", (rate, arguments.out_rate, offset, arguments.spec),
                            {"align": True})
    _write_one(arguments, recording, conversion, True, offset)


def _uniform(arguments: Namespace, rate: float) -> Conversion:
    decimation = arguments.decimation or arguments.channels
    if arguments.out_rate is not None:
        decimation = round(rate / arguments.out_rate) if arguments.out_rate > 0 else 0
        if arguments.decimation or abs(decimation * arguments.out_rate - rate) > 1e-9 * rate:
            raise ValueError("with --channels, --out-rate must divide the input's rate, and takes "
                             "the place of --decimation")
    return Conversion("channelizer", (rate, arguments.channels, decimation, arguments.spec),
                      {"stacking": arguments.stacking or "even", "align": True})


def _listed(arguments: Namespace, recording: Recording) -> list[ListedChannel]:
    if arguments.decimation or arguments.stacking:
        raise ValueError("--decimation and --stacking go with --channels")
    if arguments.channel_list:
        return read_channel_list(arguments.channel_list, rate_of(recording), recording.center_freq,
                                 arguments.out_rate, arguments.encoding)
    if len(arguments.channel) > MOST_CHANNELS:
        raise ValueError(f"there are more channels than the limit of {MOST_CHANNELS}")
    if arguments.out_rate is None and any(rate is None for _, rate, _ in arguments.channel):
        raise ValueError("--channel must be OFFSET:RATE, unless --out-rate is given")
    return [ListedChannel(f"--channel number {number}", offset,
                          arguments.out_rate if rate is None else rate, label)
            for number, (offset, rate, label) in enumerate(arguments.channel, 1)]


def _free(listed: list[ListedChannel], recording: Recording,
          usual: core.spec) -> tuple[Conversion, Converter]:
    channels = []
    for each in listed:
        wanted = copy.copy(usual)
        for name, value in each.spec_fields.items():
            setattr(wanted, name, value)
        channels.append(core.channel(each.offset, each.rate, wanted))
    conversion = Conversion("channel_bank", (recording.rate, channels), {})
    try:
        return conversion, Converter(conversion, recording)
    except ValueError as error:
        which, _, cause = str(error).partition("]: ")
        if not which.startswith("channels["):
            raise
        raise ValueError(f"{listed[int(which.removeprefix('channels['))].place}: {cause}") from None


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count + 100:
        resource.setrlimit(resource.RLIMIT_NOFILE, (hard if hard >= 0 else count + 100, hard))


def channelize(arguments: Namespace) -> None:
    """Split a recording into a file for each channel."""
    if arguments.output == "-":
        raise ValueError("OUTDIR must be a folder; for one channel in a pipe, use ddc")
    recording = input_of(arguments)
    rate = rate_of(recording)
    chosen = OutputFormat.chosen(arguments.out_format, None,
                                 "sigmf" if recording.metadata else "raw")
    if arguments.channels:
        conversion = _uniform(arguments, rate)
        converter = Converter(conversion, recording)
        listed = [ListedChannel("", float(offset), rate / converter.ratios[0].denominator)
                  for offset in converter.systems[0].center_freqs()]
    else:
        listed = _listed(arguments, recording)
        conversion, converter = _free(listed, recording, arguments.spec)
    folder = Path(arguments.output)
    _allow_open_files(len(listed))

    def open_each(staging: Staging, index: int) -> Writer:
        staging.make_folder(folder)
        each = listed[index]
        frequency = None if recording.center_freq is None else recording.center_freq + each.offset
        stem = stem_for(f"ch{index:0{len(str(len(listed) - 1))}}", each.label, frequency, each.rate)
        output = Output(each.rate, converter.ratios[index], True, each.offset, each.label)
        return open_writer(staging, folder / (stem + chosen.suffix(True)), chosen, recording,
                           output, may_stream=False)

    _write_all(arguments, recording, conversion, converter, open_each)
