# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings on disk and in pipes: raw samples, WAV and SigMF.

A file that cannot be used raises ValueError or OSError. What a user should know about one that
can goes to the "gnuradio.multirate" logger.
"""

from .formats import open_recording as open_recording
from .recording import Recording as Recording
