// The charts, drawn by Chart.js.

const COLOURS = {
  materials: "#4a8fc0", production: "#eaa94b", use: "#8f78bd", end_of_life: "#55aa92",
  supply: "#4a8fc0", transport: "#eaa94b", operation: "#8f78bd", waste: "#55aa92",
  fossil: "#93a0ad", electric: "#4a8fc0", biomass: "#6db27c", waste_heat: "#eaa94b",
  plain: "#4a8fc0", rest: "#b4bec8", up: "#cf6a50", down: "#4ba385", ink: "#1b2733", grid: "#e9edf1",
};

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = "en-US";
Chart.defaults.color = "#566472";
Chart.defaults.borderColor = COLOURS.grid;
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.font.size = 11;
Chart.defaults.plugins.legend.display = false;

// A chart takes its size from the page, so it is drawn once its canvas is there.
const waitingCharts = [];

function chart(id, description, config) {
  const canvas = element("canvas", { id, role: "img", "aria-label": description });
  waitingCharts.push([canvas, config]);
  return element("div.chart", canvas);
}

function drawWaitingCharts() {
  for (const [canvas, config] of waitingCharts.splice(0)) new Chart(canvas, config);
}

// Whiskers from each result's low to its high.
function whiskers(results) {
  return {
    id: "whiskers",
    afterDatasetsDraw({ ctx, scales, options }) {
      const lying = options.indexAxis === "y";
      const [along, across] = lying ? [scales.x, scales.y] : [scales.y, scales.x];
      const point = (position, offset) => (lying ? [position, offset] : [offset, position]);
      ctx.save();
      ctx.strokeStyle = COLOURS.ink;
      ctx.beginPath();
      results.forEach((result, index) => {
        if (!known(result?.low)) return;
        const middle = across.getPixelForValue(index);
        const ends = [result.low, result.high].map((value) => along.getPixelForValue(value));
        ctx.moveTo(...point(ends[0], middle));
        ctx.lineTo(...point(ends[1], middle));
        for (const end of ends) {
          ctx.moveTo(...point(end, middle - 4));
          ctx.lineTo(...point(end, middle + 4));
        }
      });
      ctx.stroke();
      ctx.restore();
    },
  };
}

// The axis holds every whisker. It starts where the bars do: at a round number, a small credit would cost a whole step.
function reach(datasets, results) {
  const credits = (datasets[0]?.data ?? []).map((_, index) => sum(datasets, ({ data }) => Math.min(0, data[index] ?? 0)));
  return {
    min: Math.min(0, ...credits, ...results.map((result) => result.low ?? 0)),
    suggestedMax: Math.max(0, ...results.map((result) => result.high ?? 0)),
  };
}

// Lies over the ranking's rows, so nothing but the axis may take height.
function rankingChart(labels, datasets, results) {
  const axisHeight = parseFloat(getComputedStyle(document.documentElement).getPropertyValue("--axis"));
  return chart("ranking-chart", say("The figures of these rows as bars", "各行数值的条形图"), {
    type: "bar",
    data: { labels, datasets: datasets.map((dataset) => ({ ...dataset, barThickness: 14 })) },
    options: {
      indexAxis: "y",
      events: [],
      layout: { autoPadding: false, padding: { left: 8, right: 10 } },
      scales: {
        x: {
          position: "top",
          stacked: true,
          ...reach(datasets, results),
          border: { display: false },
          grid: { drawTicks: false },
          ticks: { maxTicksLimit: 8, maxRotation: 0, padding: 5, includeBounds: false },
          afterFit: (axis) => (axis.height = axisHeight),
        },
        y: { stacked: true, display: false },
      },
    },
    plugins: [whiskers(results)],
  });
}

// Columns by year. `totals` are written below them, as a column's top may be hidden by its whisker.
function yearsChart(id, years, totals, datasets, unit, results = []) {
  const described = years.map((year, index) => `${year}: ${figure(totals[index])}`).join("; ");
  return chart(id, `${described} (${unit})`, {
    type: "bar",
    data: {
      labels: years.map((year, index) => [year, figure(totals[index])]),
      datasets: datasets.map((dataset) => ({ ...dataset, maxBarThickness: 46 })),
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { stacked: true, grid: { display: false }, ticks: { color: COLOURS.ink, font: { size: 12 } } },
        y: { stacked: true, ...reach(datasets, results), border: { display: false }, ticks: { maxTicksLimit: 7, includeBounds: false } },
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => years[item.dataIndex],
            label: (item) => `${item.dataset.label}: ${figure(item.raw)} ${unit}`,
          },
        },
      },
    },
    plugins: [whiskers(results)],
  });
}

// One dataset a stage, from `partOf(item, stage)`.
const stageDatasets = (items, partOf) =>
  measure().stages.map((stage) => ({
    label: capitalised(term(stage)),
    backgroundColor: COLOURS[stage],
    data: items.map((item) => partOf(item, stage) ?? null),
  }));

const datasetLegend = (datasets, withInterval) =>
  legend(datasets.map((dataset) => [dataset.label, dataset.backgroundColor]), withInterval);

const yearLabel = (period, list) =>
  period + (inYear(list, period).some((footprint) => footprint.provisional) ? say(" (provisional)", "（暂定）") : "");
