"""Keyword arguments become the library's options. Bad values raise ValueError."""

import math

from ._native import Csx


def parse_unit(symbol: str | None) -> Csx.Unit:
    unit = Csx.Unit.NONE if symbol is None else Csx.unit_from_symbol(symbol)
    if symbol is not None and unit == Csx.Unit.NONE:
        raise ValueError(f"{symbol!r} is no unit: give a symbol such as 'mm', 'm' or 'in'")
    return unit


def _check_length(name: str, length: float | None) -> float:
    if length is not None and not 0 < length < math.inf:
        raise ValueError(f"{name} must be a positive length, not {length}")
    return length or 0


def make_options(
    tolerance: float | None, angle: float | None, edge_length: float | None
) -> Csx.Options:
    accuracy = Csx.Accuracy.new(_check_length("tolerance", tolerance))
    accuracy.set_edge_length(_check_length("edge_length", edge_length))
    if angle is not None:
        if not 0 < angle <= 180:
            raise ValueError(f"angle must be above 0 and at most 180 degrees, not {angle}")
        accuracy.set_angle(angle)
    options = Csx.Options.new()
    options.set_accuracy(accuracy)
    return options
