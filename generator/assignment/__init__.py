"""The instructor's YAML file: reading it, checking it, and settling what it sets."""
