"""A Word file with our styles, a page's size, its header and its footer, and nothing on the page."""

from datetime import UTC, datetime
from functools import cache
from io import BytesIO
from pathlib import Path

import docx
from docx.document import Document as WordFile
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm

from generator.papers.document import Document, margins_of, printable
from generator.papers.layout import PAGE_SIZES

_KEPT_PARTS = (RELATIONSHIP_TYPE.OFFICE_DOCUMENT, RELATIONSHIP_TYPE.STYLES, RELATIONSHIP_TYPE.SETTINGS)
# The library refuses a longer one.
_LONGEST_PROPERTY = 255
_PAGE_NUMBER = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
# With an earlier mode, Word would open the file as one from before 2013.
_SETTING = "http://schemas.microsoft.com/office/word"
_SETTINGS = f"""<w:settings {nsdecls("w", "m")}>
<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="{_SETTING}" w:val="15"/></w:compat>
<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr></w:settings>"""


def blank_for(document: Document) -> WordFile:
    file = docx.Document(BytesIO(_styled(document.scale)))
    about = file.core_properties
    about.title = printable(document.title)[:_LONGEST_PROPERTY]
    about.last_modified_by, about.created = "", datetime.now(UTC)
    [section], (top, side, bottom, _) = file.sections, margins_of(document)
    width, height = PAGE_SIZES[document.paper_size]
    section.page_width, section.page_height = Mm(width), Mm(height)
    section.top_margin, section.bottom_margin, section.left_margin, section.right_margin = (
        Mm(margin) for margin in (top, bottom, side, side)
    )
    section.header_distance, section.footer_distance = Mm(top - 10), Mm(10)
    [header], [footer] = section.header.paragraphs, section.footer.paragraphs
    header.paragraph_format.tab_stops.add_tab_stop(Mm(width - 2 * side), WD_TAB_ALIGNMENT.RIGHT)
    header.add_run(printable(document.owner) + "\tVariant " * bool(document.code))
    header.add_run(document.code, "Strong")
    footer.add_run("Page ")
    footer._p.append(parse_xml(_PAGE_NUMBER))
    return file


@cache
def _styled(scale: float) -> bytes:
    """The library's own blank file has nearly a megabyte of styles, which would take longer than all the rest."""
    file = docx.Document()
    for relationships in (file.part.package.rels, file.part.rels):
        for name in [name for name, related in relationships.items() if related.reltype not in _KEPT_PARTS]:
            del relationships[name]
    styles = file.styles.element
    styles[:] = parse_xml(Path(__file__).with_name("styles.xml").read_bytes()).findall("*")
    file.settings.element[:] = parse_xml(_SETTINGS)
    for path, attribute in ((".//w:sz", "w:val"), (".//w:ind[@w:hanging]", "w:left"), (".//w:ind", "w:hanging")):
        for element in styles.xpath(f"{path}[@{attribute}]"):
            element.set(qn(attribute), str(round(int(element.get(qn(attribute))) * scale)))
    output = BytesIO()
    file.save(output)
    return output.getvalue()
