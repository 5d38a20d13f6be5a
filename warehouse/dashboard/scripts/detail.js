// One footprint: its stages, hot spots, allocation, trend and findings.

const DETAIL_FINDINGS = 4;

function detailHeading(footprint) {
  const { product } = footprint;
  const badge = (applies, text, kind = "warning") => applies && element(`span.badge.${kind}`, text);
  const badges = [
    badge(footprint.status !== "complete", say("incomplete", "不完整")),
    badge(footprint.warned, say("see its warnings", "有相关警告")),
    badge(footprint.provisional, say("provisional", "暂定")),
    badge(footprint.standard_conditions === false, say("not 4,000 h × 20 years", "非 4000 小时 × 20 年工况")),
    badge(closedPeriods.has(footprint.period), say("closed year", "已关账"), ""),
  ];
  const facts = product
    ? [plantName(footprint.plant_id), substanceName(product.fuel), counted(footprint.units, "boiler", "boilers", "台")]
    : [footprint.plant_id, `${figure(footprint.delivered_mwh / 1000)} GWh`];
  return element(
    "div",
    spread(element("h2", titleOf(footprint)), element("div.legend", badges)),
    product && nameOf(product) !== product.product_id && element("p", { id: "product-name" }, nameOf(product)),
    soft([footprint.period, ...facts].join(" · ")),
  );
}

function headline(footprint, view) {
  const by = MEASURES[view];
  const result = resultOf(footprint, by);
  return element(
    `div.headline.${view === state.view ? "shown" : ""}`,
    { id: `headline-${view}` },
    soft(view === "power" ? say("Footprint", "碳足迹") : by.name()),
    bigFigure(figure(result.value), by.unit()),
    soft(known(result.value) ? `${say("95 %: ", "95% 区间：")}${interval(result)}` : whyNoValue(footprint)),
  );
}

function notices(footprint) {
  const { restatement, value } = resultOf(footprint);
  const lacks = footprint.product?.use_lacks;
  const pending = restatement && `${figure(value)} → ${figure(restatement.pending)} ${measure().unit()}`;
  return present([
    footprint.status !== "complete" &&
      say("An input such as a factor is missing, so no total is given. See the findings.", "缺少排放因子等数据，因此不给出总量，详见问题清单。"),
    lacks && say(`There is no E2, as the product lacks ${lacks}.`, `产品表缺少 ${lacks}，因此没有 E2。`),
    ...(footprint.cautions ?? []).map((message) => say(...message)),
    pending && say(`Pending restatement: reopening the year would give ${pending}.`, `待重述：反关账后为 ${pending}。`),
  ]).map((text) => element("p.notice", text));
}

const heading = (title, ...controls) => spread(element("h3", withUnit(title, measure().unit())), controls);

function stagesPart(footprint) {
  const result = resultOf(footprint);
  const rows = distinct([...measure().stages, ...result.stages.keys()]).map((stage) => ({
    name: capitalised(term(stage)),
    value: result.stages.get(stage),
    colour: COLOURS[stage] ?? COLOURS.rest,
    absent: !result.stages.has(stage) && say("no data: left out", "无数据，未纳入"),
  }));
  const apart = [
    [footprint.biogenic_tco2e, say("biomass combustion", "生物质燃烧排放"), MEASURES.e1.unit()],
    [footprint.biogenic_kgco2e_per_kwh, say("biomass combustion", "生物质燃烧排放"), MEASURES.power.unit()],
    [footprint.exhaust_gas_tco2e, say("gas in the waste heat", "余热废气"), MEASURES.e1.unit()],
    [footprint.green_power_mwh, say("green power deducted", "已扣除绿电"), say("MWh/boiler", "MWh/台")],
  ].filter(([value]) => value);
  const listed = apart.map(([value, name, unit]) => `${name} ${figure(value, 3)} ${unit}`).join(say("; ", "；"));
  return part(
    heading(say("Stages", "各阶段排放")),
    partsTable("stages", rows, result.value),
    listed && soft(say(`Stated apart: ${listed}.`, `单独列示：${listed}。`)),
  );
}

