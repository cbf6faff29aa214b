"""One state of a pandapower net in its own power flow, and the limits that the state passes."""

import math
import warnings
from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ._errors import Error
from ._new_lines import NewLine, create_line
from ._pandapower import Branch

# By table: the columns by which its elements draw more or less.
_DRAWS = {
    "load": ["scaling"],
    "motor": ["scaling"],
    "asymmetric_load": ["scaling"],
    "ward": ["ps_mw", "qs_mvar", "pz_mw", "qz_mvar"],
    "xward": ["ps_mw", "qs_mvar", "pz_mw", "qz_mvar"],
}
_RATED = ("line", "trafo", "trafo3w", "switch")


@dataclass(frozen=True, kw_only=True)
class PowerFlow:
    """For `simulate=` on a pandapower net. `True` stands for these defaults."""

    min_voltage: float = 0.9
    """In per unit."""
    max_voltage: float = 1.1
    """In per unit."""
    max_loading: float = 100
    """Of a line, a transformer or a switch, in percent."""
    std_type: str | None = None
    """Of the new lines. By default each is like the most common line at its voltage."""

    def __post_init__(self) -> None:
        if not 0 <= self.min_voltage < 1 < self.max_voltage:
            raise Error("min_voltage and max_voltage are in per unit, so 1 must lie between them")
        if not self.max_loading > 1:
            raise Error("max_loading is in percent, so it must be above 1")


@dataclass
class Dispatch:
    """What is drawn and fed in."""

    # By bus: the share of its load that is served, where that is not all.
    shares: dict[Any, float] = field(default_factory=dict)
    # The share of their power that static generators feed in.
    infeed: float = 1.0
    # By `gen` that feeds a part with no supply: its MW, or None for the part's slack.
    generators: dict[int, float | None] = field(default_factory=dict)
    # The buses of those parts. Static generators do not run there.
    islanded: set[Any] = field(default_factory=set)


@dataclass(frozen=True)
class Excess:
    """Each value is the share of the load that should bring that within its limit."""

    loading: dict[tuple[str, int], float]
    low_voltage: dict[int, float]
    has_high_voltage: bool

    def __bool__(self) -> bool:
        return bool(self.loading or self.low_voltage or self.has_high_voltage)


