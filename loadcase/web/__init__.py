"""The server: practice, graded work and LTI."""
