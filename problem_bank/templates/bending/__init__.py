"""Bending stresses in beams."""
