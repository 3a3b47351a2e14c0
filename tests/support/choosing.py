"""Exams that give a choice. Each problem has two parts, and neither follows from the other."""

BEAM = "{template: overhang-beam-point-loads, parts: [reaction_1, reaction_2]"


def beam(name, more=""):
    return f"{BEAM}, id: {name}{', ' * bool(more)}{more}}}"


def group(count, names, more="", points=10):
    members = "".join(f"      - {name if '{' in name else beam(name)}\n" for name in names)
    return f"  - answer_any: {count}\n    points: {points}\n{f'    {more}' * bool(more)}\n    from:\n{members}"


def exam(*entries, more=""):
    return f"title: Quiz\nseed: tests\n{more}problems:\n{''.join(entries)}"


ANY_FOUR = exam(group(4, "abcdef", "heading: Part B"))


def answering(quiz, who, numbers, **changes):
    """The right answers to these problems alone."""
    return {label: text for label, text in quiz.right(who, **changes).items() if int(label[:-1]) in numbers}
