"""The library as Python sees it, through introspection."""

import math
import tempfile
import unittest
from pathlib import Path

import gi

gi.require_version("Csx", "0.1")
from gi.repository import Csx, Gio, GLib

SAMPLES = Path(__file__).parents[2] / "samples"


def load(path: Path | str) -> Csx.Model:
    return Csx.Model.load(str(path), None, None, None, None)


def leaves(node: Csx.Node) -> list[Csx.Node]:
    if isinstance(node, Csx.Group):
        return [leaf for i in range(node.get_n_children()) for leaf in leaves(node.get_child(i))]
    return [node]


class Circle(Csx.ParamCurve):  # type: ignore[misc]
    def do_get_domain(self) -> Csx.Interval:
        domain = Csx.Interval()
        domain.min, domain.max = 0, math.tau
        return domain

    def do_evaluate(self, t: float) -> Csx.Vec3:
        point = Csx.Vec3()
        point.x, point.y = 2 * math.cos(t), 2 * math.sin(t)
        return point


class Disc(Csx.ParamRegion):  # type: ignore[misc]
    def do_get_borders(self) -> list[Csx.ParamCurve]:
        return [Circle()]


class TestLibrary(unittest.TestCase):
    def test_subclass_a_curve(self) -> None:
        circle = Circle()
        self.assertAlmostEqual(circle.get_length(), 4 * math.pi, places=6)
        self.assertAlmostEqual(circle.measure(1).curvature, 0.5, places=5)

    def test_subclass_a_region(self) -> None:
        disc = Disc()
        self.assertEqual([disc.contains(0, v) for v in (1.999, 2.001)], [True, False])

    def test_assign_to_members(self) -> None:
        rect, frame = Csx.Rect(), Csx.Transform.init_identity()
        rect.u.max, rect.v.max, frame.origin.z = 2, 3, 5
        point = Csx.plane_new(frame, rect).evaluate(rect.u.max, rect.v.max)
        self.assertEqual((point.x, point.y, point.z), (2, 3, 5))

    def test_evaluate(self) -> None:
        sphere = Csx.sphere_new(None, 4, None)
        self.assertAlmostEqual(sphere.evaluate(0, math.pi / 6).z, 2)

    def test_tessellate(self) -> None:
        model = Csx.Model.new(Csx.Unit.MILLIMETRE)
        model.get_root().add(Csx.Face.new(Csx.sphere_new(None, 4, None), None))
        (mesh,) = leaves(model.tessellate(None, None, None).get_root())
        radii = [math.hypot(p.x, p.y, p.z) for p in mesh.get_positions()]
        self.assertGreater(len(radii), 100)
        self.assertLess(max(abs(radius - 4) for radius in radii), 1e-9)

    def test_load_and_save(self) -> None:
        model = load(SAMPLES / "bracket.igs")
        with tempfile.TemporaryDirectory() as folder:
            model.save(f"{folder}/copy.csx", None, None, None, None)
            copy = load(f"{folder}/copy.csx")
        self.assertEqual(len(leaves(copy.get_root())), len(leaves(model.get_root())))
        self.assertIsInstance(leaves(copy.get_root())[0], Csx.Face)

    def test_derivatives(self) -> None:
        circle = Csx.circle_new(None, 2, None)
        found = [(d.x, d.y) for d in circle.list_derivatives(0, 3)]
        self.assertEqual(found, [(2, 0), (0, 2), (-2, 0), (0, -2)])
        found = [(d.x, d.z) for d in Csx.sphere_new(None, 4, None).list_derivatives(0, 0, 1)]
        self.assertEqual(found, [(4, 0), (0, 0), (0, 4)])

    def test_walk_a_brep(self) -> None:
        (brep,) = load(SAMPLES / "bracket.igs").get_breps(None, None, None)
        faces = [brep.get_face(i) for i in range(brep.count(Csx.ElementKind.FACE))]
        runs = []
        for number, face in enumerate(faces):
            for loop in map(brep.get_loop, range(face.first_loop, face.first_loop + face.n_loops)):
                uses = [brep.get_use(loop.first_use + i) for i in range(loop.n_uses)]
                edges = [brep.get_edge(use.edge) for use in uses]
                ends = [
                    (edge.end, edge.start) if use.reversed else (edge.start, edge.end)
                    for use, edge in zip(uses, edges)
                ]
                self.assertEqual([a for a, _ in ends[1:] + ends[:1]], [b for _, b in ends])
                self.assertEqual({use.face for use in uses}, {number})
                runs += [(use.edge, bool(use.reversed)) for use in uses]
        n_edges = brep.count(Csx.ElementKind.EDGE)
        self.assertEqual(sorted(runs), [(i, way) for i in range(n_edges) for way in (False, True)])

        del brep
        self.assertTrue(all(face.face.get_surface() for face in faces))

    def test_streams(self) -> None:
        model, sink = load(SAMPLES / "bracket.igs"), Gio.MemoryOutputStream.new_resizable()
        model.save_to_stream(sink, "3mf", None, None, None)
        sink.close()
        content = sink.steal_as_bytes()
        self.assertTrue(content.equal(model.save_to_bytes("3mf", None, None, None)))
        source = Gio.MemoryInputStream.new_from_bytes(content)
        self.assertEqual(Csx.Model.load_stream(source, None, None, None, None).get_format(), "3mf")
        with self.assertRaisesRegex(GLib.Error, "closed"):
            model.save_to_stream(sink, "stl", None, None, None)

    def test_what_is_set_can_be_got(self) -> None:
        samples = {"encoding": "GBK", "sew": False, "continuity": 2, "order": 3, "angle": 45}
        for thing in (
            Csx.Options.new(),
            Csx.Accuracy.new(1),
            Csx.BlendOptions.new(),
            Csx.InterpolantOptions.new(),
        ):
            names = {name[4:] for name in dir(thing) if name.startswith("set_")}
            names -= {"data", "property", "properties", "progress", "accuracy", "boundary"}
            if "selection" in names:
                names.remove("selection")
                thing.set_selection(["nut*"], ["nut 2"])
                self.assertEqual(tuple(thing.get_selection()), (["nut*"], ["nut 2"]))
            for name in names:
                old = getattr(thing, "get_" + name)()
                new = samples.get(name, True if old is False else 7)
                getattr(thing, "set_" + name)(new)
                self.assertEqual(getattr(thing, "get_" + name)(), new, name)

    def test_errors_are_raised(self) -> None:
        with self.assertRaisesRegex(GLib.Error, "missing.igs"):
            load("missing.igs")


if __name__ == "__main__":
    unittest.main()
