"""Shear stresses in beams."""
