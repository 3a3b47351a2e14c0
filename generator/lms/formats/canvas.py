"""QTI 1.2 as Canvas reads it: a quiz with a question group for each part.

Canvas does not run the scoring rules. It looks for patterns in them, and takes every range that it finds as right.
"""

from collections.abc import Iterable, Iterator
from datetime import UTC

from markupsafe import Markup

from generator.files import File
from generator.lms.banks import Bank, Format, QuestionGroup, WrittenItem, zipped
from generator.lms.pages import Medium, Page, asking, how_to_type, sharp_png, unit_of, with_mathjax
from generator.lms.questions import LmsQuestion, QuestionBox, decimal_text
from generator.lms.tags import RUN, Content, as_text, html_of, tag, xml_file
from generator.papers.document import rich
from problem_bank.quantities.dialect import Dialect

_DECIMALS = 4
_MEDIUM = Medium(with_mathjax, sharp_png, ".png", "%24IMS-CC-FILEBASE%24/images/", {"style": "max-width: 100%"})
_UNLIMITED = -1
_RESPONSE = "response1"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def _item(question: LmsQuestion) -> WrittenItem:
    [box] = question.boxes
    page = Page(question, _MEDIUM)
    text = [
        *page.statement(),
        *_earlier_parts(question),
        tag("p", asking(box.answer, question.problem.dialect)),
        *_unit_wanted(box, question.problem.dialect),
    ]
    feedback = {"general_fb": list(page.solution())}
    conditions = [_showing("general_fb", tag("other"))]
    right = []
    if box.choices:
        labels = []
        for index, choice in enumerate(box.choices):
            ident = f"{question.code}_{index}"
            labels.append(tag("response_label", _material([html_of(choice.text)]), ident=ident))
            is_chosen = tag("varequal", ident, respident=_RESPONSE)
            if choice.feedback:
                feedback[f"{ident}_fb"] = [tag("p", html_of(choice.feedback))]
                conditions.append(_showing(f"{ident}_fb", is_chosen))
            if choice.is_right:
                right.append([is_chosen])
        response = tag("response_lid", tag("render_choice", labels), ident=_RESPONSE, rcardinality="Single")
    else:
        for band in box.bands:
            if band.is_right:
                low, high = map(decimal_text, band.ends_to(_DECIMALS))
                right.append([tag("vargte", low, respident=_RESPONSE), tag("varlte", high, respident=_RESPONSE)])
        blank = tag("render_fib", tag("response_label", ident="answer1"), fibtype="Decimal")
        response = tag("response_str", blank, ident=_RESPONSE, rcardinality="Single")
    kind = "multiple_choice_question" if box.choices else "numerical_question"
    xml = tag(
        "item",
        tag("itemmetadata", _metadata(question_type=kind, points_possible=_points(box.points))),
        tag("presentation", _material(text), response),
        tag(
            "resprocessing",
            tag("outcomes", tag("decvar", varname="SCORE", vartype="Decimal", minvalue=0, maxvalue=100)),
            conditions,
            (_condition("No", test, tag("setvar", "100", action="Set", varname="SCORE")) for test in right),
        ),
        (tag("itemfeedback", tag("flow_mat", _material(html)), ident=ident) for ident, html in feedback.items()),
        ident=f"question_{question.code}",
        title=f"Problem {box.answer.label} {question.code}",
    )
    return WrittenItem(question.code, xml, page.files)


def _earlier_parts(question: LmsQuestion) -> Iterator[Markup]:
    """A part may speak of an earlier one ("at that diameter"), which this student meets with other numbers."""
    names = list(question.problem.parts)
    earlier = [name for name in names[: names.index(question.boxes[0].answer.name)] if name in question.record.omitted]
    if earlier:
        yield tag("p", "These steps come before this question. Work out any that you need, with the numbers above:")
        yield tag(
            "ul",
            (
                tag("li", html_of(rich(question.problem.dialect.text(question.problem.parts[name].ask))))
                for name in earlier
            ),
        )


def _unit_wanted(box: QuestionBox, dialect: Dialect) -> Iterator[Markup]:
    if box.choices:
        return
    unit = unit_of(box.answer)
    wanted = ["Unit: ", tag("b", unit), ". "] if unit else []
    yield tag("p", wanted, how_to_type(dialect, box.answer.exponent))


def _material(html: Iterable[Markup]) -> Markup:
    return tag("material", tag("mattext", as_text(html), texttype="text/html"))


def _condition(goes_on: str, test: Content, action: Markup) -> Markup:
    return tag("respcondition", tag("conditionvar", test), action, **{"continue": goes_on})


def _showing(feedback: str, test: Markup) -> Markup:
    return _condition("Yes", test, tag("displayfeedback", feedbacktype="Response", linkrefid=feedback))


