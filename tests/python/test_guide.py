"""The manual's programs, run as they stand there."""

import importlib.util
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import csx

ROOT = Path(__file__).parents[2]


def read_listings(page: str) -> list[str]:
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


class TestGuide(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "samples").symlink_to(ROOT / "samples")

    def run_program(self, *command: str) -> str:
        return subprocess.check_output(command, cwd=self.folder, text=True)

    def test_both_first_programs_agree(self) -> None:
        (listing,) = read_listings("library.md")
        outputs = []
        for program in ([sys.executable, "-c", listing], [os.environ["CSX_GUIDE_PROGRAM"]]):
            outputs.append(self.run_program(*program, "samples/bracket.igs"))
            self.assertIsNotNone(csx.load(self.folder / "part.3mf").volume)
            (self.folder / "part.3mf").unlink()
        self.assertEqual(outputs[0], outputs[1])
        self.assertRegex(outputs[0], r"[1-9]\d* cylinders")

    @unittest.skipUnless(importlib.util.find_spec("meshio"), "needs meshio")
    def test_handing_a_mesh_on(self) -> None:
        import meshio

        self.run_program(sys.executable, "-c", read_listings("python.md")[0])
        (faces,) = meshio.read(self.folder / "bracket.vtu").cell_data["face"]
        self.assertEqual(set(faces), set(range(len(csx.load(ROOT / "samples/bracket.igs").faces))))

    @unittest.skipUnless(importlib.util.find_spec("matplotlib"), "needs Matplotlib")
    def test_plotting_curvature(self) -> None:
        self.run_program(sys.executable, "-c", read_listings("python.md")[1])
        self.assertEqual((self.folder / "curvature.png").read_bytes()[1:4], b"PNG")


if __name__ == "__main__":
    unittest.main()
