"""A valid argument for each parameter in the .gir, made anew each time."""

from collections.abc import Callable
from typing import Any

import gi

gi.require_version("Csx", "0.1")
from gi.repository import Csx, Gio, GLib

POINTS = b"0 0 1\n1 0 2\n0 1 0\n1 1 3\n0.4 0.6 1\n"
TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"


class OwnCurve(Csx.VertexCurve):  # type: ignore[misc]
    """Only a kind of the application's own may be set up."""


class OwnSurface(Csx.VertexSurface):  # type: ignore[misc]
    """Likewise."""


def struct(kind: Any, **fields: object) -> Any:
    value = kind()
    for name, field in fields.items():
        setattr(value, name, field)
    return value


def vec3(x: float, y: float, z: float) -> Csx.Vec3:
    return struct(Csx.Vec3, x=x, y=y, z=z)


def interval() -> Csx.Interval:
    return struct(Csx.Interval, min=0.25, max=1)


def rect() -> Csx.Rect:
    return struct(Csx.Rect, u=interval(), v=interval())


def net(count: int = 4) -> list[Csx.Vec3]:
    return [vec3(i % 2, i // 2, i * i / 8) for i in range(count)]


def corners() -> list[Csx.Vec2]:
    return [struct(Csx.Vec2, x=x, y=y) for x, y in ((0, 0), (1, 0), (0, 1))]


def curve() -> Csx.ParamCurve:
    return Csx.NurbsCurve.new(2, net(), [1, 2, 1, 1], [0, 0, 0, 0.7, 1, 1, 1], None)


def surface() -> Csx.ParamSurface:
    return Csx.bezier_surface_new(net(), 2, 2, [1, 2, 1, 1])


def region() -> Csx.ParamRegion:
    return Csx.triangle_region_new(*corners())


def material() -> Csx.Material:
    return Csx.Material.new("red", 1, 0, 0)


def side() -> Csx.ParamCurve:
    return Csx.line_new(vec3(0, 0, 0), vec3(1, 0, 0))


def face() -> Csx.Face:
    result = Csx.Face.new(surface(), region())
    result.set_name("sheet")
    result.set_material(material())
    result.add_loop(Csx.LoopRole.OUTER)
    result.add_trim(Csx.polyline_new([vec3(p.x, p.y, 0) for p in corners() + corners()[:1]]), None)
    return result


def model() -> Csx.Model:
    """An open sheet, and a solid ball."""
    result = Csx.Model.new(Csx.Unit.MILLIMETRE)
    result.get_root().add(face())
    result.get_root().add(Csx.Face.new(Csx.sphere_new(None, 5, None), None))
    return result


def options() -> Csx.Options:
    result = Csx.Options.new()
    result.set_accuracy(Csx.Accuracy.new(1))
    result.set_keep_parameters(True)
    result.set_threads(1)
    result.set_encoding("GBK")
    return result


def locator() -> Csx.Locator:
    return Csx.Locator.new(model(), options(), None, None)


def report() -> Csx.Report:
    result = Csx.Report.new()
    model().check(options(), result, None)
    return result


def instance() -> Csx.Instance:
    definition = face()
    result = Csx.Instance.new(definition, Csx.Transform.init_identity())
    result.override_material([definition], material())
    return result


def blend_edge(height: float = 0) -> Csx.BlendEdge:
    placement = Csx.Transform.init_translation(vec3(0, -height, height))
    return Csx.BlendEdge.new(Csx.Face.new(Csx.plane_new(None, rect()), None), placement, rail())


def rail() -> Csx.ParamCurve:
    return Csx.line_new(vec3(0.25, 0.25, 0), vec3(1, 0.25, 0))


def point_set() -> Csx.PointSet:
    return Csx.PointSet.load_bytes(GLib.Bytes.new(POINTS), 3, None)


def interpolant_options() -> Csx.InterpolantOptions:
    result = Csx.InterpolantOptions.new()
    result.set_boundary(Csx.PointSet.new([vec3(0, 0, 0), vec3(1, 0, 0), vec3(1, 1, 0)]))
    return result


BY_TYPE: dict[str, Callable[[], object]] = {
    "gboolean": lambda: True,
    "gdouble": lambda: 0.5,
    "gint": lambda: 1,
    "gsize": lambda: 2,
    "guint": lambda: 2,
    "guint64": lambda: 2,
    "utf8": lambda: "mm",
    "filename": lambda: "file.obj",
    "[gdouble]": lambda: [1, 2, 3, 4],
    "[guint32]": lambda: [0, 1, 2],
    "[utf8]": lambda: ["sheet"],
    "[Node]": lambda: [face()],
    "[ParamCurve]": lambda: [Csx.circle_new(None, 1, None)],
    "[Vec2]": corners,
    "[Vec3]": net,
    "GLib.Bytes": lambda: GLib.Bytes.new(bytes(48)),
    "Gio.Cancellable": Gio.Cancellable,
    "Gio.InputStream": lambda: Gio.MemoryInputStream.new_from_bytes(GLib.Bytes.new(TRIANGLE)),
    "Gio.OutputStream": Gio.MemoryOutputStream.new_resizable,
    "Accuracy": lambda: Csx.Accuracy.new(0.1),
    "Blend": lambda: Csx.Blend.new(blend_edge(), blend_edge(2), None, None),
    "BlendEdge": blend_edge,
    "BlendOptions": Csx.BlendOptions.new,
    "Brep": lambda: model().get_breps(options(), None, None)[0],
    "CompositeCurve": lambda: Csx.CompositeCurve.new([side(), side().reverse()]),
    "CurveFunc": lambda: lambda t: vec3(t, 0, 0),
    "CurveLocal": lambda: Csx.helix_new(None, 1, 1, None).measure(0.5),
    "CurvePiece": lambda: Csx.CurvePiece.new(curve(), 0, 0.5, None),
    "Edges": lambda: model().compute_edges(options(), None, None),
    "Element": lambda: Csx.Element.new_for_node(Csx.Wire.new(side()), None),
    "Extrusion": lambda: Csx.Extrusion.new(curve(), vec3(0, 0, 1)),
    "Face": face,
    "Figures": lambda: model().compute_measures(options(), None, None).get_total(),
    "Geometry": curve,
    "Group": lambda: model().get_root(),
    "Instance": instance,
    "Interpolant": lambda: Csx.Interpolant.new(point_set(), None, None, None),
    "InterpolantOptions": interpolant_options,
    "Interval": interval,
    "LeafFunc": lambda: lambda leaf: True,
    "Locator": locator,
    "Material": material,
    "MeasuredEdge": lambda: model().compute_edges(options(), None, None).get(0),
    "Measures": lambda: model().compute_measures(options(), None, None),
    "Mesh": lambda: model().tessellate(options(), None, None).get_root().get_child(0),
    "Model": model,
    "Node": face,
    "NurbsCurve": curve,
    "NurbsSurface": surface,
    "OffsetSurface": lambda: Csx.OffsetSurface.new(surface(), 0.1),
    "Options": options,
    "ParamCurve": curve,
    "ParamRegion": region,
    "ParamSurface": surface,
    "Point": lambda: Csx.Point.new(vec3(1, 2, 3)),
    "PointSet": point_set,
    "ProgressFunc": lambda: lambda stage, fraction: None,
    "Rect": rect,
    "Report": report,
    "Revolution": lambda: Csx.Revolution.new(curve(), vec3(5, 0, 0), vec3(0, 1, 0), None),
    "RuledSurface": lambda: Csx.RuledSurface.new(curve(), side()),
    "Section": lambda: locator().compute_section(vec3(0, 0, 1), vec3(0, 0, 1)),
    "SurfaceCurve": lambda: Csx.SurfaceCurve.new(surface(), side()),
    "SurfaceFunc": lambda: lambda u, v: vec3(u, v, 0),
    "SurfaceLocal": lambda: Csx.sphere_new(None, 1, None).measure(0.5, 0.5),
    "Transform": lambda: Csx.Transform.init_scale(2, 2, 2),
    "Triangles": lambda: model().to_triangles(options(), None, None),
    "TriangulatedRegion": region,
    "Vec3": lambda: vec3(0.1, 0.2, 1),
    "VertexCurve": lambda: Csx.polyline_new(net()),
    "VertexSurface": surface,
    "Wire": lambda: Csx.Wire.new(curve()),
}

# Where the type does not tell enough: by "function.parameter", or else by the parameter's name.
BY_NAME: dict[str, Callable[[], object]] = {
    "a": lambda: 1,
    "columns": lambda: None,
    "dimensions": lambda: 3,
    "exclude": lambda: None,
    "family": lambda: Csx.Quantity.K_MIN,
    "format": lambda: "obj",
    "from": lambda: 0,
    "index": lambda: 0,
    "joint": lambda: 0,
    "knots_u": lambda: None,
    "knots_v": lambda: None,
    "loop": lambda: 0,
    "report": Csx.Report.new,
    "bezier_triangle_new.points": lambda: net(3),
    "blend_edge_new.uv_curve": side,
    "blend_edge_new_projected.curve": lambda: Csx.SurfaceCurve.new(surface(), side()),
    "blend_edge_new_projected.placement": lambda: None,
    "blend_new.end": lambda: blend_edge(2),
    "dms_spline_new.degree": lambda: 1,
    "dms_spline_new.knots": lambda: None,
    "dms_spline_new.points": lambda: net(3),
    "face_find_border.name": lambda: "v0",
    "mesh_new_packed.indices": lambda: GLib.Bytes.new(bytes(12)),
    "model_load_bytes.bytes": lambda: GLib.Bytes.new(TRIANGLE),
    "nurbs_curve_new.domain": lambda: None,
    "nurbs_curve_new.knots": lambda: list(range(7)),
    "nurbs_surface_new.degree_u": lambda: 1,
    "nurbs_surface_new.degree_v": lambda: 1,
    "nurbs_surface_new.domain": lambda: None,
    "point_set_load.path": lambda: "points.txt",
    "point_set_load_bytes.bytes": lambda: GLib.Bytes.new(POINTS),
    "save_bytes.path": lambda: "bytes",
    "triangle_region_new.a": lambda: corners()[0],
    "triangle_region_new.b": lambda: corners()[1],
    "triangle_region_new.c": lambda: corners()[2],
    "vertex_curve_move_knot.self": curve,
    "vertex_curve_setup.self": OwnCurve,
    "vertex_surface_setup.self": OwnSurface,
}


def make(function: str, name: str, kind: str) -> Any:
    if maker := BY_NAME.get(f"{function}.{name}") or BY_NAME.get(name) or BY_TYPE.get(kind):
        return maker()
    assert issubclass(getattr(Csx, kind), int), f"BY_TYPE needs a line for {kind}"
    return getattr(Csx, kind)(1)
