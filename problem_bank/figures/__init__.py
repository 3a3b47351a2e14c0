"""Figures: a small drawing layer that writes SVG, and the shared parts drawn on it."""
