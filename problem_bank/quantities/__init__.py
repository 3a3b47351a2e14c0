"""Units, numbers as people read and write them, and symbolic terms."""
