// The selection over the years, why it moved, and which footprints moved most.

const MOVERS_SHOWN = 5;

function rangeYearsPart(overYears) {
  const periods = periodsOf(overYears);
  const ranges = periods.map((period) => rangeFigure(inYear(overYears, period)));
  const stageOf = (range, stage) => range.total((footprint) => resultOf(footprint).stages.get(stage) ?? 0);
  const datasets = stageDatasets(ranges, stageOf);
  const labels = periods.map((period) => yearLabel(period, overYears));
  const unit = measure().rangeUnit();
  return part(
    element("h3", withUnit(measure().rangeName(), unit)),
    yearsChart("trend-chart", labels, ranges.map((range) => range.value), datasets, unit),
    datasetLegend(datasets),
    lackingNote(sum(ranges, (range) => range.lacking)),
  );
}

function rangeBridgePart(overYears, period) {
  const found = rangeBridge(overYears, period);
  if (!found) {
    const none = say(`There is no figure of both ${period - 1} and ${period} to compare.`, `${period - 1} 年或 ${period} 年没有可比较的数值。`);
    return part(say("Why it moved", "变动原因"), soft(none));
  }
  const running = inYear(overYears, period).some((footprint) => footprint.provisional);
  return part(
    say(`Why it moved from ${period - 1} to ${period}`, `${period - 1} 年至 ${period} 年变动的原因`),
    bridge("range-bridge", found.before, found.after, found.causes, measure().rangeUnit()),
    soft(
      say(
        "Output and mix is how much of what was made, and where. The other causes compare like with like.",
        "“产量与结构”指生产的数量、品种和工厂的变化；其余原因为同一产品、同一工厂的同比变动。",
      ),
      running && say(` ${period} has not ended.`, `${period} 年尚未结束。`),
    ),
    lackingNote(found.lacking),
  );
}

// `movement(footprint)` gives its earlier value and its causes, or nothing.
function moversPart(id, title, list, movement) {
  const moves = list
    .map((footprint) => ({ footprint, after: valueOf(footprint), ...movement(footprint) }))
    .filter((move) => move.causes && move.before && known(move.after))
    .map((move) => ({ ...move, change: percentOf(move.after - move.before, Math.abs(move.before)) }))
    .filter((move) => Math.abs(move.change) >= VISIBLE_PERCENT)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  if (!moves.length) return null;
  const row = ({ footprint, before, after, change, causes }) => {
    const [[cause]] = [...causes].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
    const link = element("button.link", { click: () => pick(footprint, true) }, titleOf(footprint));
    return element(
      "tr",
      element("td", link, " ", element("span.soft", `${footprint.plant_id} · ${footprint.period}`)),
      element("td.wide", `${figure(before)} → ${figure(after)}`),
      element(`td.${trendClass(change)}`, signedPercent(change)),
      element("td", causeName(cause)),
    );
  };
  const head = element(
    "tr",
    element("th", say(`${whole(moves.length)} moved by ${VISIBLE_PERCENT} % or more`, `共 ${whole(moves.length)} 项变动达到 ${VISIBLE_PERCENT}%`)),
    element("th.wide", measure().unit()),
    element("th", say("Change", "变动")),
    element("th", say("Main cause", "主要原因")),
  );
  const body = element("tbody", moves.slice(0, MOVERS_SHOWN).map(row));
  return part(title, element("table.movers", { id }, element("thead", head), body));
}

function showTrend({ overYears, shown }) {
  document.getElementById("trend").hidden = !overYears.length;
  if (!overYears.length) return fill("trend");
  const period = Number(state.period) || periodsOf(overYears).at(-1);
  const sinceYear = (footprint) =>
    yearBefore(footprint) && { before: valueOf(yearBefore(footprint)), causes: resultOf(footprint).sinceYear };
  fill(
    "trend",
    element("h2", say("Trend", "趋势")),
    element("div.pair", rangeYearsPart(overYears), rangeBridgePart(overYears, period)),
    moversPart("year-movers", say(`Largest moves since ${period - 1}`, `较 ${period - 1} 年变动最大的产品`), inYear(overYears, period), sinceYear),
    moversPart("release-movers", say("Largest moves since the release before", "较上次发布变动最大的产品"), shown, (footprint) => resultOf(footprint).sinceRelease),
  );
}
