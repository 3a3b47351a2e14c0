"""Makes the handwriting reader's weights. See README.md in this folder."""
