// The headline figures of the selection.

const tile = (id, name, text, unit, ...notes) => element("div.tile", { id }, soft(name), bigFigure(text, unit), notes);

const lackingNote = (lacking) =>
  lacking > 0 &&
  element(
    "p.soft",
    element(
      "span.mark",
      say(`Leaves out ${counted(lacking, "footprint", "footprints")} with no value`, `未含 ${whole(lacking)} 项无数值的碳足迹`),
    ),
  );

function rangeTile(view, { shown, overYears }) {
  const by = MEASURES[view];
  const now = rangeFigure(shown, by);
  const period = Number(state.period);
  const before = rangeFigure(inYear(overYears, period - 1), by);
  const running = shown.some((footprint) => footprint.provisional);
  // A total is no match for another if either lacks a part, or its year has not ended.
  const comparable = known(now.value) && before.value && !now.lacking && !before.lacking && (by.isMean || !running);
  const change = comparable ? percentOf(now.value - before.value, Math.abs(before.value)) : null;
  return tile(
    `tile-${view}`,
    by.rangeName(),
    figure(now.value),
    by.rangeUnit(),
    known(change) &&
      soft(element(`span.${trendClass(change)}`, signedPercent(change)), say(` on ${period - 1}`, `，较 ${period - 1} 年`)),
    running && soft(say("Provisional: the year has not ended", "暂定：年度尚未结束")),
    lackingNote(now.lacking),
  );
}

function outputTile({ shown }) {
  const plantCount = counted(distinct(shown.map((footprint) => footprint.plant_id)).length, "plant", "plants", "个工厂");
  if (isPower()) {
    const gwh = sum(shown, (footprint) => footprint.delivered_mwh) / 1000;
    return tile("tile-output", say("Delivered to the grid", "上网电量"), figure(gwh), "GWh", soft(plantCount));
  }
  const models = counted(distinct(shown.map((footprint) => footprint.product_id)).length, "model", "models", "个型号");
  const boilers = whole(sum(shown, (footprint) => footprint.units));
  return tile("tile-output", say("Boilers finished", "完工锅炉"), boilers, say("", "台"), soft(`${models} · ${plantCount}`));
}

function primaryTile({ shown, overYears }) {
  const period = Number(state.period);
  const before = primaryPercent(inYear(overYears, period - 1));
  return tile(
    "tile-primary",
    isPower() ? say("Primary-data share", "初级数据占比") : say("Primary-data share of E1", "E1 的初级数据占比"),
    roundPercent(primaryPercent(shown)),
    "",
    known(before) && soft(say(`${roundPercent(before)} in ${period - 1}`, `${period - 1} 年为 ${roundPercent(before)}`)),
  );
}

function findingsTile({ open }) {
  const notes = open.filter((finding) => finding.severity === "note").length;
  const warnings = open.length - notes;
  const jump = () => document.getElementById("findings").scrollIntoView();
  return tile(
    "tile-findings",
    say("Open findings", "待处理问题"),
    whole(warnings) + (release.findings > findings.length && findings.at(-1).severity !== "note" ? "+" : ""),
    say(warnings === 1 ? "warning" : "warnings", "项警告"),
    soft(counted(notes, "note", "notes", "项提示"), " · ", element("button.link", { click: jump }, say("see the list", "查看清单"))),
  );
}

function showTiles(selection) {
  const views = isPower() ? ["power"] : ["e1", "e2"];
  const ranges = views.map((view) => rangeTile(view, selection));
  fill("tiles", outputTile(selection), ranges, primaryTile(selection), findingsTile(selection));
}
