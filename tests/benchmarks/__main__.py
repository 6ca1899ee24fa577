"""Run every benchmark, each in a process of its own so that its memory is its own."""

import subprocess
import sys
from pathlib import Path

failed = False
for path in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    print(f"\n== {path.stem}", flush=True)
    failed |= subprocess.run([sys.executable, "-m", f"tests.benchmarks.{path.stem}"]).returncode != 0
sys.exit(failed)