def _metadata(**fields: str) -> Markup:
    entries = (tag("qtimetadatafield", tag("fieldlabel", key), tag("fieldentry", text)) for key, text in fields.items())
    return tag("qtimetadata", entries)


def _points(points: float) -> str:
    return decimal_text(round(points, 6))


def _group(group: QuestionGroup, bank: Bank) -> Markup:
    each = tag("selection_extension", tag("points_per_item", _points(group.points)))
    selection = tag("selection_ordering", tag("selection", tag("selection_number", "1"), each))
    return tag("section", selection, RUN, ident=f"{bank.identifier}_{group.label}", title=group.title)


def _files(bank: Bank) -> Iterator[File]:
    name = bank.identifier
    quiz, settings = f"{name}/{name}.xml", f"{name}/assessment_meta.xml"
    sections = tag("section", (_group(group, bank) for group in bank.groups), ident="root_section")
    assessment = tag("assessment", sections, ident=name, title=bank.title)
    questions = tag("questestinterop", assessment, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    images = dict.fromkeys(path for path, _ in _images(bank))
    yield "imsmanifest.xml", xml_file(_manifest(name, quiz, settings, images))
    yield quiz, xml_file(questions, *((item.read().xml for item in group.items) for group in bank.groups))
    yield settings, xml_file(_settings(bank))
    yield from _images(bank)


def _images(bank: Bank) -> Iterator[File]:
    return ((f"images/{file}", data) for item in bank.items for file, data in item.files.items())


def _settings(bank: Bank) -> Markup:
    return tag(
        "quiz",
        tag("title", bank.title),
        tag("description", as_text(tag("p", paragraph) for paragraph in bank.instructions)),
        tag("quiz_type", "assignment"),
        tag("points_possible", _points(sum(group.points for group in bank.groups))),
        tag("shuffle_answers", "false"),
        (tag(name, value) for name, value in _terms(bank).items()),
        identifier=bank.identifier,
        xmlns="http://canvas.instructure.com/xsd/cccv1p0",
    )


def _terms(bank: Bank) -> dict[str, str]:
    """A question's feedback is its solution. Canvas has no date for that, so only the last attempt can release it."""
    settings = {"hide_results": "always", "show_correct_answers": "false"}
    if terms := bank.terms:
        dates = {"unlock_at": terms.opens, "due_at": terms.due, "lock_at": terms.due}
        settings |= {name: f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}" for name, at in dates.items() if at}
        if terms.time_limit:
            settings["time_limit"] = f"{terms.time_limit.total_seconds() / 60:g}"
        if terms.access_code:
            settings["access_code"] = terms.access_code
        settings["allowed_attempts"] = str(terms.attempts or _UNLIMITED)
        settings["scoring_policy"] = "keep_highest" if bank.repeats == "best" else "keep_latest"
        if terms.solutions == "after_attempts" and terms.attempts:
            settings |= {"hide_results": "until_after_last_attempt", "show_correct_answers": "true"}
    return settings


def _manifest(name: str, quiz: str, settings: str, images: Iterable[str]) -> Markup:
    needs = tag("dependency", identifierref=f"{name}_settings")
    resources = [
        tag("resource", tag("file", href=quiz), needs, identifier=name, type="imsqti_xmlv1p2"),
        tag("resource", tag("file", href=settings), identifier=f"{name}_settings", type=_SETTINGS_TYPE, href=settings),
        *(
            tag("resource", tag("file", href=path), identifier=path.partition("/")[2], type="webcontent", href=path)
            for path in images
        ),
    ]
    return tag(
        "manifest",
        tag("metadata", tag("schema", "IMS Content"), tag("schemaversion", "1.1.3")),
        tag("organizations"),
        tag("resources", resources),
        identifier=f"{name}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )


def _steps(bank: Bank) -> list[str]:
    release = "Students see their results after their last attempt."
    if _terms(bank)["hide_results"] == "always":
        release = "Its results are hidden. To release them, tick 'Let students see their quiz responses'."
    if bank.repeats == "first":
        release += " Canvas cannot count the first attempt; 'loadcase grade' does."
    return [
        "In your course, open Settings, then Import Course Content. Choose 'QTI .zip file' and upload canvas.zip. "
        "Leave 'Convert content to New Quizzes' unticked.",
        f"Open the quiz '{bank.title}', and publish it. {release}",
        "To name each student's slips: open Quiz Statistics, download the Student Analysis, and give it to "
        "'loadcase grade'.",
    ]


FORMAT = Format(
    "Canvas",
    "canvas.zip",
    _item,
    lambda bank: zipped(_files(bank)),
    _steps,
    (
        "Each part is a question with numbers of its own, so there is no follow-through.",
        "Canvas names no slip in a typed number and gives no credit for one; 'loadcase grade' does, from its download.",
        "A box takes a number with no unit.",
    ),
    splits_parts=True,
    decimals=_DECIMALS,
    most_for_statistics=100,
)
