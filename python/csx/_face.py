"""Exact faces, evaluated over arrays of (u, v)."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, pack, pair, to_array, unpack
from ._native import Csx
from ._reports import Error

Place = tuple[Csx.Brep, int]

# The layout of CsxSurfaceLocal.
_LOCAL = np.dtype(
    [(name, np.float64, 3) for name in ("point", "du", "dv", "normal", "first_form", "second_form")]
    + [(name, np.float64, ()) for name in ("gaussian", "mean_curvature", "k_min", "k_max")]
    + [(name, np.float64, 3) for name in ("direction_min", "direction_max")]
    + [(name, np.intc, ()) for name in ("has_normal", "has_curvature", "is_umbilic")],
    align=True,
)


class Face:
    """One occurrence of a face, in the model's coordinates.

    Its methods take u and v as two arrays that broadcast, or as one array of pairs.
    """

    def __init__(self, leaf: Csx.Leaf, find_place: Callable[[Csx.Face], Place | None]) -> None:
        self.native = leaf.node
        self.name: str | None = leaf.name
        self.hidden = bool(leaf.hidden)
        self._material = leaf.material
        self._transform = leaf.transform
        self._find_place = find_place

    def __repr__(self) -> str:
        return f"<csx.Face: {self.kind}, name={self.name!r}>"

    @cached_property
    def kind(self) -> str:
        """One of "plane", "cylinder", "cone", "sphere", "torus" or "free-form", in its own part."""
        place = self._find_place(self.native)
        kind = place[0].recognise_face(place[1]).kind if place else Csx.ShapeKind.FREE_FORM
        return str(Csx.shape_kind_get_name(kind))

    @property
    def colour(self) -> Floats | None:
        """Red, green and blue, from 0 to 1."""
        return to_array(self._material.get_colour()) if self._material else None

    @property
    def domain(self) -> Floats:
        """[[least u, greatest u], [least v, greatest v]] of the trimmed face."""
        bounds = self._region.get_bounds()
        return np.array([[bounds.u.min, bounds.u.max], [bounds.v.min, bounds.v.max]])

    def evaluate(self, u: ArrayLike, v: ArrayLike | None = None) -> Floats:
        """The points of its surface, with x, y and z along a last axis."""
        uv = pair(u, v)
        return unpack(self._surface.evaluate_packed(pack(uv)), np.float64, (*uv.shape[:-1], 3))

    def measure(self, u: ArrayLike, v: ArrayLike | None = None) -> "np.recarray[Any, Any]":
        """Records with the fields of `CsxSurfaceLocal`, such as `normal` and `gaussian`.

        Its `mean` is `mean_curvature` here, since arrays have a method of that name. Normals point
        to the front, which is out of a solid. What is undefined is zero.
        """
        uv = pair(u, v)
        packed = self._surface.measure_packed(pack(uv), self._is_flipped)
        return unpack(packed, _LOCAL, uv.shape[:-1]).view(np.recarray)

    def contains(self, u: ArrayLike, v: ArrayLike | None = None) -> NDArray[np.bool_]:
        """Whether each (u, v) lies within its trims."""
        uv = pair(u, v)
        return unpack(self._region.contains_packed(pack(uv)), np.bool_, uv.shape[:-1])

    @cached_property
    def _surface(self) -> Csx.ParamSurface:
        surface = self.native.get_surface()
        return surface if self._transform.is_identity() else surface.transform(self._transform)

    @cached_property
    def _region(self) -> Csx.ParamRegion:
        region = self.native.compute_region()
        if region is None:
            raise Error(f"{self.native.describe()}: its trims enclose nothing")
        return region

    @cached_property
    def _is_flipped(self) -> bool:
        place = self._find_place(self.native)
        is_reversed = place[0].get_face(place[1]).reversed if place else self.native.get_reversed()
        axes = to_array(self._transform.x, self._transform.y, self._transform.z)
        return bool(is_reversed) != bool(np.linalg.det(axes) < 0)
