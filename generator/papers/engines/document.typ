// Typst reuses a paragraph's layout from one student to the next only while the styles and sys.inputs stay the same.
// So the document is read from a file, and the header reads its own.
#import "data.typ": data
#import "/blocks.typ": display
#let doc = data("document")

#set document(title: doc.title, date: none)
#set text(font: "STIXGeneral", size: 10.5pt * doc.scale, lang: "en", ligatures: false, hyphenate: false)
#set par(leading: 0.65em, spacing: 1em)
#set heading(bookmarked: false)
#show heading.where(level: 1): set text(size: 17.85pt * doc.scale)
#show heading.where(level: 2): set text(size: 11.75pt * doc.scale)
#let (top, side, bottom, inset) = doc.margins
#set page(
  width: doc.size.at(0) * 1mm,
  height: doc.size.at(1) * 1mm,
  margin: (top: top * 1mm, x: side * 1mm, bottom: bottom * 1mm),
  header-ascent: 4mm,
  header: if doc.is_headed { context {
    let (owner, code) = data("header")
    set text(size: 10pt)
    set par(leading: 0.44em)
    pad(left: inset * 1mm, right: (inset + 30) * 1mm, owner)
    if code != "" { place(right + alignment.bottom, dx: -inset * 1mm, "Variant " + strong(code)) }
  } },
)

#let sheet = (
  width: (doc.size.at(0) - 2 * side) * 1mm,
  scale: doc.scale, logo: doc.logo, is-paper: doc.is_paper,
)
#for it in doc.blocks { display(it, sheet) }
