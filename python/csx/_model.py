"""Models: loading, measuring, meshing and saving."""

import math
import os
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, pack, to_array
from ._face import Face, Place
from ._mesh import Mesh
from ._native import Csx, GLib
from ._options import make_options, parse_unit
from ._reports import Note, call, run

FilePath = str | os.PathLike[str]


def _unless_nan(value: float) -> float | None:
    return None if math.isnan(value) else value


@dataclass(frozen=True)
class Part:
    """A line in the bill of materials. The figures are those of one piece."""

    name: str | None
    count: int
    area: float
    volume: float | None


class Model:
    """Faces, curves and meshes, perhaps in an assembly. Lengths are in its `unit`.

    Faces and figures are worked out once: after editing `native`, wrap it in a new Model.
    """

    def __init__(self, native: Csx.Model, notes: list[Note] | None = None) -> None:
        self.native = native
        self.notes = notes or []

    def __repr__(self) -> str:
        return f"<csx.Model: format={self.native.get_format()!r}, unit={self.unit!r}>"

    @classmethod
    def from_arrays(
        cls, vertices: ArrayLike, triangles: ArrayLike, *, unit: str | None = None
    ) -> "Model":
        """A model of one mesh, from n x 3 coordinates and m x 3 indices."""
        points, indices = np.asarray(vertices, np.float64), np.asarray(triangles)
        if points.shape[1:] != (3,) or indices.shape[1:] != (3,):
            raise ValueError(f"expected two n x 3 arrays, not {points.shape} and {indices.shape}")
        narrowed = indices.astype(np.uint32)
        if not np.array_equal(narrowed, indices):
            raise ValueError("indices must be whole numbers from 0 to 2**32 - 1")
        native = Csx.Model.new(parse_unit(unit))
        native.get_root().add(call(Csx.Mesh.new_packed, pack(points), pack(narrowed)))
        return cls(native)

    @property
    def unit(self) -> str | None:
        """A symbol such as "mm", or None if the file states no unit."""
        unit = self.native.get_unit()
        return None if unit == Csx.Unit.NONE else str(Csx.unit_get_symbol(unit))

    @property
    def area(self) -> float:
        """That of the exact faces, not of a mesh of them."""
        return float(self._measures.get_total().area)

    @property
    def volume(self) -> float | None:
        """Likewise exact; None unless all shells are closed."""
        return _unless_nan(self._measures.get_total().volume)

    @property
    def centre(self) -> Floats | None:
        """The centroid of the volume, if there is one."""
        centre = to_array(self._measures.get_total().volume_centre)
        return None if np.isnan(centre).any() else centre

    @property
    def bounds(self) -> Floats:
        """2 x 3: the least and the greatest coordinates."""
        box = self._measures.get_total().bounds
        return to_array(box.min, box.max)

    @cached_property
    def parts(self) -> list[Part]:
        """Each distinct part that has geometry of its own, once."""
        lines = map(self._measures.get_part, range(self._measures.get_n_parts()))
        return [
            Part(line.name, line.count, line.own.area, _unless_nan(line.own.volume))
            for line in lines
            if line.own
        ]

    @cached_property
    def faces(self) -> list[Face]:
        """Every face, hidden ones too, and once for each instance that shows it."""
        faces = []
        find_place = _Places(self.native).find

        def visit(leaf: Csx.Leaf) -> bool:
            if isinstance(leaf.node, Csx.Face):
                faces.append(Face(leaf, find_place))
            return True

        self.native.walk(visit)
        return faces

    def select(self, *only: str, exclude: str | list[str] | None = None) -> "Model":
        """The parts or faces whose names match some patterns, such as "nut*"."""
        unwanted = [exclude] if isinstance(exclude, str) else exclude
        return Model(call(self.native.select, list(only) or None, unwanted))

    def mesh(
        self,
        tolerance: float | None = None,
        *,
        angle: float | None = None,
        edge_length: float | None = None,
    ) -> Mesh:
        """Triangles, with instances expanded.

        `tolerance` is the greatest distance from the exact faces, and `angle` the most degrees
        that the normal turns along an edge. `edge_length` asks for near-equilateral triangles.
        """
        return Mesh(*run(self.native.to_triangles, make_options(tolerance, angle, edge_length)))

    def save(
        self,
        path: FilePath,
        format: str | None = None,
        *,
        unit: str | None = None,
        tolerance: float | None = None,
        angle: float | None = None,
        edge_length: float | None = None,
    ) -> list[Note]:
        """Writes a file in the format of its extension. Lengths are in the file's `unit`."""
        options = make_options(tolerance, angle, edge_length)
        options.set_output_unit(parse_unit(unit))
        return run(self.native.save, os.fspath(path), format, options)[1]

    def to_bytes(
        self,
        format: str,
        *,
        unit: str | None = None,
        tolerance: float | None = None,
        angle: float | None = None,
        edge_length: float | None = None,
    ) -> bytes:
        """What `save` would write."""
        options = make_options(tolerance, angle, edge_length)
        options.set_output_unit(parse_unit(unit))
        return bytes(run(self.native.save_to_bytes, format, options)[0].get_data())

    @cached_property
    def _measures(self) -> Csx.Measures:
        return run(self.native.compute_measures, None)[0]


class _Places:
    """Finds faces in a model's topology, which is only built once a face asks for it."""

    def __init__(self, model: Csx.Model) -> None:
        self._model = model
        self._tables: dict[bool, dict[Csx.Face, Place]] = {}

    def find(self, face: Csx.Face) -> Place | None:
        return self._get_table(False).get(face) or self._get_table(True).get(face)

    def _get_table(self, include_hidden: bool) -> dict[Csx.Face, Place]:
        if include_hidden not in self._tables:
            options = Csx.Options.new()
            options.set_include_hidden(include_hidden)
            self._tables[include_hidden] = {
                brep.get_face(i).face: (brep, i)
                for brep in run(self._model.get_breps, options)[0]
                for i in range(brep.count(Csx.ElementKind.FACE))
            }
        return self._tables[include_hidden]


def load(
    source: FilePath | bytes,
    format: str | None = None,
    *,
    unit: str | None = None,
    encoding: str | None = None,
) -> Model:
    """Reads a file, or the bytes of one, in any format.

    `unit` is for files that state none, and `encoding` for names that are not UTF-8. Raises `Error`
    if nothing can be read, and warns of any geometry that is lost.
    """
    options = Csx.Options.new()
    options.set_input_unit(parse_unit(unit))
    options.set_encoding(encoding)
    if isinstance(source, bytes):
        return Model(*run(Csx.Model.load_bytes, GLib.Bytes.new(source), format, options))
    return Model(*run(Csx.Model.load, os.fspath(source), format, options))
