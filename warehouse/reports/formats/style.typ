// The report's data, its colours and its type.
#let report = json(bytes(sys.inputs.report))
#let colour = report.colours.pairs().map(((name, hex)) => (name, rgb(hex))).to-dict()

// The font comes in one weight, so bold is an outline.
#let bold(body, fill: colour.ink) = text(fill: fill, stroke: 0.028em + fill, body)
#let show-text(value) = if value.missing { text(fill: colour.alert, value.text) } else { value.text }
#let show-bold(value, fill: colour.ink) = bold(value.text, fill: if value.missing { colour.alert } else { fill })
#let note(body) = text(size: 8pt, fill: colour.muted, body)

#let lettering(body) = {
  set text(font: "Noto Sans SC", size: 9.8pt, fill: colour.ink, lang: report.language)
  // The font has no subscript digits.
  show regex("[₀-₉]"): it => sub(typographic: false, str(it.text.to-unicode() - "₀".to-unicode()))
  // Its quotation marks and middle dot are as wide as a Chinese character.
  show regex(if report.language == "zh" { "·" } else { "[·‘’“”]" }): set text(font: "Libertinus Serif")
  // A digest or an address may break anywhere, or it would leave its cell.
  show regex("[!-~]{22,}"): it => it.text.clusters().join(h(0pt))
  body
}
