"""Charts and documents on paper. Its modules import Matplotlib, so import them only to print."""
