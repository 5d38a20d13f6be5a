// The bar chart and the boundary diagram.
#import "style.typ": *

#let bar-chart(chart) = layout(page => {
  set text(size: 8.5pt)
  set par(leading: 0.45em)
  let widest = calc.max(0pt, ..chart.bars.map(bar => measure(text(size: 8.5pt, bar.label.text)).width))
  grid(
    columns: (calc.min(widest + 2pt, page.width * 0.38), 1fr, auto), column-gutter: 8pt, align: right + horizon,
    ..chart.bars.map(bar => (
      pad(y: 3pt, show-text(bar.label)),
      block(width: 100%, height: 17pt, {
        let fill = if bar.negative { colour.credit } else { colour.bar }
        place(left + horizon, dx: bar.start * 1%, rect(width: bar.length * 1%, height: 10.5pt, fill: fill))
        place(left + top, dx: chart.zero * 1%, line(angle: 90deg, length: 17pt, stroke: 0.5pt + colour.muted))
      }),
      show-text(bar.text),
    )).flatten(),
  )
})

#let boundary-diagram(diagram) = {
  set text(size: 8.5pt)
  set par(leading: 0.5em, spacing: 0.85em)
  let count = diagram.stages.len()
  let cells = ()
  for (position, stage) in diagram.stages.enumerate() {
    let tone = if stage.included { colour.accent } else { colour.muted }
    let edge = (paint: tone, thickness: 0.7pt, dash: if stage.included { "solid" } else { "dashed" })
    let cell = grid.cell.with(x: 2 * position, inset: (x: 4pt, y: 6pt))
    cells += (
      cell(y: 0, fill: tone, stroke: 0.7pt + tone, show-bold(stage.title, fill: white)),
      cell(y: 1, stroke: (x: edge), align: center + top, stage.items.map(item => par(show-text(item))).join()),
      cell(y: 2, fill: colour.tint, stroke: (x: edge, bottom: edge), show-bold(stage.result)),
    )
    if position > 0 { cells.push(grid.cell(x: 2 * position - 1, y: 1, bold("→", fill: colour.accent))) }
  }
  for (position, span) in diagram.spans.enumerate() {
    let edge = 1.2pt + colour.bar
    cells.push(grid.cell(
      x: 2 * span.first, y: 3 + position, colspan: 2 * (span.last - span.first) + 1, inset: (top: 6pt),
      block(width: 100%, inset: 5pt, stroke: (x: edge, bottom: edge), text(fill: colour.accent, span.label.text)),
    ))
  }
  pad(1pt, grid(columns: ((1fr,) * count).intersperse(15pt), align: center + horizon, ..cells))
}

#let drawing(block) = if block.type == "BarChart" { bar-chart(block) } else { boundary-diagram(block) }
