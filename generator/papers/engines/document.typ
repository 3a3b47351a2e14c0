// Typst reuses a paragraph's layout from one student to the next only while the styles and sys.inputs stay the same.
// So the document is read from a file, and the header reads its own.
#import "data.typ": data
#let doc = data("document")
#let text-width = if doc.paper_size == "a4" { 170mm } else { 175.9mm }
#let grey = luma(170)

#let rich(spans) = for (words, italic, level) in spans {
  // A line must not break within kN/m.
  if "/" in words { words = words.replace(regex("(N|kip|lb|rad|°)/"), found => found.text + "\u{2060}") }
  let run = if italic { text(style: "italic", words) } else { words }
  if level == "sub" { sub(run) } else if level == "sup" { super(run) } else { run }
}

#let picture(it, room) = {
  let width = calc.min(it.width * doc.scale * 1pt, room)
  image(bytes(it.svg), format: "svg", width: width, alt: it.description)
}

#let room(it) = link(it.address, box(
  width: calc.min(it.picture.width * doc.scale * 1pt, text-width - 12pt), height: it.picture.height * doc.scale * 1pt,
))

// A grid would lay each cell out twice, and give each a tag of its own.
#let answer-row(row, width, stays) = block(
  width: 100%, inset: (left: 2.4em, right: width + 5.4em, y: 0.7em), spacing: 0.5em, sticky: stays, breakable: false, {
    place(horizon, dx: -2.4em, text(weight: "bold", row.label))
    par(rich(row.text))
    if row.field != "" {
      place(horizon, dx: 100% + 0.6em, link(doc.field_address + row.field, box(width: width, height: 2.1em, stroke: 0.8pt)))
      place(horizon, dx: 100% + width + 1.2em, rich(row.unit))
    }
  },
)

// What `stays` is kept on the page of whatever follows it, unless together they are taller than a page.
#let display(it, stays: false) = {
  if it.kind == "Paragraph" {
    block(sticky: stays or it.stays_with_next, breakable: not stays, par(rich(it.text)))
  } else if it.kind == "Display" {
    block(width: 100%, inset: (left: 12pt), spacing: 0.65em, breakable: false, {
      if it.tag != "" { place(right, dy: 0.3em, strong("(" + it.tag + ")")) }
      if it.address == "" { picture(it.picture, text-width - 12pt) } else { room(it) }
    })
  } else if it.kind == "Picture" {
    block(width: 100%, sticky: stays, breakable: false, align(center, picture(it, text-width)))
  } else if it.kind == "Heading" {
    block(width: 100%, stroke: (top: 0.6pt), inset: (top: 0.75em), above: 1.3em, sticky: true, breakable: false, heading(level: 2, {
      rich(it.text)
      text(size: 0.89em, weight: "regular", " " + h(0.9em) + rich(it.aside))
    }))
  } else if it.kind == "Together" {
    for (index, inner) in it.blocks.enumerate(start: 1) { display(inner, stays: stays or index < it.blocks.len()) }
  } else if it.kind == "Boxes" {
    let width = if it.are_wide { 231pt } else { 100pt }
    for (index, row) in it.rows.enumerate(start: 1) { answer-row(row, width, stays or index < it.rows.len()) }
  } else if it.kind == "Table" {
    table(
      columns: it.widths.map(share => share * 1%), inset: (left: 0pt, right: 0.6em, y: 0.48em),
      stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { 0.3pt + grey }),
      table.header(..it.headers.map(strong)),
      ..it.rows.map(row => row.map(cell => [#rich(cell)])).flatten(),
    )
  } else if it.kind == "Space" {
    block(width: 100%, height: it.height * 1pt, stroke: 0.4pt + grey, inset: 4pt, breakable: false,
      text(size: 8pt, fill: luma(102), it.caption))
  } else if it.kind == "Title" {
    if doc.logo != none {
      block(box(width: 70mm, image(bytes(doc.logo), height: 16mm, fit: "contain", alt: "Logo")))
    }
    heading(level: 1, rich(it.text))
    block(below: 1.3em, text(size: 1.1em, rich(it.subtitle)))
  } else if it.kind == "PageBreak" {
    pagebreak()
  }
}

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
    let doc = data("header")
    text(size: 10pt, grid(
      columns: (1fr, auto, auto), align: bottom,
      doc.owner,
      if doc.code != "" { h(4mm) + "Variant " + strong(doc.code) },
      if doc.qr != "" { pad(left: 4mm, image(bytes(doc.qr), format: "svg", width: 13mm, alt: "QR code of the variant")) },
    ))
  },
  footer: context align(center, text(size: 9pt, "Page " + str(here().page()))),
)

#for it in doc.blocks { display(it) }
