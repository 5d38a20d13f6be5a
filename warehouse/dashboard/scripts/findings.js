// The findings that may bear on the selection.

const FINDINGS_PER_PAGE = 8;

// A finding that names no plant, year or model may bear on any, so no filter hides it.
function openFindings(overYears) {
  const models = new Set(overYears.map((footprint) => footprint.product_id));
  const narrowed = isPower() || state.fuel || state.search.trim();
  const ofThisKind = (plantId) => !plants.has(plantId) || (plants.get(plantId).kind === "coal_power") === isPower();
  return findings.filter(
    (finding) =>
      (!known(finding.plant_id) || (state.plant ? finding.plant_id === state.plant : ofThisKind(finding.plant_id))) &&
      (!known(finding.period) || !state.period || String(finding.period) === state.period) &&
      (!known(finding.product_id) || !narrowed || models.has(finding.product_id)),
  );
}

function findingRow(finding) {
  const more = finding.occurrences - 1;
  const place = present([
    finding.source_file,
    finding.source_sheet && `[${finding.source_sheet}]`,
    finding.source_row && say(`row ${finding.source_row}`, `第 ${finding.source_row} 行`),
    more > 0 && say(`and ${whole(more)} more`, `等 ${whole(more + 1)} 处`),
  ]).join(" ");
  return element(
    "div.finding",
    element(`span.badge.${finding.severity}`, term(finding.severity)),
    element("p", say(finding.message_en, finding.message_zh), " ", element("span.soft", place)),
  );
}

function showFindings({ open }) {
  const notes = open.filter((finding) => finding.severity === "note");
  const warnings = open.filter((finding) => finding.severity !== "note");
  const { items, pager } = paged(state.severity === "note" ? notes : warnings, "findingsPage", FINDINGS_PER_PAGE);
  const severities = [
    ["warning", `${say("Warnings", "警告")} ${whole(warnings.length)}`],
    ["note", `${say("Notes", "提示")} ${whole(notes.length)}`],
  ];
  const [hidden, dropped] = [findings.length - open.length, release.findings - findings.length];
  fill(
    "findings",
    spread(element("h2", say("Open findings", "待处理问题")), switcher("severity", severities)),
    element("div.part", items.length ? items.map(findingRow) : soft(say("None for this selection.", "所选范围内没有此类问题。"))),
    spread(
      soft(
        hidden > 0 && say(`The filters hide ${whole(hidden)} more. `, `另有 ${whole(hidden)} 项不在筛选范围内。`),
        dropped > 0 && say(`${whole(dropped)} more are not on this page. `, `另有 ${whole(dropped)} 项未载入本页面。`),
        say("All are in findings.csv.", "全部问题见 findings.csv。"),
      ),
      pager,
    ),
  );
}
