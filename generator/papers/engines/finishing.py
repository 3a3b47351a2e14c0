"""What is done to a PDF after either engine has laid it out. Each link in it marks a place for something."""

from io import BytesIO

import pikepdf
from pikepdf import Array, Dictionary, Name

from generator.papers.document import FIELD_ADDRESS
from generator.papers.engines.equations import Ink, fonts_for

_FIELD_STYLE = "/Helv 11 Tf 0 g"
_PRINTABLE = 4


def finished(laid_out: bytes, inks: dict[str, Ink], *, is_fillable: bool) -> bytes:
    """With its equations drawn, and a text field in each answer box if it `is_fillable`."""
    output = BytesIO()
    with pikepdf.open(BytesIO(laid_out)) as pdf:
        fonts = fonts_for(pdf) if inks else {}
        fields = []
        for page in pdf.pages:
            drawn, boxes = [], []
            for link in list(page.obj.get("/Annots", Array())):
                address = str(link["/A"]["/URI"])
                left, y_1, right, y_2 = map(float, link["/Rect"])
                if address in inks:
                    drawn.append(inks[address].at(left, max(y_1, y_2), right))
                elif is_fillable:
                    link["/Rect"] = Array([left, min(y_1, y_2), right, max(y_1, y_2)])
                    boxes.append(_as_field(link, address.removeprefix(FIELD_ADDRESS), page))
            page.obj["/Annots"] = Array(boxes)
            fields += boxes
            if drawn:
                for name, font in fonts.items():
                    page.add_resource(font, Name.Font, Name(name))
                # WeasyPrint leaves its own coordinates in force.
                page.contents_add(b"q\n", prepend=True)
                page.contents_add(f"\nQ\n{''.join(drawn)}".encode())
        if fields:
            font = Dictionary(
                Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica, Encoding=Name.WinAnsiEncoding
            )
            resources = Dictionary(Font=Dictionary(Helv=font))
            pdf.Root.AcroForm = Dictionary(Fields=Array(fields), DA=_FIELD_STYLE, DR=resources)
        pdf.save(
            output,
            stream_decode_level=pikepdf.StreamDecodeLevel.none,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            fix_metadata_version=False,
        )
    return output.getvalue()


def _as_field(link: pikepdf.Object, name: str, page: pikepdf.Page) -> pikepdf.Object:
    del link["/A"]
    link.Subtype, link.FT, link.F, link.P = Name.Widget, Name.Tx, _PRINTABLE, page.obj
    link.T, link.TU, link.DA = name, name, _FIELD_STYLE
    return link
