"""Puts the dashboard, the engine and the data inside the wheel's one package, without any caches."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SHIPPED = (
    "app.py",
    ".streamlit/config.toml",
    "engine/**/*.py",
    "pages/**/*.py",
    "pages/**/*.css",
    "pages/**/*.js",
    "pages/**/*.svg",
    "data/**/*.csv",
    "data/**/*.md",
    "data/**/*.toml",
)


class ShippedFiles(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        for path in sorted(path for pattern in SHIPPED for path in root.glob(pattern)):
            build_data["force_include"][str(path)] = f"frostchart/{path.relative_to(root).as_posix()}"
