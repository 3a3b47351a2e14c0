"""The names of the kinds of drawing. Assignments and editions store them, so they are permanent."""

from typing import Final, Literal

DrawingKind = Literal["shear-and-moment", "axial-force", "torque", "mohrs-circle", "free-body"]
SHEAR_AND_MOMENT: Final = "shear-and-moment"
