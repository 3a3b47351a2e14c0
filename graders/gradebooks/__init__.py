"""Files that carry marks into an LMS's gradebook, made from the instructor's own export of it."""

from graders.gradebooks.writing import GradebookFile, gradebook_file

__all__ = ["GradebookFile", "gradebook_file"]
