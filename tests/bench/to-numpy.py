"""Times what Python adds to meshing, and the test of a point against trims, in CPU time."""

import sys
import time
from pathlib import Path

import csx
import numpy as np

RUNS = 5
BEARING = Path(__file__).parents[2] / "samples/bearing.igs"


def time_arrays(model: csx.Model, tolerance: float) -> None:
    extras = []
    for _ in range(RUNS):
        mesh = model.mesh(tolerance)
        start = time.thread_time()
        count = len(mesh.triangles), len(mesh.vertices)
        extras.append(time.thread_time() - start)
    print(f"{count[0]} triangles and {count[1]} vertices: {min(extras) * 1e3:.1f} ms to NumPy")


def time_trims(model: csx.Model) -> None:
    random, times = np.random.default_rng(1), []
    for face in model.faces:
        uv = random.uniform(face.domain[:, 0], face.domain[:, 1], (20000, 2))
        face.contains(uv[:1])
        start = time.thread_time()
        face.contains(uv)
        times.append((time.thread_time() - start) / len(uv) * 1e6)
    print(f"{len(times)} faces: {np.median(times):.2f} µs a point, at worst {max(times):.2f}")


if __name__ == "__main__":
    model = csx.load(sys.argv[1] if len(sys.argv) > 1 else BEARING)
    time_trims(model)
    time_arrays(model, float(sys.argv[2]) if len(sys.argv) > 2 else 0.00063)
