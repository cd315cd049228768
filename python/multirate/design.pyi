# SPDX-License-Identifier: GPL-3.0-or-later
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Taps = NDArray[np.float64]
_Bands = Sequence[band | Sequence[float]]

class band:
    low: float
    high: float
    gain: float
    deviation: float
    def __init__(self, low: float, high: float, gain: float, deviation: float) -> None: ...

class measurement:
    ripple_db: float
    attenuation_db: float
    meets: bool

def ripple_deviation(ripple_db: float) -> float: ...
def attenuation_deviation(attenuation_db: float) -> float: ...
def window(name: str, length: int, beta: float = 0) -> _Taps: ...
def kaiser_beta(attenuation_db: float) -> float: ...
def windowed_lowpass(samp_rate: float, cutoff: float, window: ArrayLike) -> _Taps: ...
def kaiser_lowpass(
    samp_rate: float, passband: float, stopband: float,
    ripple_db: float = 0.05, attenuation_db: float = 80,
) -> _Taps: ...
def estimated_length(
    samp_rate: float, passband: float, stopband: float,
    ripple_db: float = 0.05, attenuation_db: float = 80,
) -> float: ...
def equiripple(samp_rate: float, bands: _Bands, length: int | None = None) -> _Taps: ...
def lowpass(
    samp_rate: float, passband: float, stopband: float,
    ripple_db: float = 0.05, attenuation_db: float = 80, length: int | None = None,
) -> _Taps: ...
def bandpass(
    samp_rate: float, low_stop: float, low_pass: float, high_pass: float, high_stop: float,
    ripple_db: float = 0.05, attenuation_db: float = 80, length: int | None = None,
) -> _Taps: ...
def multistopband(
    samp_rate: float, ratio: int, passband: float, stopband: float,
    ripple_db: float = 0.05, attenuation_db: float = 80, length: int | None = None,
) -> _Taps: ...
def halfband(
    samp_rate: float, passband: float, attenuation_db: float = 80, length: int | None = None
) -> _Taps: ...
def frequency_response(
    samp_rate: float, taps: ArrayLike, frequencies: ArrayLike
) -> NDArray[np.complex128]: ...
def measure(samp_rate: float, taps: ArrayLike, bands: _Bands) -> measurement: ...
