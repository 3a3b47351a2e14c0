"""Bars under axial load and changes of temperature."""
