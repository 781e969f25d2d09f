"""From a case to its numbers."""
