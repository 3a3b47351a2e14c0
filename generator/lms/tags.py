"""XML and HTML in which text stays text: whatever is not already `Markup` is escaped."""

import re
from collections.abc import Iterable
from io import BytesIO

from markupsafe import Markup, escape

from generator.papers.document import Rich
from problem_bank.quantities.markup import spans_to_html

Content = str | Iterable[str]

# XML has no way to write these.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_VOID = ("br", "img")
#: Stands for a run of elements that is too long to copy into each element around it.
RUN = Markup("<?run?>")


def tag(name: str, /, *contents: Content, **attributes: object) -> Markup:
    opening = name + "".join(f' {key}="{escape(value)}"' for key, value in attributes.items())
    if name in _VOID:
        return Markup(f"<{opening}/>")
    inside = "".join(
        _escaped(item) for content in contents for item in ([content] if isinstance(content, str) else content)
    )
    return Markup(f"<{opening}>{inside}</{name}>")


def _escaped(text: str) -> str:
    return text if isinstance(text, Markup) else text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def html_of(text: Rich) -> Markup:
    return Markup(spans_to_html(text).replace("\n", tag("br")))


def as_text(html: Iterable[Markup]) -> str:
    """For formats that hold HTML as the text of an element, escaped once more."""
    return "\n".join(html)


def xml_file(root: Markup, *runs: Iterable[Markup]) -> bytes:
    """With one of the `runs` in place of each `RUN`, an element to a line."""
    start, *rest = f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n'.split(RUN, len(runs))
    file = BytesIO()
    file.write(_encoded(start))
    for run, after in zip(runs, rest, strict=True):
        file.writelines(_encoded(f"{element}\n") for element in run)
        file.write(_encoded(after))
    return file.getvalue()


def _encoded(xml: str) -> bytes:
    return _UNWRITABLE.sub(" ", xml).encode()
