"""Design charts for freezing and thawing food. The Python interface is `frostchart.engine`."""

from pathlib import Path as _Path

# An install has the engine inside this package. A checkout has it at the repository's root.
if not (_Path(__file__).parent / "engine").is_dir():
    __path__.append(str(_Path(__file__).resolve().parents[2]))
