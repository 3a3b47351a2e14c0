"""Stress and strain at a point, in two dimensions."""
