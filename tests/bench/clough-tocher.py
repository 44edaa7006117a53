"""The peer of bench-interpolate: prints the seconds that SciPy takes to build its interpolant."""

import importlib
import sys
import time


def main(path: str) -> None:
    # Loaded by name, so that checking types does not need them installed.
    numpy = importlib.import_module("numpy")
    interpolate = importlib.import_module("scipy.interpolate")
    points = numpy.fromfile(path).reshape(-1, 3)
    start = time.perf_counter()
    interpolate.CloughTocher2DInterpolator(points[:, :2], points[:, 2])
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1])
