"""One case: a food, its shape, its temperatures and its freezer."""

from .files import example_names, load_case
from .model import Case
from .saving import save_case

__all__ = ["Case", "example_names", "load_case", "save_case"]
