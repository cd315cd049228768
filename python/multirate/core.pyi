# SPDX-License-Identifier: GPL-3.0-or-later
from typing import Any, Literal, Sequence, SupportsInt

from numpy.typing import ArrayLike, DTypeLike, NDArray

_Objective = Literal["speed", "multiplies", "latency"]

def instruction_sets() -> list[str]: ...
def instruction_set() -> str: ...

class spec:
    passband: float | None
    stopband: float | None
    ripple_db: float
    attenuation_db: float
    optimize: _Objective
    def __init__(
        self, passband: float | None = None, stopband: float | None = None,
        ripple_db: float = 0.05, attenuation_db: float = 80, optimize: _Objective = "speed",
    ) -> None: ...

class stage:
    kind: str
    interpolation: int
    decimation: int
    in_rate: float
    out_rate: float
    taps: NDArray[Any]
    phases: int
    degree: int
    lag: int
    transform: int
    multiplies_per_input: float

class plan:
    in_rate: float
    out_rate: float
    stages: list[stage]
    delay: float
    passband: float
    stopband: float
    ripple_db: float
    attenuation_db: float
    multiplies_per_input: float

_Plan = plan

class converter:
    def process(self, x: ArrayLike, out: NDArray[Any] | None = None) -> NDArray[Any]: ...
    def flush(self, out: NDArray[Any] | None = None) -> NDArray[Any]: ...
    def reset(self) -> None: ...
    def seek(self, position: SupportsInt) -> None: ...
    def output_count(self, inputs: int) -> int: ...
    def input_position(self) -> int: ...
    def output_position(self) -> int: ...
    def output_index(self, input_index: int) -> int: ...
    def interpolation(self) -> int: ...
    def decimation(self) -> int: ...
    def delay(self) -> float: ...
    def latency(self) -> float: ...
    def plan(self) -> _Plan: ...

class resampler(converter):
    def __init__(
        self, in_rate: float, out_rate: float, spec: spec | None = None,
        dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class decimator(converter):
    def __init__(
        self, samp_rate: float, decimation: float, spec: spec | None = None,
        dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class interpolator(converter):
    def __init__(
        self, samp_rate: float, interpolation: float, spec: spec | None = None,
        dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class _halfband(converter):
    def __init__(
        self, samp_rate: float, stages: float, spec: spec | None = None,
        dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class halfband_decimator(_halfband): ...
class halfband_interpolator(_halfband): ...

class tuned_converter(converter):
    def center_freq(self) -> float: ...
    def set_center_freq(self, center_freq: float) -> None: ...

class _tuned(tuned_converter):
    def __init__(
        self, in_rate: float, out_rate: float, center_freq: float, spec: spec | None = None,
        dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class ddc(_tuned): ...
class duc(_tuned): ...

class rational_resampler(converter):
    def __init__(
        self, interpolation: float, decimation: float, taps: ArrayLike,
        dtype: DTypeLike = ..., samp_rate: float = 1,
    ) -> None: ...

class _fir(rational_resampler):
    def __init__(
        self, ratio: float, taps: ArrayLike, dtype: DTypeLike = ..., samp_rate: float = 1
    ) -> None: ...

class fir_decimator(_fir): ...
class fir_interpolator(_fir): ...

class uniform_bank(converter):
    def center_freqs(self) -> NDArray[Any]: ...

class channelizer(uniform_bank):
    def __init__(
        self, samp_rate: float, channels: float, decimation: float | None = None,
        spec: spec | None = None, *, stacking: str = "even", freq_offset: float = 0,
        time_offset: float = 0, reconstruct: bool = False, taps: ArrayLike | None = None,
        select: Sequence[int] | None = None, dtype: DTypeLike = ..., align: bool = False,
    ) -> None: ...

class synthesizer(uniform_bank):
    def __init__(
        self, samp_rate: float, channels: float, decimation: float | None = None,
        spec: spec | None = None, *, stacking: str = "even", freq_offset: float = 0,
        time_offset: float = 0, reconstruct: bool = False, taps: ArrayLike | None = None,
        select: Sequence[int] | None = None,
    ) -> None: ...

_Spec = spec

class channel:
    center_freq: float
    rate: float
    spec: _Spec
    def __init__(self, center_freq: float, rate: float, spec: _Spec | None = None) -> None: ...

_Channel = channel | tuple[float, float] | tuple[float, float, spec]

class free_bank:
    def set_center_freq(self, port: int, center_freq: float) -> None: ...
    def remove_channel(self, port: int) -> None: ...
    def channels(self) -> list[channel | None]: ...
    def start_index(self, port: int) -> int: ...
    def delay(self, port: int = 0) -> int: ...
    def latency(self) -> float: ...
    def plan(self, port: int = 0) -> _Plan: ...
    def reset(self) -> None: ...
    def seek(self, position: SupportsInt) -> None: ...

class channel_bank(free_bank):
    def __init__(
        self, samp_rate: float, channels: Sequence[_Channel], *, ports: int | None = None,
        max_latency: float | None = None, lookback: float = 0, dtype: DTypeLike = ...,
    ) -> None: ...
    def add_channel(
        self, channel: _Channel, port: int | None = None, lookback: float | None = None
    ) -> int: ...
    def process(self, x: ArrayLike) -> list[NDArray[Any]]: ...
    def flush(self) -> list[NDArray[Any]]: ...

class channel_combiner(free_bank):
    def __init__(
        self, samp_rate: float, channels: Sequence[_Channel], *, ports: int | None = None,
        max_latency: float | None = None,
    ) -> None: ...
    def add_channel(self, channel: _Channel, port: int | None = None) -> int: ...
    def process(self, x: Sequence[ArrayLike]) -> NDArray[Any]: ...
    def flush(self) -> NDArray[Any]: ...
