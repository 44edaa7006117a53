"""NumPy arrays to and from the library's packed arrays, never an element at a time."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._native import Csx, GLib

Floats = NDArray[np.float64]


class _Memory:
    """The base of an array, which keeps the library's bytes alive for as long as any view."""

    def __init__(self, packed: GLib.Bytes) -> None:
        self._packed = packed
        size = packed.get_size()
        self.__array_interface__ = {
            "version": 3,
            "typestr": "|u1",
            "shape": (size,),
            "data": (packed.get_region(1, 0, size), True),
        }


def unpack(packed: GLib.Bytes, dtype: DTypeLike, shape: tuple[int, ...]) -> NDArray[Any]:
    """A read-only view of the bytes."""
    memory = np.asarray(_Memory(packed)) if packed.get_size() else np.empty(0, np.uint8)
    return memory.view(dtype).reshape(shape)


def pack(array: NDArray[Any]) -> GLib.Bytes:
    return GLib.Bytes.new(array.tobytes())


def pair(u: ArrayLike, v: ArrayLike | None) -> Floats:
    """Finite (u, v) along the last axis, from two arrays that broadcast or from one of pairs."""
    if v is None:
        pairs = np.asarray(u, np.float64)
    else:
        pairs = np.stack(np.broadcast_arrays(u, v), axis=-1).astype(np.float64)
    if pairs.shape[-1:] != (2,):
        raise ValueError(f"expected u and v, or pairs of them, but got the shape {pairs.shape}")
    if not np.isfinite(pairs).all():
        raise ValueError("u and v must be finite")
    return pairs


def to_array(*vectors: Csx.Vec3) -> Floats:
    """One vector, or a row for each of several."""
    return np.array([(v.x, v.y, v.z) for v in vectors], np.float64).squeeze()
