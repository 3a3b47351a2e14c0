"""A QTI 2.1 content package: an item for each variant, and a test that draws one for each problem."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from markupsafe import Markup

from generator.edition.variants import letter_of
from generator.files import File
from generator.lms.banks import Bank, Format, QuestionGroup, WrittenItem, zipped
from generator.lms.pages import MATHS_WIDTH, Medium, Page, asking, sharp_png, unit_of
from generator.lms.questions import Band, LmsQuestion, QuestionBox, decimal_text
from generator.lms.tags import Content, html_of, tag, xml_file
from generator.papers.document import Rich
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.notation.mathml import equation_mathml

_NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"
# The schema allows no longer an alt.
_MEDIUM = Medium(
    lambda equation: Markup(equation_mathml(equation, MATHS_WIDTH)),
    sharp_png,
    ".png",
    "images/",
    longest_description=256,
)
_TEST = "test.xml"


class _Case(NamedTuple):
    """Answers that earn something or get feedback."""

    test: Markup
    credit: float
    feedback: Rich


def _item(question: LmsQuestion) -> WrittenItem:
    page = Page(question, _MEDIUM)
    body = [*page.statement(), *page.how_to_answer()]
    responses, rules = [], []
    outcomes = [_score("SCORE", 0), _score("MAXSCORE", sum(box.points for box in question.boxes)), _flag("FEEDBACK")]
    for box in question.boxes:
        letter = letter_of(box.answer)
        response, slip = f"RESPONSE_{letter}", f"SLIP_{letter}"
        responses.append(_declaration(response, box))
        outcomes.append(_flag(slip))
        body += _interaction(response, box, question.problem.dialect)
        branches = []
        for index, case in enumerate(_cases(response, box)):
            score = tag(
                "sum", tag("variable", identifier="SCORE"), _value("float", decimal_text(case.credit * box.points))
            )
            actions = [_setting("SCORE", score)]
            if case.feedback:
                name = f"slip_{letter}{index}"
                actions.append(_setting(slip, _value("identifier", name)))
                body.append(_feedback("feedbackBlock", slip, name, tag("p", html_of(case.feedback))))
            branches.append(tag("responseElseIf" if index else "responseIf", case.test, actions))
        rules.append(tag("responseCondition", branches))
        rules.insert(0, _setting(slip, _value("identifier", "none")))
    # Some players keep an item's outcomes between attempts.
    fresh = [_setting("SCORE", _value("float", "0")), _setting("FEEDBACK", _value("identifier", "solution"))]
    xml = tag(
        "assessmentItem",
        responses,
        outcomes,
        tag("itemBody", body),
        tag("responseProcessing", fresh, rules),
        _feedback("modalFeedback", "FEEDBACK", "solution", page.solution()),
        xmlns=_NAMESPACE,
        identifier=_identifier(question.code),
        title=f"Question {question.code}",
        adaptive="false",
        timeDependent="false",
    )
    return WrittenItem(question.code, xml, {f"images/{name}": data for name, data in page.files.items()})


def _identifier(code: str) -> str:
    return f"question_{code}"


def _value(kind: str, text: str) -> Markup:
    return tag("baseValue", text, baseType=kind)


def _setting(outcome: str, expression: Markup) -> Markup:
    return tag("setOutcomeValue", expression, identifier=outcome)


def _score(name: str, default: float) -> Markup:
    value = tag("defaultValue", tag("value", decimal_text(default)))
    return tag("outcomeDeclaration", value, identifier=name, cardinality="single", baseType="float")


def _flag(name: str) -> Markup:
    return tag("outcomeDeclaration", identifier=name, cardinality="single", baseType="identifier")


def _feedback(kind: str, outcome: str, value: str, html: Content) -> Markup:
    return tag(kind, html, outcomeIdentifier=outcome, identifier=value, showHide="show")


def _choice(box: QuestionBox, index: int) -> str:
    return f"choice_{letter_of(box.answer)}{index}"


def _declaration(response: str, box: QuestionBox) -> Markup:
    if box.choices:
        kind, key = "identifier", _choice(box, [choice.is_right for choice in box.choices].index(True))
    else:
        kind, key = "float", decimal_text(box.bands[0].middle)
    right = tag("correctResponse", tag("value", key))
    return tag("responseDeclaration", right, identifier=response, cardinality="single", baseType=kind)


def _interaction(response: str, box: QuestionBox, dialect: Dialect) -> Iterator[Markup]:
    if box.choices:
        yield tag("p", asking(box.answer, dialect))
        choices = (
            tag("simpleChoice", html_of(choice.text), identifier=_choice(box, index))
            for index, choice in enumerate(box.choices)
        )
        yield tag("choiceInteraction", choices, responseIdentifier=response, shuffle="false", maxChoices=1)
    else:
        entry = tag("textEntryInteraction", responseIdentifier=response, expectedLength=12)
        yield tag("p", asking(box.answer, dialect), tag("br"), entry, " ", unit_of(box.answer))


def _cases(response: str, box: QuestionBox) -> Iterator[_Case]:
    given = tag("variable", identifier=response)
    for index, choice in enumerate(box.choices):
        if choice.credit or choice.feedback:
            yield _Case(tag("match", given, _value("identifier", _choice(box, index))), choice.credit, choice.feedback)
    for band in box.bands:
        yield _Case(_within(given, band), band.credit, band.feedback)


def _within(given: Markup, band: Band) -> Markup:
    # Bounds, because players disagree about the tolerance of `equal`.
    low, high = (_value("float", decimal_text(end)) for end in (band.low, band.high))
    return tag("and", tag("gte", given, low), tag("lte", given, high))


def _section(group: QuestionGroup) -> Markup:
    names = [_identifier(item.code) for item in group.items]
    return tag(
        "assessmentSection",
        tag("selection", select=1),
        (tag("assessmentItemRef", identifier=name, href=f"{name}.xml") for name in names),
        identifier=f"problem_{group.label}",
        title=group.title,
        visible="false",
    )


def _test(bank: Bank) -> Markup:
    rubric = [tag("rubricBlock", (tag("p", text) for text in bank.instructions), view="candidate")]
    sections = tag(
        "assessmentSection",
        rubric if bank.instructions else [],
        map(_section, bank.groups),
        identifier="problems",
        title=bank.title,
        visible="true",
    )
    # QTI writes 0 for any number of attempts.
    attempts = {"maxAttempts": bank.terms.attempts or 0} if bank.terms else {}
    control = tag("itemSessionControl", showFeedback="false", showSolution="false", allowReview="false", **attempts)
    total = _setting("SCORE", tag("sum", tag("testVariables", variableIdentifier="SCORE")))
    return tag(
        "assessmentTest",
        _score("SCORE", 0),
        _score("MAXSCORE", sum(group.points for group in bank.groups)),
        tag("testPart", control, sections, identifier="part", navigationMode="nonlinear", submissionMode="individual"),
        tag("outcomeProcessing", total),
        xmlns=_NAMESPACE,
        identifier=bank.identifier,
        title=bank.title,
    )


def _resource(name: str, kind: str, paths: list[str], needs: Iterable[str] = ()) -> Markup:
    files = [tag("file", href=path) for path in paths]
    dependencies = [tag("dependency", identifierref=needed) for needed in needs]
    return tag("resource", files, dependencies, identifier=name, type=f"imsqti_{kind}_xmlv2p1", href=paths[0])


def _files(bank: Bank) -> Iterator[File]:
    figures = {_identifier(item.code): list(item.files) for item in bank.items}
    resources = [_resource(name, "item", [f"{name}.xml", *paths]) for name, paths in figures.items()]
    manifest = tag(
        "manifest",
        tag("metadata", tag("schema", "QTIv2.1 Package"), tag("schemaversion", "1.0.0")),
        tag("organizations"),
        tag("resources", _resource(bank.identifier, "test", [_TEST], figures), resources),
        xmlns="http://www.imsglobal.org/xsd/imscp_v1p1",
        identifier=f"{bank.identifier}_manifest",
    )
    yield "imsmanifest.xml", xml_file(manifest)
    yield _TEST, xml_file(_test(bank))
    for item in bank.items:
        yield f"{_identifier(item.code)}.xml", xml_file(item.xml)
        yield from item.files.items()


def _steps(bank: Bank) -> list[str]:
    return [
        "Import qti21.zip, without unpacking it, as a QTI 2.1 test into a full player such as TAO, OpenOlat or ONYX.",
        f"Open the test '{bank.title}'. It hides its items' feedback, which is the solution, until you allow it.",
    ]


FORMAT = Format(
    "QTI 2.1",
    "qti21.zip",
    _item,
    lambda bank: zipped(_files(bank)),
    _steps,
    (
        "There is no follow-through, and 'loadcase grade' reads no player's results.",
        "A box takes a number with no unit.",
        "Moodle cannot import it, and Canvas loses its tolerances. Use their own formats.",
    ),
)
