# SPDX-License-Identifier: GPL-3.0-or-later
"""Multirate signal processing: say what you need, and get the cheapest chain that meets it.

The blocks are here, the same systems on arrays are in `core`, and filter design is in
`design`.
"""

from . import core as core
from . import design as design
from ._blocks import *
from .arrays import resample as resample
from .channels import channel_list as channel_list
from .core import channel as channel
from .core import spec as spec
