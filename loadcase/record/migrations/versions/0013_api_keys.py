"""A course's keys to the API, and the code of each student's work, by which the API finds it."""

import json

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "api_keys",
        sa.Column("digest", sa.String(64), primary_key=True),
        sa.Column("course_id", sa.String(32), sa.ForeignKey("courses.id"), nullable=False),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("issued_by", sa.String, nullable=False),
        sa.Column("made_at", sa.DateTime, nullable=False),
    )
    op.add_column("work", sa.Column("code", sa.String, nullable=False, server_default=""))
    op.create_index("ix_work_code", "work", ["code"])
    db, work = op.get_bind(), sa.table("work", *map(sa.column, ("person_id", "assignment", "paper", "code")))
    for whose in db.execute(sa.select(work.c.person_id, work.c.assignment)).mappings().all():
        paper = db.execute(sa.select(work.c.paper).filter_by(**whose)).scalar_one()
        db.execute(work.update().filter_by(**whose).values(code=json.loads(paper)["variant"]["code"]))
