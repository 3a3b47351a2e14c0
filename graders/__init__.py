"""From submissions to verdicts, marks, feedback and gradebooks."""
