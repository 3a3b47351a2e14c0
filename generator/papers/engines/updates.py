"""Changing a few objects of a PDF by adding an update to its end, as a viewer does when it saves a form.

Writing a tagged paper out again, with its hundreds of small objects, takes several times as long.
"""

from collections.abc import Iterable

import pikepdf

_KEPT_FROM_THE_TRAILER = ("/Root", "/Info", "/ID")


def with_update(original: bytes, pdf: pikepdf.Pdf, changed: Iterable[pikepdf.Object]) -> bytes:
    """`pdf` is `original` opened, and `changed` are dictionaries that were already objects of it."""
    data = bytearray(original + b"\n")
    offsets = {}
    for thing in changed:
        offsets[thing.objgen[0]] = len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (thing.objgen[0], thing.unparse(resolved=True))
    previous, start, size = int(original.rpartition(b"startxref")[2].split()[0]), len(data), int(pdf.trailer["/Size"])
    kept = (key.encode() + b" " + pdf.trailer[key].unparse() for key in _KEPT_FROM_THE_TRAILER if key in pdf.trailer)
    trailer = b"/Prev %d %s" % (previous, b" ".join(kept))
    # The update's index must be of the same kind as the original's: a table from Typst, a stream from WeasyPrint.
    if original.startswith(b"xref", previous):
        rows = b"".join(b"%d 1\n%010d 00000 n \n" % row for row in sorted(offsets.items()))
        data += b"xref\n0 1\n0000000000 65535 f \n%strailer\n<< /Size %d %s >>" % (rows, size, trailer)
    else:
        offsets[size] = start
        index = b" ".join(b"%d 1" % number for number in sorted(offsets))
        rows = b"".join(b"\1" + offsets[number].to_bytes(4) + b"\0" for number in sorted(offsets))
        layout = b"/Type /XRef /W [1 4 1] /Index [%s] /Length %d /Size %d" % (index, len(rows), size + 1)
        data += b"%d 0 obj\n<< %s %s >>\nstream\n%s\nendstream\nendobj" % (size, layout, trailer, rows)
    return bytes(data + b"\nstartxref\n%d\n%%%%EOF\n" % start)
