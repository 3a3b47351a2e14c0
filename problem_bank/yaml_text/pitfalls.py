"""Where YAML would read a line in another way than its writer meant, without a word."""

import re
from itertools import pairwise

from yaml import MappingNode, Node, ScalarNode, SequenceNode

_PROSE = (
    *("title", "instructions", "heading", "statement", "ask", "question", "choices", "answer"),
    *("why", "feedback", "description", "text"),
)
# As in "#3", "#A" and "No # 3". A comment is set off by two spaces, or has a space and a word after its sign.
_NUMBER_SIGN = re.compile(r" +#[^\s#]| # \d")
_NUMBER = re.compile(r"-?\d*\.?\d+")
# Between neighbours in a list of sizes.
_WIDEST_RATIO = 10


def with_plain_spaces(text: str) -> str:
    """Tabs and no-break spaces look like spaces. Only a tab that indents a line has no one meaning, and is left."""
    text = re.sub(r"(?m)^[- \xa0]+|:\xa0|\xa0#", lambda found: found[0].replace("\xa0", " "), text)
    return re.sub(r"(?m)^([ \t]*+(?=[^\s#]))?(.*)", lambda line: (line[1] or "") + line[2].replace("\t", " "), text)


def pitfall_at(node: Node, place: tuple[str | int, ...], text: str) -> str:
    """What is doubtful about this value, and how to write it; nothing if it is clear."""
    if node.tag.startswith("!"):
        return f"YAML would drop '{node.tag}'. Put text that starts with ! in quotes."
    if isinstance(node, ScalarNode):
        key = next((key for key in reversed(place) if isinstance(key, str)), None)
        if key in _PROSE and not node.style and _NUMBER_SIGN.match(text, node.end_mark.index):
            return "YAML would drop all from the # onwards. Put the text in quotes or, for a comment, write '  # '."
    elif isinstance(node, MappingNode):
        for (_, before), (after, value) in pairwise(node.value if node.flow_style else ()):
            if value.value == "" and re.match(r"\d|.* ", str(after.value)):
                written = text[before.start_mark.index : after.end_mark.index]
                return f"YAML would split '{written}' at its comma. Write a number without one, and text in quotes."
    elif isinstance(node, SequenceNode) and "givens" in place and _may_split_numbers(node.value, text):
        return (
            "the commas in this list could be inside numbers or between them. Write numbers like 1500 or 2.5, "
            "with a comma and a space between them."
        )
    return ""


def _may_split_numbers(items: list[Node], text: str) -> bool:
    """[1,500, 2,500] and [2,5] may be read in two ways. [4,5,6] is an evenly written run of like sizes."""
    is_tight = [
        re.match(r"\d,\d", text[one.end_mark.index - 1 : next_.start_mark.index + 1]) for one, next_ in pairwise(items)
    ]
    if not any(is_tight):
        return False
    written = [str(item.value) for item in items]
    if not all(is_tight) or not all(map(_NUMBER.fullmatch, written)) or written[1:] == ["5"]:
        return True
    numbers = list(map(float, written))
    sizes = sorted(abs(number) for number in numbers if number)
    return (
        any(re.match(r"0\d", number) for number in written)
        or numbers != sorted(set(numbers))
        or len(sizes) < 2
        or any(larger > _WIDEST_RATIO * smaller for smaller, larger in pairwise(sizes))
    )
