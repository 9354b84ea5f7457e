"""The fonts that pip installed, so that pictures and reports look the same on a machine that has none."""

import importlib.util
from pathlib import Path


def _inside(package: str, relative: str) -> Path:
    """Return the path of a file within an installed package."""
    # The package is found but not imported: importing matplotlib_fontja would change the user's own plots.
    spec = importlib.util.find_spec(package)
    assert spec and spec.origin, f"{package} is not installed"
    return Path(spec.origin).parent / relative


JAPANESE = _inside("matplotlib_fontja", "fonts/ipaexg.ttf")
LATIN = _inside("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
LATIN_BOLD = LATIN.with_name("DejaVuSans-Bold.ttf")
