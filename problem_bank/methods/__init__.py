"""Worked steps that several templates share, with their slips."""
