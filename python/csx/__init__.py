"""Opens CAD files, measures their exact shapes, and meshes them into NumPy arrays.

    model = csx.load("part.step")
    mesh = model.mesh(tolerance=0.01)
    model.save("part.3mf")

All the work is done by libcsx, with the interpreter's lock released. Each object's `native` is its
counterpart in `gi.repository.Csx`, which has the whole of the library.
"""

from ._face import Face
from ._mesh import Mesh
from ._model import Model, Part, load
from ._reports import Error, GeometryWarning, Note

__all__ = ["Error", "Face", "GeometryWarning", "Mesh", "Model", "Note", "Part", "load"]
