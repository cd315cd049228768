# SPDX-License-Identifier: GPL-3.0-or-later
"""The recording that the arguments name."""

from __future__ import annotations

from argparse import Namespace

from ..files import Recording, open_recording


def input_of(arguments: Namespace) -> Recording:
    return open_recording(arguments.input, arguments.in_format, arguments.in_rate,
                          arguments.in_freq, arguments.audio, arguments.recording)


def rate_of(recording: Recording) -> float:
    if recording.rate is None:
        raise ValueError("the input's sample rate is unknown; give it with --in-rate")
    return recording.rate
