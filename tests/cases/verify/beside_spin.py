"""Holds the states and the verdict of `ciao verify` against SPIN's, at two small tables."""

import os
from pathlib import Path

from diners import Table, ciao_result, spin_result
from measure import Bench

bench = Bench(Path("ciao"), Path(os.environ["SCRATCH"]), samples=1, sample_seconds=0)
for mended in (False, True):
    table = Table(6, mended)
    ours = ciao_result(bench.run(table.lay_for_ciao(bench), status=0 if mended else 1))
    # With -c0, SPIN too goes on after a deadlock.
    theirs = spin_result(bench.run([table.lay_for_spin(bench), "-c0", "-w16"]))
    print(ours, "as in SPIN" if ours == theirs else f"but SPIN finds {theirs}")
