"""Tests bench/public/rows.py on small instances of our own: public_rows.py DRIVER_FOLDER"""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROWS = Path(__file__).resolve().parents[2] / "bench/public/rows.py"
DRIVERS = sys.argv.pop()
BOWTIE = "p edge 6 7\ne 1 2 4\ne 1 3 3\ne 2 3 2\ne 3 4 1\ne 4 5 5\ne 4 6 2\ne 5 6 3\n"

# For each set: a file's name, its text, and its optimum.
SAMPLES = {
    "matching": ("g.edge", BOWTIE, 9),
    "cluster-exact": ("g.gr", "p cep 4 3\n1 2\n2 3\n3 4\n", 1),
    "network-modularity": ("g.edge", BOWTIE, 0.44875),
    "clique-exact": ("g.mtx", "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n5\n-2\n0\n4\n0\n", 2),
    "spanning-tree": ("g.edge", BOWTIE, 65),
    "dominating-tree": ("g.in", "4\n0 1 1\n1 2 5\n2 3 1\n", 4),
    "path-cover": ("g.in", "3\n5 1 0\n0 2 0\n0 1 1\n", 15),
    "hamiltonian": ("g.edge", BOWTIE, 1),
}


class Rows(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name, (file, text, best) in SAMPLES.items():
            (self.folder / name).mkdir()
            (self.folder / name / file).write_text(text)
            (self.folder / f"{name}.tsv").write_text(f"file\tbest\n{file}\t{best}\n")

    def rows(self, drivers, *sets):
        command = [sys.executable, "-B", ROWS, self.folder, *sets, "--drivers", drivers]
        return subprocess.run(command, capture_output=True, text=True)

    def test_each_problem_is_at_its_optimum(self):
        run = self.rows(DRIVERS)
        self.assertEqual(run.stderr, "")
        self.assertEqual(run.stdout.count(" s | 1 | 1 | 0 | 1 | 0.0000 | 0.0000 |"), len(SAMPLES))

    def test_wrong_answers_get_no_row(self):
        for name, driver, solution, objective, bound, fault in [
            ("matching", "matching", [[1, 2], [2, 3]], 6, 9, "share a vertex"),
            ("matching", "matching", [[1, 6]], 1, 9, "no edge"),
            ("matching", "matching", [[1, 2]], 9, 9, "not as claimed"),
            ("matching", "matching", [[1, 2]], 4, 8, "beats the bound"),
            ("cluster-exact", "cluster-editing", [[1, 2], [3]], 1, 1, "missing"),
            ("hamiltonian", "path-cover", [[1, 2, 3, 5, 4, 6]], 1, 1, "no edge"),
            ("dominating-tree", "routing-tree", {"vertices": [1], "edges": []}, 0, 0, "missing"),
        ]:
            answer = {"solution": solution, "objective": objective, "bound": bound, "status": "feasible"}
            liar = self.folder / f"graphopt-{driver}"
            liar.write_text(f"#!/bin/sh\necho '{json.dumps(answer)}'\n")
            liar.chmod(0o755)
            run = self.rows(self.folder, name)
            self.assertEqual(run.returncode, 1)
            self.assertIn(fault, run.stderr)
            self.assertNotIn(f"`{name}`", run.stdout)


unittest.main()
