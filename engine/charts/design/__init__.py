"""Biglia's pair of design charts: time by temperature and velocity, and lot by rate and capacity."""

from .reading import Reading, reading_of
from .sheet import design_chart, design_sheet

__all__ = ["Reading", "design_chart", "design_sheet", "reading_of"]
