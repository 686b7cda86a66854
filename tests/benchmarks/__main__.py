"""python -m tests.benchmarks [NAME]...

NAME is a module of this folder that has a `main`. Without one, all of them run.

Both sides of a comparison run one after the other on this machine, with one BLAS thread and
fresh inputs at every call. A peer is installed into .peers/NAME, or $TURBOXL_PEERS/NAME, at its
first use. CalculiX (ccx) and LibreOffice have to be on the PATH.
"""

import compileall
import importlib
import os
import sys
import warnings
from pathlib import Path

if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    warnings.simplefilter("ignore")
    compileall.compile_dir(Path(__file__).parents[2] / "turboxl", quiet=1)  # as pip does
    for name in sys.argv[1:] or sorted(p.stem for p in Path(__file__).parent.glob("[a-z]*.py")):
        module = importlib.import_module(f"tests.benchmarks.{name}")
        if sys.argv[1:] or hasattr(module, "main"):
            module.main()
