"""An EPANET model's risk by a plain loop over the toolkit: the peer of `--simulate`.

One pressure-driven snapshot for each pipe, started afresh, with each junction at its mean demand
times a factor, 20 psi for full service, and tanks at their initial level.
"""

import ctypes
import os
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

sys.path.append(str(Path(__file__).resolve().parents[1] / ".deps/epanet"))
from epanet import toolkit as en

Flows = NDArray[np.float64]


class Model:
    def __init__(self, path: Path, factor: float = 1, psi: float = 20) -> None:
        self.project = p = en.createproject()
        en.open(p, str(path), os.devnull, "")
        en.setreport(p, "MESSAGES NO")
        en.setstatusreport(p, 0)
        en.setoption(p, en.PRESS_UNITS, en.PSI)
        en.setdemandmodel(p, en.PDA, 0, psi, 0.5)
        en.setoption(p, en.TRIALS, 200)
        en.setoption(p, en.UNBALANCED, 10)
        en.settimeparam(p, en.DURATION, 0)
        nodes = en.getcount(p, en.NODECOUNT)
        self.wanted = np.array(self._flatten_demands(nodes, factor)).clip(0)
        self._values = en.doubleArray(nodes)
        address = int(self._values.cast())
        self._view = np.ctypeslib.as_array((ctypes.c_double * nodes).from_address(address))
        links = range(1, en.getcount(p, en.LINKCOUNT) + 1)
        self.links = {en.getlinkid(p, k): k for k in links}
        self.pipes = [name for name, k in self.links.items() if en.getlinktype(p, k) == en.PIPE]
        en.openH(p)

    def _flatten_demands(self, nodes: int, factor: float) -> list[float]:
        p = self.project
        usual = int(en.getoption(p, en.DEMANDPATTERN))
        factor *= en.getoption(p, en.DEMANDMULT)
        en.setoption(p, en.DEMANDMULT, 1)
        en.addpattern(p, "flat-demand")
        flat = en.getpatternindex(p, "flat-demand")
        wanted = [0.0] * nodes
        for node in range(1, nodes - en.getcount(p, en.TANKCOUNT) + 1):
            for kind in range(1, en.getnumdemands(p, node) + 1):
                pattern = en.getdemandpattern(p, node, kind) or usual or flat
                mean = en.getbasedemand(p, node, kind) * en.getaveragepatternvalue(p, pattern)
                en.setbasedemand(p, node, kind, factor * mean)
                en.setdemandpattern(p, node, kind, flat)
                wanted[node - 1] += factor * mean
        return wanted

    def length(self, pipe: str) -> float:
        return float(en.getlinkvalue(self.project, self.links[pipe], en.LENGTH))

    def served(self, closed: Iterable[str] = ()) -> Flows:
        """By node."""
        p = self.project
        before = {k: en.getlinkvalue(p, k, en.INITSTATUS) for k in map(self.links.get, closed)}
        for link in before:
            en.setlinkvalue(p, link, en.INITSTATUS, 0)
        en.initH(p, en.INITFLOW)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            en.runH(p)
        for link, status in before.items():
            en.setlinkvalue(p, link, en.INITSTATUS, status)
        return self.by_node(en.DEMANDFLOW).clip(0, self.wanted)

    def by_node(self, what: int) -> Flows:
        """Of the last run."""
        en.getnodevalues(self.project, what, self._values)
        return np.array(self._view)

    def risk(self, pipes: Iterable[str], intact: Flows) -> float:
        """The sum of each pipe's length times what its closing leaves short of `intact`."""
        return sum(
            self.length(pipe) * float((intact - self.served([pipe])).clip(0).sum())
            for pipe in pipes
        )

    def write_rates(self, path: Path) -> None:
        """For `--rate`, so that only the pipes that this loop can close fail."""
        pipes = set(self.pipes)
        rows = (f"{name},{self.length(name) if name in pipes else 0}\n" for name in self.links)
        path.write_text("id,rate\n" + "".join(rows))
