"""A plain question, the same for every student. It travels as a template's file does, so an edition keeps it."""

import json
from collections.abc import Sequence
from hashlib import sha256

from problem_bank.kit.template import Template
from problem_bank.kit.working import Working
from problem_bank.yaml_templates.entries import YamlEntry
from problem_bank.yaml_text.source import Source

SUFFIX = ".question.yaml"
PART = "answer"


def question_file(question: str, choices: Sequence[str], answer: str | None) -> tuple[str, dict[str, str]]:
    """Its id, and its source by its name. The id does not tell the answer, and outlasts a correction of it."""
    template_id = f"question-{sha256(json.dumps([question, choices]).encode()).hexdigest()[:10]}"
    content = {"id": template_id, "question": question, "choices": choices, "answer": answer}
    return template_id, {template_id + SUFFIX: json.dumps(content, ensure_ascii=False)}


def read_question(name: str, source: str) -> type[Template]:
    parsed = Source.parse(name, source)
    file = YamlEntry(parsed, (), parsed.data).having("id", "question", "choices", "answer")
    choices = [choice.text() for choice in file["choices"].items()]
    answer = file["answer"].text("")

    class PlainQuestion(Template):
        id, statement = file["id"].text(), file["question"].text()
        title = "Multiple-choice question" if choices else "Written question"
        is_data = is_plain_question = True

        def solve(self, work: Working) -> None:
            if choices:
                work.choice(PART, answer, choices, ask="Choose one.", why=f"The answer is: {answer}")
            else:
                work.note(answer or "A person marks this answer.")

    return PlainQuestion
