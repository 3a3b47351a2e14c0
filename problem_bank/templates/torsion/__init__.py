"""Torsion of round shafts."""
