"""Axial load, bending and torsion acting together."""
