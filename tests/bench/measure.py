#!/usr/bin/env python3
"""Times `csx info` beside `csx convert` on some files, and then large shaped meshes and `compare`.

Usage: measure.py CSX [FILE...]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 5
SAMPLES = Path(__file__).resolve().parents[2] / "samples"

# For the sample bracket, these give about a hundred thousand and a million triangles.
EDGE_LENGTHS = ("0.58", "0.183")


def cost(*command: str | Path) -> tuple[float, float]:
    """The best time of a whole process in seconds, and its peak memory in MB."""
    best, memory = float("inf"), 0.0
    for _ in range(RUNS):
        start = time.perf_counter()
        process = subprocess.Popen([*command, "--quiet"], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        best, memory = min(best, time.perf_counter() - start), usage.ru_maxrss / 1024
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 3):
            sys.exit(f"{' '.join(map(str, command))} failed")
    return best, memory


def time_info(csx: str, files: list[Path], folder: Path) -> None:
    ratios = []
    for file in files:
        info, convert = cost(csx, "info", file)[0], cost(csx, "convert", file, folder / "m.obj")[0]
        ratios.append(info / convert)
        print(f"info {info * 1e3:6.0f} ms, convert {convert * 1e3:6.0f} ms, {ratios[-1]:4.1f} x  {file.name}")
    print(f"info / convert: {statistics.geometric_mean(ratios):.2f}, at most {max(ratios):.1f}\n")


def time_large_meshes(csx: str, folder: Path) -> None:
    exact, mesh = SAMPLES / "bracket.igs", folder / "m.stl"
    for length in EDGE_LENGTHS:
        seconds, memory = cost(csx, "convert", exact, mesh, "--edge-length", length)
        with mesh.open("rb") as stream:
            count = int.from_bytes(stream.read(84)[80:], "little")
        print(f"{count} shaped triangles: {seconds:.3f} s, {memory:.0f} MB")
    for name, other in (("the exact faces", exact), ("themselves", mesh)):
        seconds, memory = cost(csx, "compare", mesh, other)
        print(f"those compared with {name}: {seconds:.2f} s, {memory:.0f} MB")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(name) for name in sys.argv[2:]] or sorted(SAMPLES.glob("*.igs"))
        time_info(sys.argv[1], files, Path(folder))
        time_large_meshes(sys.argv[1], Path(folder))


if __name__ == "__main__":
    main()
