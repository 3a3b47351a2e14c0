"""Checks that a template is fit to set."""
