"""The frostchart engine."""
