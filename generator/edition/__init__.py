"""The frozen record of every variant issued, and how variants come to be in it."""
