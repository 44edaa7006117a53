"""The library as Python sees it, through introspection."""

import contextlib
import math
import shutil
import tempfile
import unittest
from pathlib import Path

import gi

gi.require_version("Csx", "0.1")
from gi.repository import Csx, GLib

SAMPLES = Path(__file__).parents[2] / "samples"


def load(path):
    return Csx.Model.load(str(path), None, None, None, None)


def leaves(node):
    if isinstance(node, Csx.Group):
        return [leaf for i in range(node.get_n_children()) for leaf in leaves(node.get_child(i))]
    return [node]


class Circle(Csx.ParamCurve):
    def do_get_domain(self):
        domain = Csx.Interval()
        domain.min, domain.max = 0, math.tau
        return domain

    def do_evaluate(self, t):
        point = Csx.Vec3()
        point.x, point.y = 2 * math.cos(t), 2 * math.sin(t)
        return point


class TestLibrary(unittest.TestCase):
    def test_subclass_a_curve(self):
        circle = Circle()
        self.assertAlmostEqual(circle.get_length(), 4 * math.pi, places=6)
        self.assertAlmostEqual(circle.measure(1).curvature, 0.5, places=5)

    def test_evaluate(self):
        sphere = Csx.sphere_new(None, 4, None)
        self.assertAlmostEqual(sphere.evaluate(0, math.pi / 6).z, 2)

    def test_tessellate(self):
        model = Csx.Model.new(Csx.Unit.MILLIMETRE)
        model.get_root().add(Csx.Face.new(Csx.sphere_new(None, 4, None), None))
        (mesh,) = leaves(model.tessellate(None, None, None).get_root())
        radii = [math.hypot(p.x, p.y, p.z) for p in mesh.get_positions()]
        self.assertGreater(len(radii), 100)
        self.assertLess(max(abs(radius - 4) for radius in radii), 1e-9)

    def test_load_and_save(self):
        model = load(SAMPLES / "bracket.igs")
        with tempfile.TemporaryDirectory() as folder:
            model.save(f"{folder}/copy.csx", None, None, None, None)
            copy = load(f"{folder}/copy.csx")
        self.assertEqual(len(leaves(copy.get_root())), len(leaves(model.get_root())))
        self.assertIsInstance(leaves(copy.get_root())[0], Csx.Face)

    def test_listing_in_the_manual(self):
        listing = (SAMPLES.parent / "docs/install.md").read_text().split("```python")[1]
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            shutil.copytree(SAMPLES, "samples")
            exec(listing.split("```")[0], {})
            self.assertGreater(Path("bracket.stl").stat().st_size, 1000)

    def test_errors_are_raised(self):
        with self.assertRaisesRegex(GLib.Error, "missing.igs"):
            load("missing.igs")


if __name__ == "__main__":
    unittest.main()
