"""Readers that score an exported package as its LMS would. They use nothing of Loadcase's."""

import base64
import html
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from urllib.parse import unquote
from xml.etree import ElementTree


@dataclass
class Box:
    most: float
    #: From a number as text, or the index of a choice, to the points earned and the feedback as plain text.
    score: Callable
    choices: list[str] = field(default_factory=list)
    #: The text that tells the student which unit to use.
    beside: str = ""


@dataclass
class Question:
    text: str
    solution: str
    boxes: list[Box]
    #: The contents of every image that it refers to. Reading fails if one is not in the package.
    images: list[bytes]

    @property
    def code(self):
        return re.search(r"Question code (\w+)", self.text)[1]


@dataclass
class Group:
    title: str
    questions: list[Question]
    points: float | None = None


@dataclass
class Package:
    title: str
    groups: list[Group]
    instructions: str = ""

    @property
    def questions(self):
        return [question for group in self.groups for question in group.questions]


def visible(markup):
    return html.unescape(re.sub("<[^ >][^>]*>", "", markup))


def _sources(markup):
    return [html.unescape(source) for source in re.findall(r'<img[^>]*? src="([^"]*)"', markup)]


def parsed(data):
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


# Moodle

_GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
_ALTERNATIVE = re.compile(r"(=|%(\d+)%)(.+?)(?:(?<!&)#(.*))?", re.DOTALL)
_NUMBER = r"-?\d+(?:\.\d+)?"


def read_moodle(path):
    title, groups = "", []
    for entry in parsed(path.read_bytes()):
        if entry.get("type") == "category":
            levels = re.split(r"(?<!/)/(?!/)", entry.findtext("category/text"))
            assert levels[:2] == ["$course$", "top"]
            title, *rest = (visible(level.replace("//", "/")).strip() for level in levels[2:])
            groups.append(Group(" > ".join(rest), []))
        else:
            assert entry.get("type") == "cloze"
            groups[-1].questions.append(_cloze(entry))
    return Package(title, groups)


def _cloze(entry):
    images = []
    for part in (entry.find("questiontext"), entry.find("generalfeedback")):
        files = {f"@@PLUGINFILE@@/{file.get('name')}": base64.b64decode(file.text) for file in part.findall("file")}
        images += [files[source] for source in _sources(part.findtext("text"))]
    text = entry.findtext("questiontext/text")
    boxes = [_gap(gap, text[gap.end() :].partition("\n")[0]) for gap in _GAP.finditer(text)]
    shown = _GAP.sub("_____", text)
    assert "{" not in shown, "a gap that Moodle does not recognise shows its answer"
    return Question(visible(shown), entry.findtext("generalfeedback/text"), boxes, images)


def _gap(gap, after):
    def decoded(text):
        return visible(html.unescape(text or "").replace("\\}", "}").replace("\\#", "#"))

    weight = int(gap[1])
    alternatives = [_ALTERNATIVE.fullmatch(text) for text in gap[3].split("~")]
    results = [(weight * int(found[2] or 100) / 100, decoded(found[4])) for found in alternatives]
    assert any(found[1] == "=" for found in alternatives)
    if gap[2] != "NUMERICAL":
        return Box(weight, results.__getitem__, [decoded(found[3]) for found in alternatives])
    bands = [tuple(map(Decimal, re.fullmatch(f"({_NUMBER}):({_NUMBER})", found[3]).groups())) for found in alternatives]

    def score(typed):
        matches = (n for n, (value, tolerance) in enumerate(bands) if abs(Decimal(typed) - value) <= tolerance)
        return next((results[n] for n in matches), (0, ""))

    return Box(weight, score, beside=visible(after).strip())


# Canvas


def read_canvas(path):
    with zipfile.ZipFile(path) as archive:
        listed = _listed_files(archive)
        manifest = parsed(archive.read("imsmanifest.xml"))
        quiz = manifest.find(".//resource[@type='imsqti_xmlv1p2']")
        needed = quiz.find("dependency").get("identifierref")
        settings = parsed(listed[manifest.find(f".//resource[@identifier='{needed}']").get("href")])
        assessment = parsed(listed[quiz.find("file").get("href")]).find("assessment")
    assert (settings.get("identifier"), settings.findtext("title")) == (
        assessment.get("ident"),
        assessment.get("title"),
    )
    groups = []
    for section in assessment.findall("section/section"):
        assert section.findtext(".//selection_number") == "1"
        points = float(section.findtext(".//points_per_item"))
        questions = [_canvas_item(item, points, listed) for item in section.findall("item")]
        groups.append(Group(section.get("title"), questions, points))
    return Package(assessment.get("title"), groups, visible(settings.findtext("description")))


def _listed_files(archive):
    paths = {file.get("href") for file in parsed(archive.read("imsmanifest.xml")).iter("file")}
    assert paths | {"imsmanifest.xml"} == set(archive.namelist())
    return {path: archive.read(path) for path in paths}


