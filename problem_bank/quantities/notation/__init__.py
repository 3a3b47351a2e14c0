"""Formulas as they are printed: one tree that settles brackets and line breaks, and thin printers of it."""
