"""Charts of the methods against the solver, and of the product against published figures."""
