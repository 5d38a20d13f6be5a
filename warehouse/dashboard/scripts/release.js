// The release as objects, the reader's selection of it, and totals over a selection.

function table(name) {
  const { columns, rows } = figures.tables[name];
  return rows.map((row) => {
    const object = {};
    columns.forEach((column, index) => (object[column] = row[index]));
    return object;
  });
}

const keyed = (name, key) => new Map(table(name).map((row) => [row[key], row]));
const zipped = (keys, values) => new Map(keys.map((key, index) => [key, values[index]]));
const sum = (items, valueOf = (item) => item) => items.reduce((total, item) => total + valueOf(item), 0);
const distinct = (items) => [...new Set(items)];

const [release] = table("release");
const plants = keyed("plants", "plant_id");
const products = keyed("products", "product_id");
const substances = keyed("substances", "substance");
const spotNames = table("spot_names").map((row) => row.name);
const closedPeriods = new Set(table("closed").map((row) => row.period));
const findings = table("findings");
const footprints = table("footprints");

// A series is one model at one plant, or one power plant, over the years.
const series = new Map();
for (const footprint of footprints) {
  const seriesKey = JSON.stringify([footprint.product_id, footprint.plant_id]);
  if (!series.has(seriesKey)) series.set(seriesKey, []);
  footprint.series = series.get(seriesKey);
  footprint.series.push(footprint);
  footprint.key = JSON.stringify([footprint.product_id, footprint.plant_id, footprint.period]);
  const { fuel, fuel_class, use_lacks } = footprint;
  if (products.has(footprint.product_id)) footprint.product = { ...products.get(footprint.product_id), fuel, fuel_class, use_lacks };
  const { product } = footprint;
  const names = [footprint.product_id, product?.name_en, product?.name_zh];
  footprint.searched = names.join("\n").toLowerCase();
}

const resultAt = (row) => footprints[row.id][row.grave ? "grave" : "gate"];
for (const row of table("results")) footprints[row.id][row.grave ? "grave" : "gate"] = { ...row, stages: new Map(), spots: {} };
for (const row of table("stages")) resultAt(row).stages = zipped(row.stages, row.parts);
for (const row of table("spots")) resultAt(row).spots[row.dimension] = row;
for (const row of table("bases")) footprints[row.id].bases = zipped(row.bases, row.parts);
for (const row of table("warned")) Object.assign(footprints[row.id], { warned: true, cautions: row.cautions });
for (const row of table("period_changes")) resultAt(row).sinceYear = zipped(row.causes, row.deltas);
for (const row of table("restatements")) resultAt(row).restatement = row;
for (const row of table("changes")) resultAt(row).sinceRelease = { before: row.before, causes: zipped(row.causes, row.deltas) };

const CAUSES = ["activity", "factor", "allocation", "parameters"];

// `weight` is what a footprint counts for in the range's figure, which is a sum for E1 and a mean for the others.
const MEASURES = {
  e1: {
    boundary: "gate",
    stages: ["materials", "production"],
    weight: (footprint) => footprint.units,
    isMean: false,
    name: () => say("E1 · cradle to gate", "E1 · 摇篮到大门"),
    unit: () => say("tCO₂e/boiler", "tCO₂e/台"),
    rangeName: () => say("Total E1 of boilers finished", "完工锅炉 E1 合计"),
    rangeUnit: () => "tCO₂e",
  },
  e2: {
    boundary: "grave",
    stages: ["materials", "production", "use", "end_of_life"],
    weight: (footprint) => footprint.units * footprint.heat_gj,
    isMean: true,
    name: () => say("E2 · cradle to grave", "E2 · 摇篮到坟墓"),
    unit: () => "kgCO₂e/GJ",
    rangeName: () => say("Mean E2, weighted by heat", "E2 均值（按产热量加权）"),
    rangeUnit: () => "kgCO₂e/GJ",
  },
  power: {
    boundary: "gate",
    stages: ["supply", "transport", "operation", "waste"],
    weight: (footprint) => footprint.delivered_mwh,
    isMean: true,
    name: () => say("Power plants", "燃煤电厂"),
    unit: () => "kgCO₂e/kWh",
    rangeName: () => say("Mean footprint of power", "电力碳足迹均值（按电量加权）"),
    rangeUnit: () => "kgCO₂e/kWh",
  },
};

const isPower = () => state.view === "power";
const measure = () => MEASURES[state.view];
const resultOf = (footprint, by = measure()) => footprint[by.boundary];
const valueOf = (footprint, by = measure()) => resultOf(footprint, by).value;
const footprintsOf = (view) => footprints.filter((footprint) => (view === "power") === !footprint.product);
const yearBefore = (footprint) => footprint.series.find((other) => other.period === footprint.period - 1);
const inYear = (list, period) => list.filter((footprint) => footprint.period === period);
const periodsOf = (list) => distinct(list.map((footprint) => footprint.period)).sort((a, b) => a - b);
const plantName = (plantId) => nameOf(plants.get(plantId));
const titleOf = (footprint) => footprint.product_id ?? plantName(footprint.plant_id);
const substanceName = (key) => (substances.has(key) ? nameOf(substances.get(key)) : term(key));

// Every filter but the year's, which trends look across.
function selectedOverYears() {
  const wanted = state.search.trim().toLowerCase();
  return footprintsOf(state.view).filter(
    (footprint) =>
      (!state.plant || footprint.plant_id === state.plant) &&
      (isPower() || ((!state.fuel || footprint.product.fuel === state.fuel) && footprint.searched.includes(wanted))),
  );
}

// The range's figure over those footprints that have a value; `lacking` counts the others.
function rangeFigure(list, by = measure()) {
  const valued = list.filter((footprint) => known(valueOf(footprint, by)));
  const divisor = by.isMean ? sum(valued, by.weight) : 1;
  const weight = (footprint) => by.weight(footprint) / divisor;
  const total = (partOf) => (valued.length ? sum(valued, (footprint) => weight(footprint) * partOf(footprint)) : null);
  return { valued, lacking: list.length - valued.length, total, value: total((footprint) => valueOf(footprint, by)) };
}

function primaryPercent(list) {
  const { total, value } = rangeFigure(list, isPower() ? MEASURES.power : MEASURES.e1);
  return percentOf(total((footprint) => (footprint.gate.value * footprint.primary_data_percent) / 100), value);
}

// From last year's range figure to this year's. Footprints that both years have move by their causes, at this year's
// weights; what is left is the change of weights, with the models that came or went.
function rangeBridge(list, period) {
  const before = rangeFigure(inYear(list, period - 1));
  const after = rangeFigure(inYear(list, period));
  if (!known(before.value) || !known(after.value)) return null;
  const lastValue = (footprint) => (yearBefore(footprint) ? valueOf(yearBefore(footprint)) : null);
  const paired = (partOf) => after.total((footprint) => (known(lastValue(footprint)) ? partOf(footprint) : 0));
  const causes = new Map(CAUSES.map((cause) => [cause, paired((footprint) => resultOf(footprint).sinceYear?.get(cause) ?? 0)]));
  const likeForLike = paired((footprint) => valueOf(footprint) - lastValue(footprint));
  causes.set("unexplained", likeForLike - sum([...causes.values()]));
  causes.set("mix", after.value - before.value - likeForLike);
  return { before: before.value, after: after.value, causes, lacking: before.lacking + after.lacking };
}