def _canvas_item(item, points, listed):
    text = item.findtext("presentation/material/mattext")
    feedback = {found.get("ident"): found.findtext(".//mattext") for found in item.findall("itemfeedback")}
    sources = _sources(text + feedback["general_fb"])
    images = [listed[unquote(source).removeprefix("$IMS-CC-FILEBASE$/")] for source in sources]
    conditions = item.findall("resprocessing/respcondition")
    if item.findtext(".//qtimetadatafield[fieldlabel='question_type']/fieldentry") == "numerical_question":
        # Every range is right, whatever score it sets; and what is typed is rounded first.
        ranges = [(c.findtext(".//vargte"), c.findtext(".//varlte")) for c in conditions if c.findtext(".//vargte")]

        def score(typed):
            number = round(Decimal(typed), 4)
            return points * any(Decimal(low) <= number <= Decimal(high) for low, high in ranges), ""

        box = Box(points, score, beside=visible(text.rpartition("\n")[2]))
    else:
        labels = item.findall(".//render_choice/response_label")
        right = [c.findtext(".//varequal") for c in conditions if c.find("setvar") is not None]
        idents = [label.get("ident") for label in labels]
        results = [(points * (ident in right), visible(feedback.get(f"{ident}_fb", ""))) for ident in idents]
        box = Box(points, results.__getitem__, [visible(label.findtext(".//mattext")) for label in labels])
    return Question(visible(text), feedback["general_fb"], [box], images)


# QTI 2.1


def read_qti21(path):
    with zipfile.ZipFile(path) as archive:
        listed = _listed_files(archive)
        manifest = parsed(archive.read("imsmanifest.xml"))
    test = parsed(listed[manifest.find(".//resource[@type='imsqti_test_xmlv2p1']").get("href")])
    groups = []
    for section in test.findall(".//assessmentSection[selection]"):
        assert section.find("selection").get("select") == "1"
        items = [parsed(listed[reference.get("href")]) for reference in section.findall("assessmentItemRef")]
        points = float(items[0].findtext("outcomeDeclaration[@identifier='MAXSCORE']//value"))
        groups.append(Group(section.get("title"), [_qti_item(item, listed) for item in items], points))
    return Package(test.get("title"), groups, "\n".join(map(_words, test.findall(".//rubricBlock/p"))))


def _words(element):
    return "".join(element.itertext())


def _qti_item(item, listed):
    body = item.find("itemBody")
    boxes = [_qti_box(item, declaration) for declaration in item.findall("responseDeclaration")]
    text = "\n".join(_words(block) for block in body if block.tag != "feedbackBlock")
    solution = ElementTree.tostring(item.find("modalFeedback"), encoding="unicode")
    assert all(0 < len(image.get("alt")) <= 256 for image in item.iter("img"))
    return Question(text, solution, boxes, [listed[image.get("src")] for image in item.iter("img")])


def _qti_box(item, declaration):
    name = declaration.get("identifier")
    interaction = item.find(f"itemBody//*[@responseIdentifier='{name}']")
    choices = interaction.findall("simpleChoice")

    def outcome(response):
        variables = {name: response}
        _run(item.find("responseProcessing"), variables)
        blocks = [*item.iter("feedbackBlock"), *item.iter("modalFeedback")]
        *slips, solution = [b for b in blocks if variables.get(b.get("outcomeIdentifier")) == b.get("identifier")]
        assert solution.tag == "modalFeedback"
        return variables["SCORE"], "".join(map(_words, slips))

    def score(given):
        return outcome(choices[given].get("identifier") if choices else float(given))

    key = declaration.findtext("correctResponse/value")
    paragraph = item.find(f"itemBody/*/*[@responseIdentifier='{name}']/..")
    beside = (
        ""
        if choices
        else (interaction.tail or "")
        + "".join(_words(later) + (later.tail or "") for later in paragraph[list(paragraph).index(interaction) + 1 :])
    )
    return Box(outcome(key if choices else float(key))[0], score, list(map(_words, choices)), beside.strip())


def _run(rules, variables):
    for rule in rules:
        if rule.tag == "setOutcomeValue":
            variables[rule.get("identifier")] = _evaluate(rule[0], variables)
        else:
            assert [branch.tag for branch in rule] == ["responseIf", *["responseElseIf"] * (len(rule) - 1)]
            _run(next((branch[1:] for branch in rule if _evaluate(branch[0], variables)), []), variables)


def _evaluate(expression, variables):
    if expression.tag == "variable":
        return variables.get(expression.get("identifier"))
    if expression.tag == "baseValue":
        return float(expression.text) if expression.get("baseType") == "float" else expression.text
    a, b = (_evaluate(operand, variables) for operand in expression)
    if a is None or b is None:
        return None
    operators = {"and": lambda: a and b, "gte": lambda: a >= b, "lte": lambda: a <= b, "match": lambda: a == b}
    return a + b if expression.tag == "sum" else operators[expression.tag]()


READERS = {"moodle": read_moodle, "canvas": read_canvas, "qti21": read_qti21}
