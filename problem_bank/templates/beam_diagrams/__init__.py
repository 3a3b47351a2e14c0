"""Reactions, shear force and bending moment in statically determinate beams."""
