"""What practice keeps. A learner is a random id, and nothing else is known about them."""

from sqlalchemy import JSON, Column, Float, String, Table

from loadcase.record.tables.base import Moment, metadata

practice_work = Table(
    "practice_work",
    metadata,
    Column("learner", String, primary_key=True),
    # skill/units/seed
    Column("problem", String, primary_key=True),
    Column("score", Float),
    Column("state", JSON, nullable=False),
    Column("updated_at", Moment, nullable=False),
)

# A row outlives its code, as a sign that several browsers may be this learner.
practice_codes = Table(
    "practice_codes",
    metadata,
    Column("learner", String, primary_key=True),
    Column("code", String, nullable=False, unique=True),
    Column("made_at", Moment, nullable=False),
)
