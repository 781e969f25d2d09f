"""The `frostchart` command. Each module adds its own subcommands when it is imported."""

from . import chart, dashboard, plant, time
from .base import main

__all__ = ["chart", "dashboard", "main", "plant", "time"]
