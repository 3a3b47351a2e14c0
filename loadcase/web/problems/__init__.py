"""A problem on a page: what practice and graded work both show."""
