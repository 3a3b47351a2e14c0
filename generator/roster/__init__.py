"""Who is in a class: reading rosters, and telling which student a row of any table belongs to."""

from generator.roster.columns import IdentityColumns, Layout, header_fit, identity_columns
from generator.roster.directory import Directory, Match
from generator.roster.reading import Roster, read_roster
from generator.roster.student import Student, names_agree

__all__ = [
    "Directory",
    "IdentityColumns",
    "Layout",
    "Match",
    "Roster",
    "Student",
    "header_fit",
    "identity_columns",
    "names_agree",
    "read_roster",
]
