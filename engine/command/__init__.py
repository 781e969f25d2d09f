"""The `frostchart` command. Each module adds its own subcommands when it is imported."""

from . import chart, dashboard, foods, plant, time
from .base import main

__all__ = ["chart", "dashboard", "foods", "main", "plant", "time"]
