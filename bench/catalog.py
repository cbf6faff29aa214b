"""The names of the benchmark's instances, and where the public networks and others' models are."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("BRIDGELESS_DATA", ROOT.parent / "shared/data"))
MODELS = Path(os.environ.get("BRIDGELESS_MODELS", ROOT.parent / "shared/bench"))
# The most memory that a peer may take.
PEER_BYTES = 8 * 2**30

STANDARD_REAL = {
    "Net6": "water/Net6.inp",
    "ky4": "water/ky4.inp",
    "world": "telecom/world.json",
    "caida": "telecom/caida-7922.json",
}
REAL = STANDARD_REAL | {"ky8_v": "water/ky8_v.inp"}
SYNTHETIC = [
    "geo-{}-10000",
    "geo-{}-100000",
    "random-{}-2000",
    "random-{}-20000",
    "deep-{}-5000",
    "leafy-{}-4000",
    "dense-{}-1000",
]
STANDARD = [
    n.format(c) for n in [r + "-{}" for r in STANDARD_REAL] + SYNTHETIC for c in ("unit", "len")
]


def available(name: str) -> bool:
    family = name.split("-")[0]
    return family not in REAL or (DATA / REAL[family]).exists()
