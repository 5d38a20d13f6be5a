// The state of the page, its filters, and the address that keeps both.

const views = Object.keys(MEASURES).filter((view) => footprintsOf(view).length);
if (!views.length) views.push("e1");

// The latest year that has ended; if none has, the one that is running.
function defaultPeriod(view) {
  const all = footprintsOf(view);
  return String(periodsOf(all.filter((footprint) => !footprint.provisional)).at(-1) ?? periodsOf(all).at(-1) ?? "");
}

// What each filter may be set to, as [value, label].
function choices() {
  const all = footprintsOf(state.view);
  const fuels = isPower() ? [] : distinct(all.map((footprint) => footprint.product.fuel));
  return {
    plant: distinct(all.map((footprint) => footprint.plant_id)).sort().map((plantId) => [plantId, plantName(plantId)]),
    period: periodsOf(all).reverse().map((period) => [String(period), yearLabel(period, all)]),
    fuel: fuels.sort().map((fuel) => [fuel, substanceName(fuel)]),
  };
}

// An address may come from an older release, or from the other kind of plant.
function dropStaleFilters() {
  for (const [key, options] of Object.entries(choices())) {
    const stale = state[key] !== "" && !options.some(([value]) => value === state[key]);
    if (stale) state[key] = key === "period" ? defaultPeriod(state.view) : "";
  }
}

const ADDRESSED = ["lang", "view", "plant", "period", "fuel", "search", "order", "picked"];

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const oneOf = (key, allowed) => (allowed.includes(given.get(key)) ? given.get(key) : allowed[0]);
  for (const key of ADDRESSED) state[key] = given.get(key) ?? "";
  state.lang = oneOf("lang", [figures.language, "en", "zh"]);
  state.view = oneOf("view", views);
  state.order = oneOf("order", ["highest", "lowest"]);
  state.period = given.get("period") ?? defaultPeriod(state.view);
  Object.assign(state, { page: 0, findingsPage: 0, spots: "material", severity: "warning" });
}

function writeAddress() {
  const kept = ADDRESSED.filter((key) => state[key] || key === "period").map((key) => [key, state[key]]);
  history.replaceState(null, "", `#${new URLSearchParams(kept)}`);
}

function showFrame() {
  const title = say("Product carbon footprints", "产品碳足迹看板");
  const stamp = say(`Release ${release.run_id}, ${release.published_at} UTC`, `第 ${release.run_id} 次发布，${release.published_at} UTC`);
  const pending = release.restatements > 0 && say("closed years have pending restatements", "已关账年度有待重述项");
  document.documentElement.lang = say("en", "zh-CN");
  document.title = present([title, say(...figures.company)]).join(" · ");
  fill(
    "masthead",
    element("div", element("h1", title), element("p", present([say(...figures.company), stamp, pending]).join(" · "))),
    switcher("lang", [["en", "English"], ["zh", "中文"]]),
  );
  fill(
    "footer",
    say(
      `Calculated from the company's own records with Boilerprint. This page is no verification` +
        " or certificate. Intervals are the 2.5 to 97.5 % points of a Monte Carlo simulation. Products share factors, so" +
        " two whose intervals overlap may still differ. For the rows behind a figure, run: boilerprint explain DIR MODEL",
      `由企业依据自有数据使用 Boilerprint 核算，不是核查声明或认证证书。` +
        "区间为蒙特卡洛模拟的 2.5% 至 97.5% 分位数。各产品共用排放因子，区间重叠不代表没有差异。" +
        "追溯数值的原始记录请运行：boilerprint explain 目录 型号",
    ),
  );
}

function showFilters() {
  const options = choices();
  const labelled = (name, control) => element("label", element("span.soft", name), control);
  const menu = (key, name, all) => {
    const entries = [["", all], ...options[key]].map(([value, label]) => new Option(label, value, false, value === state[key]));
    return labelled(name, element("select", { id: key, change: (event) => update({ [key]: event.target.value }) }, entries));
  };
  const typed = (event) => update({ search: event.target.value });
  fill(
    "filters",
    switcher("view", views.map((view) => [view, MEASURES[view].name()])),
    menu("plant", say("Plant", "工厂"), say("All plants", "全部工厂")),
    menu("period", say("Year", "年度"), say("All years", "全部年度")),
    !isPower() && [
      menu("fuel", say("Fuel", "燃料"), say("All fuels", "全部燃料")),
      labelled(say("Model", "型号"), element("input", { id: "search", type: "search", placeholder: say("Search", "搜索"), value: state.search, input: typed })),
    ],
  );
}

function currentSelection() {
  const overYears = selectedOverYears();
  const shown = state.period ? inYear(overYears, Number(state.period)) : overYears;
  const ranking = ranked(shown);
  // A change of year stays with the same model and plant.
  const asked = footprints.find((footprint) => footprint.key === state.picked);
  const picked = ranking.includes(asked) ? asked : ranking.find((footprint) => footprint.series === asked?.series) ?? ranking[0];
  return { overYears, shown, ranking, picked, open: openFindings(overYears) };
}

function showSelection() {
  const selection = currentSelection();
  for (const show of [showTiles, showRanking, showTrend, showDetail, showFindings]) show(selection);
}

function showAll() {
  dropStaleFilters();
  showFrame();
  showFilters();
  showSelection();
}

function update(changes) {
  const focused = document.activeElement?.id;
  const changed = (...keys) => keys.some((key) => key in changes);
  if (changed("view", "plant", "period", "fuel", "search", "order")) state.page = 0;
  if (changed("view", "plant", "period", "fuel", "search", "severity")) state.findingsPage = 0;
  Object.assign(state, changes);
  // The search box is left in place while someone types, or an input method would lose its word.
  if (changed("lang", "view")) showAll();
  else showSelection();
  document.getElementById(focused)?.focus({ preventScroll: true });
  writeAddress();
}

function pick(footprint, turnToIt = false) {
  const page = Math.floor(currentSelection().ranking.indexOf(footprint) / RANKS_PER_PAGE);
  update({ picked: footprint.key, page: turnToIt ? page : state.page });
  const detail = document.getElementById("detail");
  const { top } = detail.getBoundingClientRect();
  if (turnToIt || top < -innerHeight / 2 || top > innerHeight * 0.8) detail.scrollIntoView();
}

function openAddress() {
  readAddress();
  dropStaleFilters();
  const { ranking, picked } = currentSelection();
  state.page = Math.max(0, Math.floor(ranking.indexOf(picked) / RANKS_PER_PAGE));
  showAll();
}

addEventListener("hashchange", openAddress);
openAddress();
