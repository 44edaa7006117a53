#!/usr/bin/env python3
"""Converts STEP and IGES files to OBJ, with lean and with shaped triangles, and prints the cost.

Each time is that of a whole process, the best of three. The stages are those that this very run
told of, and `rest` is its start and its exit, so a row adds up to its total.
"""

import argparse
import json
import math
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

RUNS = 3
PEER_SECONDS = 60
SUFFIXES = {".igs", ".iges", ".step", ".stp"}
DIAGONALS_PER_TOLERANCE = 2000
DIAGONALS_PER_EDGE = 100
MILLIMETRES = {"um": 1e-3, "cm": 10, "m": 1e3, "km": 1e6, "mil": 0.0254, "in": 25.4, "ft": 304.8}

# Any other stage is one of meshing.
COLUMNS = ["read", "repair", "sew", "mesh", "write"]
COLUMN_OF = {"reading": "read", "repairing": "repair", "sewing": "sew", "orienting": "sew",
             "writing": "write"}


@dataclass
class Run:
    milliseconds: float
    megabytes: float
    said: str


def run_once(command: list[str], accepted: set[int]) -> Run | None:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        assert child.stderr
        said = child.stderr.read().decode(errors="replace")
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    run = Run(1000 * (time.perf_counter() - start), usage.ru_maxrss / 1024, said)
    return run if child.returncode in accepted else None


def run_best(command: list[str], output: Path, accepted: set[int]) -> Run | None:
    """Starts without an output, since replacing a file waits for the disk."""
    runs = []
    for _ in range(RUNS):
        output.unlink(missing_ok=True)
        if not (run := run_once(command, accepted)):
            return None
        runs.append(run)
    return min(runs, key=lambda run: run.milliseconds)


def describe_stages(run: Run) -> str:
    spent = dict.fromkeys(COLUMNS, 0.0)
    for milliseconds, stage in re.findall(r"^ *([\d.]+) ms  (.*)$", run.said, re.M):
        spent[COLUMN_OF.get(stage, "mesh")] += float(milliseconds)
    times = [*spent.values(), run.milliseconds - sum(spent.values()), run.milliseconds]
    return "".join(f"{value:8.1f}" for value in times)


def measure(csx: str, source: Path, output: Path, options: list[str]) -> str:
    command = [csx, "convert", str(source), str(output), "--timings", *options]
    run = run_best(command, output, {0, 3})
    alone = run and run_best([*command, "--threads=1"], output, {0, 3})
    if not run or not alone:
        return "  failed"
    triangles = re.search(r": (\d+) triangle", run.said)
    return (f"{describe_stages(run)}{alone.milliseconds:9.1f}{run.megabytes:6.0f}"
            f"{triangles[1] if triangles else 0:>10}")


def measure_file(csx: str, peer: Path | None, source: Path, output: Path) -> None:
    told = subprocess.run([csx, "info", "--json", source], capture_output=True, check=False).stdout
    info = json.loads(told or "{}")
    if not info.get("bounds"):
        print(f"{source.name:30.30} cannot be read")
        return

    diagonal = math.dist(*info["bounds"])
    row = measure(csx, source, output, [])
    if peer:
        tolerance = diagonal / DIAGONALS_PER_TOLERANCE * MILLIMETRES.get(info["unit"], 1)
        run = run_best(["timeout", str(PEER_SECONDS), str(peer), str(source), str(output),
                        str(tolerance)], output, {0})
        row += f"{run.milliseconds:9.0f}{run.megabytes:6.0f}" if run else "   failed"
    print(f"{source.name:30.30}{source.stat().st_size / 1e6:7.1f}{row}", flush=True)
    if info["faces"]:
        row = measure(csx, source, output, [f"--edge-length={diagonal / DIAGONALS_PER_EDGE}"])
        print(f"{'  shaped':37}{row}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csx")
    parser.add_argument("models", help="the program that writes large models")
    parser.add_argument("peer", type=Path, help="is run too, if it exists")
    parser.add_argument("folder", type=Path, nargs="?", help="of files to take instead")
    arguments = parser.parse_args()
    peer = arguments.peer if arguments.peer.exists() else None

    with tempfile.TemporaryDirectory(prefix="csx-bench-") as scratch:
        if not arguments.folder:
            subprocess.run([arguments.models, scratch], check=True)
        sources = sorted(path for path in (arguments.folder or Path(scratch)).glob("*")
                         if path.suffix.lower() in SUFFIXES)
        if not sources:
            parser.error(f"{arguments.folder} has no STEP or IGES files")
        print(f"{'times in ms':30}{'MB in':>7}"
              + "".join(f"{title:>8}" for title in [*COLUMNS, "rest", "total"])
              + f"{'1 thread':>9}{'MB':>6}{'triangles':>10}"
              + (f"{'peer':>9}{'MB':>6}" if peer else ""))
        for source in sources:
            measure_file(arguments.csx, peer, source, Path(scratch) / "out.obj")


if __name__ == "__main__":
    main()
