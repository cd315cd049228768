# SPDX-License-Identifier: GPL-3.0-or-later
"""Lists of free channels."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from . import core


def channel_list(
    center_freqs: ArrayLike, rates: ArrayLike, spec: core.spec | None = None
) -> list[core.channel]:
    """A channel at each of `center_freqs`, with one rate for them all or one each."""
    centres, speeds = np.ravel(center_freqs), np.ravel(rates)
    if len(speeds) not in (1, len(centres)):
        raise ValueError(f"the length of rates is {len(speeds)}; it must be 1 or {len(centres)}")
    return [core.channel(centre, rate, spec)
            for centre, rate in zip(centres, np.broadcast_to(speeds, centres.shape))]
