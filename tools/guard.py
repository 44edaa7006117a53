#!/usr/bin/env python3
"""Records what csx makes of a folder of files, and later lists what has changed.

Run it before and after a change to repair, sewing or meshing. Keep the record of files that are
not the project's outside the project.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Figures = dict[str, Any]

SUFFIXES = {".igs", ".iges", ".step", ".stp", ".obj", ".stl", ".3mf", ".csx"}
SECONDS = 120

# The share by which a figure may move without being listed. All others must stay as they are.
NOISE = {"area": 1e-6, "volume": 1e-6, "triangles": 0.02}


def run(csx: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(csx), *arguments], capture_output=True, text=True, errors="replace",
                          timeout=SECONDS, check=False)


def kind_of(note: Figures) -> str:
    """The note without the names and numbers that differ from one of its kind to the next."""
    words = re.sub(r' ?"[^"]*"| ?\([^()]*\d[^()]*\)', "", note["message"])
    return f"{note['kind']}: " + re.sub(r"#?-?\d[\d.e+-]*", "N", words)


def measure(csx: Path, path: Path) -> Figures:
    try:
        check = run(csx, "check", str(path), "--json")
        info = run(csx, "info", str(path), "--json")
        convert = run(csx, "convert", str(path), os.devnull, "--to", "stl")
    except subprocess.TimeoutExpired:
        return {"exit": "timeout"}
    if check.returncode not in (0, 3) or info.returncode not in (0, 3):
        return {"exit": [check.returncode, info.returncode], "message": check.stderr.strip()}

    facts, notes = json.loads(info.stdout), json.loads(check.stdout)["notes"]
    triangles = re.search(r"(\d+) triangles?", convert.stderr)
    return {
        "exit": [check.returncode, info.returncode],
        **{key: facts.get(key) for key in ("solids", "edges", "open_edges", "area", "volume")},
        "triangles": int(triangles[1]) if triangles else 0,
        **Counter(map(kind_of, notes)),
    }


def changes(old: Figures, new: Figures, noise: float) -> list[str]:
    def is_same(key: str) -> bool:
        if key in NOISE and old.get(key) and new.get(key):
            return math.isclose(old[key], new[key], rel_tol=max(NOISE[key], noise))
        return bool(old.get(key) == new.get(key))

    return [f"{key}: {old.get(key)} -> {new.get(key)}" for key in {**old, **new} if not is_same(key)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["record", "compare"])
    parser.add_argument("record", type=Path, help="a JSON file")
    parser.add_argument("folders", type=Path, nargs="+", metavar="folder")
    parser.add_argument("--csx", type=Path, default=Path("build/cli/csx"))
    parser.add_argument("--noise", type=float, default=0, help="the share by which areas, volumes "
                        "and triangles may move")
    args = parser.parse_args()

    files = {str(path.relative_to(folder.parent)): path for folder in args.folders
             for path in sorted(folder.rglob("*")) if path.suffix.lower() in SUFFIXES}
    if not files:
        parser.error("the folders hold no models")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = dict(zip(files, pool.map(lambda path: measure(args.csx, path), files.values())))
    if args.action == "record":
        args.record.write_text(json.dumps(found, indent=1) + "\n")
        print(f"{len(found)} files recorded")
        return 0

    recorded, n_changed = json.loads(args.record.read_text()), 0
    for name in {**recorded, **found}:
        listed = changes(recorded.get(name, {}), found.get(name, {}), args.noise)
        n_changed += bool(listed)
        print(*(f"{name}: {change}\n" for change in listed), sep="", end="")
    print(f"{n_changed} of {len(found)} files changed")
    return 1 if n_changed else 0


if __name__ == "__main__":
    sys.exit(main())
