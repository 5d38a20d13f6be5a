// The selection in order of its footprints, a page at a time.

const RANKS_PER_PAGE = 20;

// Footprints without a value come last in either order.
function ranked(list) {
  const direction = state.order === "lowest" ? 1 : -1;
  const valued = list.filter((footprint) => known(valueOf(footprint)));
  valued.sort((a, b) => direction * (valueOf(a) - valueOf(b)));
  return valued.concat(list.filter((footprint) => !known(valueOf(footprint))));
}

const whyNoValue = (footprint) =>
  footprint.status === "complete" ? say("no use-stage data", "缺少使用阶段数据") : say("incomplete", "不完整");

const MARKS = [
  ["!", (footprint) => footprint.warned, () => say("a warning names it", "有相关警告")],
  ["*", (footprint) => footprint.provisional, () => say("provisional", "暂定")],
  [
    "†",
    (footprint) => state.view === "e2" && footprint.standard_conditions === false,
    () => say("not 4,000 h × 20 years", "非 4000 小时 × 20 年工况"),
  ],
];

function rankRow(footprint, place, picked) {
  const result = resultOf(footprint);
  const where = [footprint.product && footprint.plant_id, !state.period && footprint.period];
  const marks = MARKS.filter(([, applies]) => applies(footprint)).map(([sign]) => sign);
  return element(
    "button.rank",
    {
      id: `rank-${place}`,
      title: `${titleOf(footprint)} · ${nameOf(footprint.product ?? plants.get(footprint.plant_id))}`,
      "aria-pressed": footprint === picked,
      click: () => pick(footprint),
    },
    element(
      "span.name",
      element("span.place.soft", known(result.value) ? whole(place) : "–"),
      element("span.model", titleOf(footprint)),
      element("span.mark", marks),
      " ",
      element("span.where.soft", present([...where, footprint.product && substanceName(footprint.product.fuel)]).join(" · ")),
    ),
    element("span.why.soft", !known(result.value) && element("span.mark", whyNoValue(footprint))),
    element("span.value", figure(result.value)),
    element("span.range.soft.wide", interval(result)),
    element("span.soft.wide", roundPercent(footprint.primary_data_percent)),
  );
}

// Use is nearly all of E2, so its bars tell the kind of energy in place of the stages.
function energyDatasets(items) {
  const kinds = {
    fossil: say("Fossil fuel", "化石燃料"),
    electric: say("Electricity", "电"),
    biomass: say("Biomass", "生物质"),
    waste_heat: say("Waste heat", "余热"),
  };
  return Object.entries(kinds)
    .map(([kind, label]) => ({
      label,
      backgroundColor: COLOURS[kind],
      data: items.map((footprint) => (footprint.product.fuel_class === kind ? valueOf(footprint) : null)),
    }))
    .filter((dataset) => dataset.data.some(known));
}

function rankingHeading() {
  const [title, advice] = {
    e1: [
      say("The range by E1", "按 E1 排序"),
      say("Materials and production of one boiler. Larger boilers rank higher.", "单台锅炉原材料获取和生产阶段的排放，随容量增大。"),
    ],
    e2: [
      say("The range by E2", "按 E2 排序"),
      say("The life cycle per GJ of heat, without biomass combustion.", "每 GJ 产热量的生命周期排放，不含生物质燃烧排放。"),
    ],
    power: [
      say("Power plants by footprint", "按电力碳足迹排序"),
      say("The life cycle of 1 kWh delivered to the grid.", "1 kWh 上网电量的生命周期排放。"),
    ],
  }[state.view];
  const orders = [["highest", say("Highest first", "从高到低")], ["lowest", say("Lowest first", "从低到高")]];
  return spread(element("div", element("h2", withUnit(title, measure().unit())), soft(advice)), switcher("order", orders));
}

function showRanking({ ranking, picked }) {
  if (!ranking.length) {
    const none = footprints.length
      ? say("No footprint matches these filters.", "没有符合筛选条件的碳足迹。")
      : say("There is no footprint yet: no order is finished.", "尚无完工订单，因此没有碳足迹。");
    return fill("ranking", rankingHeading(), element("p.empty", none));
  }
  const { items, first, pager } = paged(ranking, "page", RANKS_PER_PAGE);
  const stageOf = (footprint, stage) => resultOf(footprint).stages.get(stage);
  const datasets = state.view === "e2" ? energyDatasets(items) : stageDatasets(items, stageOf);
  const head = element(
    "div.rank-head.soft",
    element("span.name", isPower() ? say("Plant", "电厂") : say("Model", "型号")),
    element("span"),
    element("span", isPower() ? say("Value", "碳足迹") : state.view.toUpperCase()),
    element("span.wide", say("95 % interval", "95% 区间")),
    element("span.wide", state.view === "e2" ? say("E1 primary", "E1 初级") : say("Primary", "初级数据")),
  );
  const rows = items.map((footprint, index) => rankRow(footprint, first + index + 1, picked));
  const bars = rankingChart(items.map((footprint) => footprint.key), datasets, items.map((footprint) => resultOf(footprint)));
  const marks = MARKS.filter(([, applies]) => items.some(applies)).map(([sign, , meaning]) => `${sign} ${meaning()}`);
  fill(
    "ranking",
    rankingHeading(),
    element("div.ranks", head, rows, bars),
    spread(datasetLegend(datasets, true), marks.length > 0 && soft(marks.join(" · ")), pager),
  );
}
