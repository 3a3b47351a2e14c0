"""Who is in a class: reading rosters, and telling which student a row of any table belongs to."""

from generator.roster.columns import IdentityColumns, header_fit, identity_columns, read_people
from generator.roster.directory import Claim, Directory, Match
from generator.roster.layouts import RosterLayout
from generator.roster.merging import recognised
from generator.roster.reading import Roster, read_roster
from generator.roster.student import Student, names_agree

__all__ = [
    "Claim",
    "Directory",
    "IdentityColumns",
    "Match",
    "Roster",
    "RosterLayout",
    "Student",
    "header_fit",
    "identity_columns",
    "names_agree",
    "read_people",
    "read_roster",
    "recognised",
]
