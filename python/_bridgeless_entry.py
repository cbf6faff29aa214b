"""The entry points that must start at once, and so do not import the package."""

import os
import sys

FUNCTIONS = [
    "k_edge_augmentation",
    "partial_k_edge_augmentation",
    "one_edge_augmentation",
    "unconstrained_one_edge_augmentation",
    "weighted_one_edge_augmentation",
    "bridge_augmentation",
    "unconstrained_bridge_augmentation",
    "weighted_bridge_augmentation",
]
DEFAULT_CONFIG = {"patience": 1.5, "gap": 0.01, "time_limit": 5.0}


def main() -> None:
    """The `bridgeless` command: this process becomes the program."""
    import signal

    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bridgeless", "bridgeless")
    os.execv(program, ["bridgeless", *sys.argv[1:]])


def backend_info() -> dict[str, object]:
    """What NetworkX asks for each time it is imported."""
    return {
        "backend_name": "bridgeless",
        "project": "bridgeless",
        "package": "bridgeless",
        "short_summary": "Cheapest edge augmentation for every k, with a proof.",
        "functions": {name: {} for name in FUNCTIONS},
        "default_config": DEFAULT_CONFIG,
    }
