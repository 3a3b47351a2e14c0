"""Theories of failure under combined stress."""
