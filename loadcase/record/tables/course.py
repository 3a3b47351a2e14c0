"""The tables of a server's courses. Deleting a row of `people` deletes all that these keep about that person."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Float,
    ForeignKey,
    Index,
    Integer,
    Interval,
    String,
    Table,
    Text,
    UniqueConstraint,
    false,
)

from loadcase.record.tables.base import Moment, metadata

courses = Table(
    "courses",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("title", String, nullable=False),
    Column("platform", String, nullable=False),
    Column("context", String, nullable=False),
    Column("shares_folder", Boolean, nullable=False),
    # The categories of its gradebook, as JSON.
    Column("weighting", Text, nullable=False, server_default="{}"),
    # A context's id is unique only within these deployments, or within the LMS's instance if that names itself.
    Column("deployments", JSON, nullable=False, server_default="[]"),
    Column("lms_instance", String, nullable=False, server_default=""),
    # Through which registration, and where, the LMS lists its members.
    Column("roster_platform", String, nullable=False, server_default=""),
    Column("roster_url", String, nullable=False, server_default=""),
    # The topics to which its practice is limited, if it is.
    Column("taught", JSON),
)

people = Table(
    "people",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("course_id", String(32), ForeignKey("courses.id"), nullable=False),
    # Who they are to their LMS, or to the roster.
    Column("subject", String, nullable=False),
    Column("is_instructor", Boolean, nullable=False),
    Column("student_id", String, nullable=False),
    Column("name", String, nullable=False),
    Column("email", String, nullable=False),
    Column("section", String, nullable=False),
    # The secret of their personal link, if they have one.
    Column("link", String, unique=True),
    # Every other identifier that a roster has given them.
    Column("aliases", JSON, nullable=False, server_default="[]"),
    # The share by which every time limit is longer for them.
    Column("extra_time", Float, nullable=False, server_default="0"),
    # Empty for an ordinary student, and for an instructor who may do everything.
    Column("role", String, nullable=False, server_default=""),
    UniqueConstraint("course_id", "subject"),
)

api_keys = Table(
    "api_keys",
    metadata,
    Column("digest", String(64), primary_key=True),
    Column("course_id", String(32), ForeignKey("courses.id"), nullable=False),
    Column("name", String, nullable=False),
    Column("issued_by", String, nullable=False),
    Column("made_at", Moment, nullable=False),
)

assignments = Table(
    "assignments",
    metadata,
    Column("course_id", String(32), ForeignKey("courses.id"), primary_key=True),
    # Its identity, which addresses and LMS links hold. It stays if the file is renamed.
    Column("name", String, primary_key=True),
    # The keys and values of the YAML that is in force, as JSON.
    Column("content", Text, nullable=False),
    # A change that would move marks, until an instructor confirms it.
    Column("proposed", Text, nullable=False, server_default=""),
    # The file in the folder that it follows, and what that last held.
    Column("file_name", String, nullable=False, server_default=""),
    Column("file_content", Text, nullable=False, server_default=""),
    Column("regrades", Integer, nullable=False, server_default="0"),
    Column("is_removed", Boolean, nullable=False, server_default=false()),
    # It was begun when the last attempt counted, and a choice could be tried again and again.
    Column("keeps_old_defaults", Boolean, nullable=False, server_default=false()),
)

own_templates = Table(
    "own_templates",
    metadata,
    Column("course_id", String(32), ForeignKey("courses.id"), primary_key=True),
    Column("id", String, primary_key=True),
    # Its YAML, which holds its picture.
    Column("source", Text, nullable=False),
    Column("digest", String, nullable=False),
    # Whether the course's students may practise on it.
    Column("is_offered", Boolean, nullable=False),
)

editions = Table(
    "editions",
    metadata,
    # The `exam` of its entries in the record.
    Column("id", String, primary_key=True),
    Column("course_id", String(32), ForeignKey("courses.id"), nullable=False),
    Column("assignment", String, nullable=False),
    # An assignment's first is 1.
    Column("number", Integer, nullable=False),
    # An edition.json, whose students and variants are in `work`.
    Column("content", Text, nullable=False),
    # The id of the rule set that stands, once there has been a regrade.
    Column("rule_set", String),
    Index(None, "course_id", "assignment"),
)

work = Table(
    "work",
    metadata,
    Column("person_id", String(32), ForeignKey("people.id", ondelete="CASCADE"), primary_key=True),
    Column("assignment", String, primary_key=True),
    Column("edition_id", String, ForeignKey("editions.id"), nullable=False, index=True),
    Column("paper", Text, nullable=False),
    # That of the paper's variant.
    Column("code", String, nullable=False, server_default="", index=True),
    # Raised by every change, so that one made from an outdated reading can be refused.
    Column("revision", Integer, nullable=False),
    # What the record comes to, kept here so that no page has to mark it afresh.
    Column("progress", Text, nullable=False),
    Column("score", Float),
    Column("max_score", Float, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("handed_in_at", Moment),
    Column("started_at", Moment),
    # Its marks are not yet the student's to see, nor the LMS's.
    Column("is_withheld", Boolean, nullable=False, server_default=false()),
    # When it is next to be brought up to date: its time ends, its marks come out, or its terms have changed.
    Column("wake_at", Moment, index=True),
)

extensions = Table(
    "extensions",
    metadata,
    Column("person_id", String(32), ForeignKey("people.id", ondelete="CASCADE"), primary_key=True),
    Column("assignment", String, primary_key=True),
    Column("due", Moment),
    Column("attempts", Integer),
    Column("time_limit", Interval(native=False)),
)

# What is in a problem's boxes, and has not been handed in.
drafts = Table(
    "drafts",
    metadata,
    Column("person_id", String(32), ForeignKey("people.id", ondelete="CASCADE"), primary_key=True),
    Column("assignment", String, primary_key=True),
    Column("problem", String, primary_key=True),
    Column("stage", Integer, nullable=False),
    Column("revision", Integer, nullable=False),
    Column("tab", String, nullable=False),
    Column("answers", JSON, nullable=False),
    Column("saved_at", Moment, nullable=False),
)

# An exam that was marked elsewhere. Its totals are published marks under its id.
paper_exams = Table(
    "paper_exams",
    metadata,
    Column("id", String, primary_key=True),
    Column("course_id", String(32), ForeignKey("courses.id"), nullable=False),
    Column("title", String, nullable=False),
    Column("is_shown", Boolean, nullable=False),
    Column("is_removed", Boolean, nullable=False),
)

excusals = Table(
    "excusals",
    metadata,
    Column("person_id", String(32), ForeignKey("people.id", ondelete="CASCADE"), primary_key=True),
    # The key of a column of the term's gradebook.
    Column("item", String, primary_key=True),
)

paper_sets = Table(
    "paper_sets",
    metadata,
    # The edition's id.
    Column("id", String, primary_key=True),
    Column("course_id", String(32), ForeignKey("courses.id"), nullable=False),
    Column("assignment", String, nullable=False),
    Column("made_at", Moment, nullable=False),
    Column("size", Integer, nullable=False),
    # The assignment as it then was, and an edition.json that knows its students only by their ids in `people`.
    Column("content", Text, nullable=False),
    Column("record", Text, nullable=False),
)
