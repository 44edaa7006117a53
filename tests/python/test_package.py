"""The package csx, against closed forms."""

import gc
import math
import os
import tempfile
import threading
import unittest
from pathlib import Path

import csx
import numpy as np
from csx._native import Csx

SAMPLES = Path(__file__).parents[2] / "samples"


def make_assembly() -> csx.Model:
    """A ball of radius 2 that is hidden, plain, and mirrored about x = 5; then a ring."""
    ball = Csx.Face.new(Csx.sphere_new(None, 2, None), None)
    ball.set_name("ball")
    mirror, shift = Csx.Transform.init_scale(-1, 1, 1), Csx.Vec3()
    shift.x = 10
    mirror.origin = shift
    plain = Csx.Transform.init_identity()
    nodes = [Csx.Instance.new(ball, place) for place in (plain, plain, mirror)]
    nodes[0].set_hidden(True)
    native = Csx.Model.new(Csx.Unit.MILLIMETRE)
    for node in (*nodes, Csx.Face.new(Csx.torus_new(None, 20, 1, None), None)):
        native.get_root().add(node)
    return csx.Model(native)


def enclosed_volume(mesh: csx.Mesh) -> float:
    return float(np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6)


class TestPackage(unittest.TestCase):
    BALL, RING = 32 / 3 * math.pi, 2 * math.pi**2 * 20

    def test_figures(self) -> None:
        model = make_assembly()
        self.assertEqual(model.unit, "mm")
        self.assertAlmostEqual(model.volume or 0, 2 * self.BALL + self.RING, places=3)
        self.assertAlmostEqual(model.area, 32 * math.pi + 80 * math.pi**2, places=3)
        np.testing.assert_allclose(model.bounds, [[-21, -21, -2], [21, 21, 2]], atol=1e-5)
        self.assertEqual([face.kind for face in model.faces], ["sphere"] * 3 + ["torus"])
        self.assertIn(("ball", 2), [(part.name, part.count) for part in model.parts])

    def test_mesh_expands_instances(self) -> None:
        mesh = make_assembly().mesh(tolerance=0.005)
        self.assertAlmostEqual(enclosed_volume(mesh) / (2 * self.BALL + self.RING), 1, delta=0.01)
        self.assertEqual(set(mesh.face), {1, 2, 3})
        for face, centre in ((1, [0, 0, 0]), (2, [10, 0, 0])):
            corners = mesh.triangles[mesh.face == face]
            outward = (mesh.vertices[corners] - centre) / 2
            np.testing.assert_allclose(mesh.normals[corners], outward, atol=1e-4)
            np.testing.assert_allclose(mesh.corner_normals[mesh.face == face], outward, atol=1e-4)

    def test_arrays_keep_their_owner(self) -> None:
        mesh = csx.load(SAMPLES / "bracket.igs").mesh()
        view, copy = mesh.vertices[1:], mesh.vertices[1:].copy()
        del mesh
        gc.collect()
        np.testing.assert_array_equal(view, copy)
        self.assertFalse(view.flags.writeable)

    def test_faces_over_arrays(self) -> None:
        mirrored = make_assembly().faces[2]
        u, v = np.linspace(0, 6, 5)[:, None], np.linspace(-1, 1, 3)
        points, local = mirrored.evaluate(u, v), mirrored.measure(u, v)
        self.assertEqual(points.shape, (5, 3, 3))
        np.testing.assert_allclose(points[..., 0], 10 - 2 * np.cos(u) * np.cos(v))
        np.testing.assert_allclose(local.normal, (points - [10, 0, 0]) / 2, atol=1e-12)
        np.testing.assert_allclose(local.mean_curvature, -0.5)
        self.assertTrue(local.is_umbilic.all())
        self.assertEqual(mirrored.contains([[1, 0], [1, 2]]).tolist(), [True, False])
        self.assertEqual(mirrored.evaluate([], []).shape, (0, 3))

    def test_from_arrays_and_back(self) -> None:
        vertices = [[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]]
        triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]
        model = csx.Model.from_arrays(vertices, triangles, unit="cm")
        self.assertEqual(model.mesh().triangles.tolist(), triangles)
        self.assertEqual(model.mesh().face.tolist(), [-1] * 4)
        self.assertAlmostEqual(csx.load(model.to_bytes("3mf", unit="mm")).volume or 0, 1000)
        with tempfile.TemporaryDirectory() as folder:
            model.save(Path(folder, "a.obj"))
            self.assertEqual(csx.load(Path(folder, "a.obj")).mesh().vertices.tolist(), vertices)

    def test_polygons_are_cut(self) -> None:
        model = csx.load(b"v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\nf 1 2 3 4 5\nl 1 3\n")
        self.assertIsNone(model.volume)
        self.assertEqual(model.mesh().triangles.shape, (3, 3))
        self.assertEqual(model.mesh().normals.tolist(), [[0, 0, 1]] * 5)

    def test_errors_name_the_cause(self) -> None:
        with self.assertRaisesRegex(csx.Error, "missing.step: No such file"):
            csx.load("missing.step")
        with self.assertRaisesRegex(csx.Error, "triangle 0 has the index 3"):
            csx.Model.from_arrays(np.eye(3), [[0, 1, 3]])
        with self.assertRaisesRegex(csx.Error, "ball"):
            make_assembly().select("bal")
        with self.assertRaisesRegex(ValueError, "tolerance"):
            make_assembly().mesh(tolerance=-1)

    def test_losses_warn(self) -> None:
        lines = (SAMPLES / "bracket.igs").read_bytes().splitlines(keepends=True)
        first = next(i for i, line in enumerate(lines) if line.startswith(b"144,"))
        lines[first] = b"144,2;".ljust(64) + lines[first][64:]
        with self.assertWarnsRegex(csx.GeometryWarning, "lost"):
            csx.load(b"".join(lines))

    def test_other_threads_run_meanwhile(self) -> None:
        """Loading from a pipe can only end if the thread that feeds it gets the lock."""
        with tempfile.TemporaryDirectory() as folder:
            pipe = Path(folder, "pipe")
            os.mkfifo(pipe)
            content = (SAMPLES / "bracket.igs").read_bytes()
            feeder = threading.Thread(target=pipe.write_bytes, args=[content])
            feeder.start()
            self.assertGreater(csx.load(pipe).area, 0)
            feeder.join()


if __name__ == "__main__":
    unittest.main()
