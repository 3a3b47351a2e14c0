"""The topics that a course has taught, and the codes that carry practice to another device."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.add_column("courses", sa.Column("taught", sa.JSON))
    op.create_table(
        "practice_codes",
        sa.Column("learner", sa.String, primary_key=True),
        sa.Column("code", sa.String, nullable=False, unique=True),
        sa.Column("made_at", sa.DateTime, nullable=False),
    )
