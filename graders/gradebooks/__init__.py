"""Files that carry marks into an LMS's gradebook, made from the instructor's own export of it."""

from graders.gradebooks.writing import Gradebook, write_gradebook

__all__ = ["Gradebook", "write_gradebook"]
