"""Triangles as NumPy arrays."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, unpack
from ._native import Csx
from ._reports import Note


class Mesh:
    """What `Model.mesh` gives. The arrays are read-only views, and outlive mesh and model."""

    def __init__(self, native: Csx.Triangles, notes: list[Note]) -> None:
        self.native = native
        self.notes = notes

    def __repr__(self) -> str:
        return f"<csx.Mesh: {len(self.vertices)} vertices, {len(self.triangles)} triangles>"

    @cached_property
    def vertices(self) -> Floats:
        """n x 3. The faces of a shell share them."""
        return unpack(self.native.get_array(Csx.TriangleArray.POSITIONS), np.float64, (-1, 3))

    @cached_property
    def triangles(self) -> NDArray[np.uint32]:
        """m x 3 indices of vertices, anticlockwise from the front."""
        return unpack(self.native.get_array(Csx.TriangleArray.INDICES), np.uint32, (-1, 3))

    @cached_property
    def face(self) -> NDArray[np.int32]:
        """For each triangle, its index in `Model.faces`; or -1 if the model held it as a mesh."""
        return unpack(self.native.get_array(Csx.TriangleArray.FACES), np.int32, (-1,))

    @cached_property
    def normals(self) -> Floats:
        """n x 3: at each vertex, the mean of the normals of the faces that meet there."""
        return unpack(self.native.get_array(Csx.TriangleArray.NORMALS), np.float64, (-1, 3))

    @cached_property
    def corner_normals(self) -> Floats:
        """m x 3 x 3: the face's own normal at each corner, which keeps edges sharp."""
        packed = self.native.get_array(Csx.TriangleArray.CORNER_NORMALS)
        return unpack(packed, np.float64, (-1, 3, 3))
