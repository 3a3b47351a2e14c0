// Nothing here sees the whole document, so Typst can reuse a block that it has made for an earlier student.
#let grey = luma(170)

#let rich(spans) = for (words, italic, level) in spans {
  // A line must not break within kN/m.
  if "/" in words { words = words.replace(regex("(N|kip|lb|rad|°)/"), found => found.text + "\u{2060}") }
  let run = if italic { text(style: "italic", words) } else { words }
  // Typst's own sub and super would each get a tag, which tells a screen reader nothing.
  if level == "base" { run } else { text(size: 0.72em, baseline: if level == "sub" { 0.2em } else { -0.38em }, run) }
}

#let picture(it, sheet, room) = {
  let width = calc.min(it.width * sheet.scale * 1pt, room)
  let drawn = if it.svg != "" { image(bytes(it.svg), format: "svg", width: width, alt: it.description) }
  if it.address == "" { drawn } else {
    if drawn != none { place(center, pdf.artifact(drawn)) }
    link(it.address, block(width: width, height: width * it.height / it.width))
  }
}

// A grid would lay each cell out twice, and give each a tag of its own.
#let answer-row(row, boxes, stays) = {
  let (width, height, after) = (boxes.width * 1pt, boxes.height * 1pt, boxes.after * 1pt)
  let has-box = row.field != ""
  block(
    width: 100%, spacing: 0pt, sticky: stays, breakable: false,
    inset: (left: 2.4em, ..if has-box { (right: width + after + 0.6em, top: 0.9em, bottom: 0.3em) } else { (top: 0.9em, bottom: 0.5em) }), {
      // A box's field is spoken with its label and its unit, so these need no tags of their own.
      let label = text(weight: "bold", row.label)
      // With no question to lead the eye, a label has to stand nearer to its own box than to its neighbour's.
      if has-box and row.text == () { label = box(width: 2.4em, align(right, label)) }
      if has-box { place(horizon, dx: -2.4em, pdf.artifact(label)) } else { place(top, dx: -2.4em, label) }
      if has-box {
        // As tall as the box, or as its text if that is taller.
        layout(room => {
          let words = par(rich(row.text))
          pad(y: calc.max(height - measure(words, width: room.width).height, 0pt) / 2, words)
        })
        place(horizon, dx: 100% + 0.6em, link(row.address, block(width: width, height: height)))
        place(horizon, dx: 100% + width + 1em, pdf.artifact(rich(row.unit)))
      } else { par(rich(row.text)) }
    },
  )
}

// What `stays` is kept on the page of whatever follows it, unless together they are taller than a page.
#let display(it, sheet, stays: false) = {
  if it.kind == "Paragraph" {
    block(sticky: stays or it.stays_with_next, breakable: not stays, par(rich(it.text)))
  } else if it.kind == "Item" {
    block(inset: (left: 2.4em), above: 0.85em, below: 0.85em, sticky: stays, breakable: false, {
      place(dx: -2.4em, strong(it.label))
      par(rich(it.text))
    })
  } else if it.kind == "Columns" {
    let cells = it.columns.map(column => [#for inner in column { display(inner, sheet) }])
    block(sticky: stays, breakable: false, grid(columns: it.widths.map(share => share * 1%), ..cells))
  } else if it.kind == "Banner" {
    block(width: 100%, above: 1.4em, sticky: true, breakable: false, align(center, {
      if it.text != () { heading(level: 2, rich(it.text)) }
      if it.instruction != () { par(text(style: "italic", rich(it.instruction))) }
    }))
  } else if it.kind == "Display" {
    block(width: 100%, inset: (left: 12pt), spacing: 0.65em, breakable: false, {
      if it.tag != "" { place(right, dy: 0.3em, strong("(" + it.tag + ")")) }
      picture(it.image, sheet, sheet.width - 12pt)
    })
  } else if it.kind == "Image" {
    block(width: 100%, ..if sheet.is-paper { (inset: (bottom: 0.5em)) } else { (spacing: 0.7em) }, sticky: stays, breakable: false, align(center, picture(it, sheet, sheet.width)))
  } else if it.kind == "Heading" {
    block(width: 100%, stroke: (top: 0.6pt), inset: (top: 0.75em), above: 1.3em, sticky: true, breakable: false, heading(level: 2, {
      rich(it.text)
      text(size: 0.89em, weight: "regular", " " + h(0.9em) + rich(it.aside))
    }))
  } else if it.kind == "Together" {
    for (index, inner) in it.blocks.enumerate(start: 1) { display(inner, sheet, stays: stays or index < it.blocks.len()) }
  } else if it.kind == "Boxes" {
    // The caption of the first correction box stands here.
    if it.rows.any(row => row.gap > 0) { v(0.5em) }
    for (index, row) in it.rows.enumerate(start: 1) { answer-row(row, it, stays or index < it.rows.len()) }
    if it.after == 0 { v(0.7em) }
  } else if it.kind == "PrintedTable" {
    // A short table of data inside a problem is read as a whole.
    block(breakable: not stays or it.rows.len() > 20, sticky: stays, table(
      columns: it.widths.map(share => share * 1%), inset: (left: 0pt, right: 0.6em, y: 0.48em),
      stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { 0.3pt + grey }),
      ..if it.headers != () { (table.header(..it.headers.map(header => strong(rich(header)))),) },
      ..it.rows.map(row => row.map(cell => [#rich(cell)])).flatten(),
    ))
  } else if it.kind == "Space" {
    block(spacing: 0pt, breakable: false, link(it.address, block(width: 100%, height: calc.max(it.height, 1) * 1pt)))
  } else if it.kind == "Title" {
    if sheet.logo != none {
      block(box(width: 70mm, image(bytes(sheet.logo), height: 16mm, fit: "contain", alt: "Logo")))
    }
    if it.institution != () { block(text(size: 1.1em, strong(rich(it.institution)))) + v(0.9em, weak: true) }
    heading(level: 1, rich(it.text))
    if it.facts != () { block(rich(it.facts)) }
    block(below: 1.3em, text(size: 1.1em, rich(it.subtitle)))
  } else if it.kind == "PageBreak" {
    pagebreak()
  }
}

