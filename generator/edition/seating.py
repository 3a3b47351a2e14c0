"""Which paper each student of a sitting is to get: a variant of their own, or a version that they share."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from generator.assignment.loading import Assignment
from generator.edition.records import Enrolment


def versions_for(assignment: Assignment, newcomers: Sequence[Enrolment], holders: Mapping[str, list[str]]) -> list[str]:
    """A letter for each newcomer. `holders` has the section of everyone who holds a version already, by its letter."""
    letters = list(ascii_uppercase[: assignment.file.versions])
    by_section = assignment.file.versions_by_section
    shares = _shared_out(assignment, {one.section for one in newcomers}, holders) if by_section else {}
    held, dealt = Counter({letter: len(sections) for letter, sections in holders.items()}), []
    for student in newcomers:
        dealt.append(min(shares.get(student.section, letters), key=held.__getitem__))
        held[dealt[-1]] += 1
    return dealt


def _shared_out(assignment: Assignment, sections: set[str], holders: Mapping[str, list[str]]) -> dict[str, list[str]]:
    """No version goes to two sections. One that comes late gets further letters, if the others have had them all."""
    shares, count = defaultdict(list), assignment.file.versions
    for letter, held_in in sorted(holders.items()):
        # A student who changes section keeps their paper.
        shares[Counter(held_in).most_common(1)[0][0]].append(letter)
    new, free = sorted(sections - shares.keys()), [letter for letter in ascii_uppercase if letter not in holders]
    if sections == {""} and not holders:
        fault = "the roster names no sections. Give it a column 'section'."
    elif len(new) > len(free) or (len(new) > count and not holders):
        fault = f"{len(new) + len(shares)} sections need a version each. Raise 'versions', which goes up to 26."
    else:
        each = max(min(count // (len(shares) + len(new)), len(free) // max(len(new), 1)), 1) if sections else 0
        return shares | {section: free[place * each : (place + 1) * each] for place, section in enumerate(new)}
    raise assignment.source.error(("versions_by_section",), fault)
