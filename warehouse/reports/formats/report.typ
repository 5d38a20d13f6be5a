// The pages of a report.
#import "drawings.typ": *

#set document(title: report.document_title)
#set page(paper: "a4", margin: (x: 20mm, top: 22mm, bottom: 24mm), footer: context if here().page() > 1 {
  line(length: 100%, stroke: 0.4pt + colour.rule)
  v(-6pt)
  note(grid(columns: (1fr, auto), gutter: 12pt, report.footer.text, counter(page).display("1 / 1", both: true)))
})
#show: lettering
#set par(leading: 0.75em, spacing: 1.1em)
#set list(indent: 2pt, spacing: 0.9em, marker: text(fill: colour.bar, "•"))
#show heading.where(level: 1): it => block(
  width: 100%, above: 24pt, below: 11pt, sticky: true, inset: (bottom: 6pt), stroke: (bottom: 0.7pt + colour.accent),
  text(size: 13.5pt, bold(it.body, fill: colour.accent)),
)
#show heading.where(level: 2): it => block(
  above: 16pt, below: 9pt, sticky: true, text(size: 11pt, bold(it.body, fill: colour.accent)),
)
#set table(inset: (x: 4.5pt, y: 5pt), stroke: (x: none, y: 0.4pt + colour.rule))
#show table: set text(size: 8.5pt)
#show table: set par(leading: 0.55em)

#let caption(value) = text(size: 8.8pt, show-bold(value, fill: colour.accent))
// A short table stays on one page. A row does too, unless some cell is so long that it might not fit on any.
#let captioned(value, rows, body) = context {
  let long = rows.len() > 24 or measure(body, width: 170mm).height > 125mm
  set table.cell(breakable: rows.flatten().any(cell => cell.text.len() > 700))
  block(above: 14pt, below: 12pt, breakable: long, {
    if value.text != "" { block(sticky: true, below: 6pt, caption(value)) }
    body
  })
}

#let facts(pairs) = table(
  columns: (32%, 68%), fill: (x, _) => if x == 0 { colour.tint }, ..pairs.flatten().map(show-text),
)

#let data-table(data) = {
  table(
    columns: data.widths.map(width => width * 1fr),
    align: (x, y) => (if x in data.numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
    table.header(..data.headers.map(cell => table.cell(fill: colour.accent, show-bold(cell, fill: white)))),
    ..data.rows.map(row => if row.style == "group" {
      table.header(
        level: 2, table.cell(colspan: data.headers.len(), fill: colour.tint, align: left, show-bold(row.cells.first())),
      )
    } else if row.style == "result" {
      row.cells.map(cell => table.cell(fill: colour.tint, show-bold(cell)))
    } else {
      row.cells.map(if row.style == "total" { show-bold } else { show-text })
    }).flatten(),
  )
  if data.note.text != "" { block(above: 6pt, par(leading: 0.55em, note(data.note.text))) }
}

#let headlines(items) = block(breakable: false, grid(
  columns: (1fr,) * items.len(), column-gutter: 8pt, inset: 9pt, fill: colour.tint, stroke: (top: 2pt + colour.accent),
  ..items.map(item => stack(
    spacing: 9pt,
    text(size: 8.8pt, item.label.text),
    text(size: if item.value.missing { 12pt } else { 19pt }, show-bold(item.value, fill: colour.accent))
      + text(size: 8.8pt, " " + item.unit.text),
    par(leading: 0.55em, note(item.note.text)),
  )),
))

#let signatures(people) = {
  let blank(label) = block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.5pt + colour.muted), note(label))
  block(breakable: false, above: 28pt, grid(
    columns: (auto, 3fr, 4fr, 3fr), column-gutter: 10pt, row-gutter: 26pt, align: bottom,
    ..people.map(person => person.map(show-text) + (blank(report.words.sign), blank(report.words.date))).flatten(),
  ))
}

#place(top + left, dx: -20mm, dy: -22mm, rect(width: 210mm, height: 14mm, fill: colour.accent))
#v(42mm)
#par(leading: 0.55em, text(size: 26pt, show-bold(report.title, fill: colour.accent)))
#line(length: 28mm, stroke: 2.5pt + colour.bar)
#par(text(size: 15pt, report.subtitle.text))
#v(1fr)
#{
  show table: set text(size: 10pt)
  table(
    columns: (32%, 68%), inset: (x: 0pt, y: 7pt),
    ..report.cover.map(((name, value)) => (text(fill: colour.muted, name.text), show-text(value))).flatten(),
  )
}
#v(16mm)
#note(report.disclaimer.text)
#pagebreak()

#show outline.entry.where(level: 1): set block(above: 10pt)
#show outline.entry.where(level: 2): set text(size: 9pt, fill: colour.muted)
#outline(title: report.words.contents, indent: 1.4em)
#pagebreak()

#let draw(part) = {
  if part.type == "Heading" {
    if part.new_page { pagebreak(weak: true) }
    heading(level: part.level, part.text.text)
  } else if part.type == "Paragraph" {
    par(show-text(part.text))
  } else if part.type == "Notice" {
    block(width: 100%, inset: 8pt, fill: colour.alert_tint, stroke: (left: 2pt + colour.alert), part.text.text)
  } else if part.type == "Bullets" {
    list(..part.items.map(show-text))
  } else if part.type == "Facts" {
    captioned(part.caption, part.pairs, facts(part.pairs))
  } else if part.type == "Table" {
    captioned(part.caption, part.rows.map(row => row.cells), data-table(part))
  } else if part.type == "Headlines" {
    headlines(part.items)
  } else if part.type == "Signatures" {
    signatures(part.people)
  } else {
    block(breakable: false, above: 14pt, below: 14pt, drawing(part) + align(center, caption(part.caption)))
  }
}

// Lines to sign never stand alone on a page, where they would vouch for nothing.
#for (position, part) in report.blocks.enumerate() {
  let signed = report.blocks.at(position + 1, default: (type: none)).type == "Signatures"
  if signed { block(width: 100%, sticky: true, above: 14pt, draw(part)) } else { draw(part) }
}
