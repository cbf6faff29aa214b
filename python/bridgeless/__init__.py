"""Finds the cheapest links that leave a network with no bridge.

>>> import bridgeless
>>> bridgeless.solve([("a", "b"), ("b", "c")], [("a", "c", 2.5)]).links
[Link(source='a', target='c', cost=2.5)]
"""

from . import _core
from ._commands import bound, curve, inspect, read, solve, verify
from ._errors import Error
from ._fields import (
    Bridge,
    CurvePoint,
    CutNode,
    Difference,
    Line,
    Link,
    LinkShare,
    ModelSize,
    NetworkSummary,
    Outage,
    Simulated,
    TechniqueStats,
    ThinCut,
    Valve,
)
from ._network import Network
from ._power_flow import PowerFlow
from ._results import Bound, Curve, Inspection, Plan, Verdict
from ._simulate import Edge, Scenario
from ._values import Progress

__version__: str = _core.version

__all__ = [
    "Bound",
    "Bridge",
    "Curve",
    "CurvePoint",
    "CutNode",
    "Difference",
    "Edge",
    "Error",
    "Inspection",
    "Line",
    "Link",
    "LinkShare",
    "ModelSize",
    "Network",
    "NetworkSummary",
    "Outage",
    "Plan",
    "PowerFlow",
    "Progress",
    "Scenario",
    "Simulated",
    "TechniqueStats",
    "ThinCut",
    "Valve",
    "Verdict",
    "bound",
    "curve",
    "inspect",
    "read",
    "solve",
    "verify",
]