class WorkingNet:
    """A copy of the net, on which one state after another is set and run."""

    def __init__(self, net: Any, branches: Iterable[Branch], limits: PowerFlow, factor: float):
        self._pandapower = import_module("pandapower")
        self._limits = limits
        self._given = deepcopy(net)
        for table, columns in _DRAWS.items():
            self._given[table][columns] *= factor
        # A winding goes out by a switch, as the other two may go on.
        self._winding_switches = {
            (one.row, one.source): self._pandapower.create_switch(
                self._given, one.source, one.row, "t3"
            )
            for one in branches
            if one.table == "trafo3w"
        }
        self._net = deepcopy(self._given)
        self._changed: dict[tuple[str, str], Any] = {}
        self._today: dict[str, Any] = {}
        self._numba = find_spec("numba") is not None

    def add(self, line: NewLine) -> Branch:
        """It is out of service until a run closes it."""
        # The given net has no new lines, which would change what is usual.
        made = create_line(self._given, line, in_service=False)
        index = self._net.line.index.max() + 1 if len(self._net.line) else 0
        row = self._given.line.loc[[made]].set_axis([index])
        self._given.line = self._given.line.drop(made)
        self._net.line = import_module("pandas").concat([self._net.line, row])
        return Branch("line", int(index), line.source, line.target, False, ([], []))

    def run(
        self, out: Iterable[tuple[Branch, int]], closed: Iterable[Branch], dispatch: Dispatch
    ) -> bool:
        """Says whether it converges. `out` has the number of circuits that each has left."""
        try:
            self._switch(out, closed)
            self._dispatch(dispatch)
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                self._pandapower.runpp(self._net, numba=self._numba)
        except self._pandapower.LoadflowNotConverged:
            return False
        finally:
            for (table, column), values in self._changed.items():
                self._net[table][column] = values
            self._changed.clear()
        return True

    def _column(self, table: str, column: str) -> Any:
        """The table, to change that column for one run."""
        if (table, column) not in self._changed:
            self._changed[table, column] = self._net[table][column].copy()
        return self._net[table]

    def _set(self, table: str, row: int, column: str, value: object) -> None:
        self._column(table, column).at[row, column] = value

    def _switch(self, out: Iterable[tuple[Branch, int]], closed: Iterable[Branch]) -> None:
        for branch, circuits in out:
            if branch.table == "switch":
                self._set("switch", branch.row, "closed", False)
            elif branch.table == "trafo3w":
                switch = self._winding_switches[branch.row, branch.source]
                self._set("switch", switch, "closed", False)
            elif circuits > 0:
                self._set(branch.table, branch.row, "parallel", circuits)
            else:
                self._set(branch.table, branch.row, "in_service", False)
        for branch in closed:
            if not branch.in_service:
                self._set(branch.table, branch.row, "in_service", True)
            for switch in branch.open_switches:
                self._set("switch", switch, "closed", True)

    def _dispatch(self, dispatch: Dispatch) -> None:
        for table, columns in _DRAWS.items() if dispatch.shares else ():
            for column in columns if len(self._net[table]) else ():
                rows = self._column(table, column)
                rows[column] *= rows.bus.map(dispatch.shares).astype(float).fillna(1)
        if dispatch.infeed < 1 or dispatch.islanded:
            rows = self._column("sgen", "scaling")
            rows["scaling"] *= dispatch.infeed * ~rows.bus.isin(dispatch.islanded)
        for row, power in dispatch.generators.items():
            self._set("gen", row, "slack", power is None)
            self._set("gen", row, "p_mw", power or 0.0)
            self._set("gen", row, "scaling", 1.0)

    def accept_as_today(self) -> bool:
        """Lets what the last run has beyond a limit stay so. Says whether there is any."""
        excess = self.excess()
        # Any failure shifts the flows a little.
        self._today = {name: 1.01 * values for name, values in self._loadings().items()}
        self._today["bus"] = self._net.res_bus.vm_pu.copy()
        return bool(excess)

    def _loadings(self) -> dict[str, Any]:
        return {table: self._net[f"res_{table}"].loading_percent for table in _RATED}

    def excess(self) -> Excess:
        limits, loading = self._limits, {}
        for table, values in self._loadings().items():
            for row, value in _beyond(values, values.to_numpy(float) > limits.max_loading):
                today = self._today.get(table, {}).get(row, 0)
                allowed = today if today > 1.01 * limits.max_loading else limits.max_loading
                if value > allowed:
                    loading[table, row] = allowed / value
        voltages, low, has_high = self._net.res_bus.vm_pu, {}, False
        outside = (voltages < limits.min_voltage) | (voltages > limits.max_voltage)
        for bus, voltage in _beyond(voltages, outside):
            today = self._today.get("bus", {}).get(bus, 1)
            least = today - 0.002 if today < limits.min_voltage else limits.min_voltage
            most = today + 0.002 if today > limits.max_voltage else limits.max_voltage
            has_high |= voltage > most
            if voltage < least:
                low[bus] = (1 - least) / (1 - voltage)
        return Excess(loading, low, has_high)

    def voltages(self) -> Mapping[int, float]:
        return dict(self._net.res_bus.vm_pu.dropna().items())

    def generated(self, rows: Iterable[int]) -> float:
        return float(self._net.res_gen.p_mw.loc[list(rows)].sum())

    def rating(self, branch: Branch) -> float:
        """The MVA that a line or a transformer may carry; any other has no limit."""
        rows, row = self._net[branch.table], branch.row
        if branch.table == "line":
            rated = math.sqrt(3) * self._net.bus.vn_kv.at[branch.source] * rows.max_i_ka.at[row]
        elif branch.table == "trafo":
            rated = rows.sn_mva.at[row]
        else:
            return math.inf
        voltage = self._net.res_bus.vm_pu.at[branch.source]
        share = rows.df.at[row] * rows.parallel.at[row] * self._limits.max_loading / 100
        return float(rated * share * (1 if math.isnan(voltage) else voltage))

    def flow(self, branch: Branch) -> complex:
        """From its source to its target, in MW and Mvar. NaN for a switch of no impedance."""
        side = "hv" if branch.table == "trafo" else "from"
        if branch.table == "trafo3w":
            buses = self._net.trafo3w.loc[branch.row]
            side = next(one for one in ("hv", "mv", "lv") if buses[f"{one}_bus"] == branch.source)
        results, row = self._net[f"res_{branch.table}"], branch.row
        return complex(results.at[row, f"p_{side}_mw"], results.at[row, f"q_{side}_mvar"])


def _beyond(values: Any, mask: Any) -> Any:
    return values[mask].items() if mask.any() else ()
