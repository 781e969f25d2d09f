"""python -m tests.benchmarks [NAME ...] runs bench_NAME.py, or all of them."""

import sys
from importlib import import_module
from pathlib import Path

known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"No benchmark {', '.join(unknown)}. Choose from {', '.join(known)}.")
for name in sys.argv[1:] or known:
    for ratio in import_module(f"tests.benchmarks.bench_{name}").run():
        print(ratio, flush=True)
