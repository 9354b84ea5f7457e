"""Times slabjoint beside its peers and against its targets: python benchmarks/run.py [NAME ...]"""

import argparse
import importlib
import os
import platform
from importlib import metadata

NAMES = (
    "accuracy",
    "scale",
    "app",
    "collapse",
    "command",
    "continuity",
    "drawings",
    "floors",
    "framing",
    "joints",
    "maps",
    "settling",
    "solvers",
    "supports",
)
WITHOUT_PEERS = (
    "app",
    "collapse",
    "command",
    "continuity",
    "drawings",
    "floors",
    "framing",
    "maps",
    "settling",
    "supports",
)
OURS = ("slabjoint", "numpy", "scipy")
PEERS = ("ngsolve", "PyNiteFEA", "openseespy", "ezbolt")


def main() -> None:
    """Runs the benchmarks that are named, or all of them."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}; all by default")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"there is no benchmark {', '.join(unknown)}; use {', '.join(NAMES)}")
    needed = OURS if set(names) <= set(WITHOUT_PEERS) else OURS + PEERS
    try:
        versions = ", ".join(f"{name} {metadata.version(name)}" for name in needed)
    except metadata.PackageNotFoundError as error:
        parser.error(f'{error.name} is missing; install the peers with: pip install ".[benchmarks]"')
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the slabjoint command sets it
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(versions)
    for name in names:
        module = importlib.import_module(name)
        print(f"\n{name}: {module.__doc__}", flush=True)
        module.main()


if __name__ == "__main__":
    main()
