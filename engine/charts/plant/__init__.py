"""The charts and the report of the choice between batch and tunnel."""

from .decision import decision_chart, decision_sheet
from .energy import energy_sheet
from .load import load_sheet
from .report import report_parts

__all__ = ["decision_chart", "decision_sheet", "energy_sheet", "load_sheet", "report_parts"]
