"""Graded work: what students answer, and what instructors set and see. docs/online-reference.md describes it."""