function spotsPart(footprint) {
  const result = resultOf(footprint);
  const spots = result.spots[state.spots];
  if (!spots) return null;
  const unnamed = state.spots === "supplier" ? say("no supplier named", "未填供应商") : term("unmapped");
  const named = (key) => (!known(key) ? unnamed : state.spots === "supplier" ? key : substanceName(key));
  const rows = spots.name_ids
    .map((nameId, index) => ({ name: named(spotNames[nameId]), value: spots.parts[index], colour: COLOURS.plain }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  if (spots.others) {
    rows.push({ name: say(`${whole(spots.others)} more`, `其余 ${whole(spots.others)} 项`), value: spots.rest, colour: COLOURS.rest });
  }
  const dimensions = [["material", say("Materials and energy", "材料与能源")], ["supplier", say("Suppliers", "供应商")]];
  return part(heading(say("Hot spots", "排放热点"), switcher("spots", dimensions)), partsTable("spots", rows, result.value));
}

function allocationPart(footprint) {
  if (isPower()) {
    const [share, basis] = [percent(100 * footprint.electricity_share), term(footprint.basis)];
    const text = say(`Electricity carries ${share} of the site's emissions. Basis: ${basis}.`, `电力分摊全厂排放的 ${share}。分配基准：${basis}。`);
    return part(say("Allocation", "分配"), element("p", { id: "allocation" }, text));
  }
  const rows = [...(footprint.bases ?? [])]
    .map(([basis, value]) =>
      basis === "direct"
        ? { name: say("Booked to its orders", "直接计入订单"), value, colour: COLOURS.plain }
        : { name: say(`Shared by ${term(basis)}`, `按${term(basis)}分配`), value, colour: COLOURS.rest },
    )
    .sort((a, b) => b.value - a.value);
  if (!rows.length) return null;
  const title = element("h3", withUnit(say("Allocation of E1", "E1 的分配方式"), MEASURES.e1.unit()));
  const primary = roundPercent(footprint.primary_data_percent);
  return part(
    title,
    partsTable("allocation", rows, footprint.gate.value),
    soft(say(`${primary} of E1 rests on primary data.`, `E1 中有 ${primary} 基于初级数据。`)),
  );
}

function yearsPart(footprint) {
  const years = footprint.series;
  const title = say("Over the years", "历年变化");
  if (years.length < 2) return part(title, soft(say("This is its only year at this plant.", "该厂仅有本年度的数据。")));
  const results = years.map((year) => resultOf(year));
  const values = results.map((result) => result.value);
  const colours = years.map((year) => (year === footprint ? COLOURS.plain : COLOURS.rest));
  const labels = years.map((year) => yearLabel(year.period, years));
  const datasets = [{ label: titleOf(footprint), data: values, backgroundColor: colours }];
  return part(heading(title), yearsChart("years-chart", labels, values, datasets, measure().unit(), results));
}

function movementParts(footprint) {
  const { value, sinceYear, sinceRelease } = resultOf(footprint);
  const before = yearBefore(footprint);
  const unit = measure().unit();
  return [
    before && known(valueOf(before)) && known(value) &&
      part(
        say(`Why it moved since ${before.period}`, `较 ${before.period} 年变动的原因`),
        bridge("since-year", valueOf(before), value, sinceYear ?? new Map(), unit),
      ),
    sinceRelease &&
      part(
        say("Why it moved since the release before", "较上次发布变动的原因"),
        bridge("since-release", sinceRelease.before, value, sinceRelease.causes, unit),
      ),
  ];
}

function ownFindingsPart(footprint) {
  const fits = (finding, key) => !known(finding[key]) || finding[key] === footprint[key];
  const own = findings.filter(
    (finding) =>
      (known(finding.product_id) || known(finding.plant_id)) &&
      ["product_id", "plant_id", "period"].every((key) => fits(finding, key)),
  );
  const more = own.length - DETAIL_FINDINGS;
  return (
    own.length > 0 &&
    part(
      say("Findings that name it or its plant", "涉及该产品或该厂的问题"),
      own.slice(0, DETAIL_FINDINGS).map(findingRow),
      more > 0 && soft(say(`${whole(more)} more are in the list below.`, `其余 ${whole(more)} 项见下方清单。`)),
    )
  );
}

function showDetail({ picked }) {
  document.getElementById("detail").hidden = !picked;
  if (!picked) return fill("detail");
  const { value, derived_percent: derived } = resultOf(picked);
  const assumed = roundPercent(derived);
  fill(
    "detail",
    detailHeading(picked),
    element("div.headlines", (isPower() ? ["power"] : ["e1", "e2"]).map((view) => headline(picked, view))),
    derived > 0 &&
      soft(say(`Data quality that was inferred, not stated, accounts for ${assumed} of the variance.`, `方差中有 ${assumed} 来自推定（而非填报）的数据质量。`)),
    notices(picked),
    known(value) && [stagesPart(picked), spotsPart(picked), allocationPart(picked)],
    yearsPart(picked),
    movementParts(picked),
    ownFindingsPart(picked),
  );
}
