// Typst reuses a paragraph's layout from one student to the next only while the styles and sys.inputs stay the same.
// So the document is read from a file, and the header reads its own.
#import "data.typ": data
#import "blocks.typ": display
#let doc = data("document")

#set document(title: doc.title, date: none)
#set text(font: "STIXGeneral", size: 10.5pt * doc.scale, lang: "en", ligatures: false, hyphenate: false)
#set par(leading: 0.65em, spacing: 1em)
#set sub(typographic: false, size: 0.72em, baseline: 0.2em)
#set super(typographic: false, size: 0.72em, baseline: -0.38em)
#set heading(bookmarked: false)
#show heading.where(level: 1): set text(size: 17.85pt * doc.scale)
#show heading.where(level: 2): set text(size: 11.75pt * doc.scale)
#set page(
  paper: if doc.paper_size == "a4" { "a4" } else { "us-letter" },
  margin: (top: 26mm, x: 20mm, bottom: 18mm),
  header-ascent: 4mm,
  header: context {
    let (owner, code, qr) = data("header")
    set text(size: 10pt)
    block(width: 100% - 55mm, owner)
    if code != "" { place(right + bottom, dx: if qr == "" { 0mm } else { -17mm }, "Variant " + strong(code)) }
    if qr != "" { place(right + bottom, image(bytes(qr), format: "svg", width: 13mm, alt: "QR code of the variant")) }
  },
  footer: context align(center, text(size: 9pt, "Page " + str(here().page()))),
)

#let sheet = (
  width: if doc.paper_size == "a4" { 170mm } else { 175.9mm },
  scale: doc.scale, logo: doc.logo, field-address: doc.field_address, is-tagged: doc.is_tagged,
)
#for it in doc.blocks { display(it, sheet) }
