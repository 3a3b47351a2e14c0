"""From hand-ins to verdicts, marks, feedback and gradebooks."""
