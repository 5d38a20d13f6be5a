// Pieces of the page. Text only ever enters it as a text node or an attribute, so a name cannot become markup.

// element("p.soft", { title: "…" }, "text", child); the attributes may be left out.
function element(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  if (contents[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(contents.shift())) {
      if (typeof value === "function") node.addEventListener(name, value);
      else if (known(value)) node.setAttribute(name, value);
    }
  }
  node.append(...present(contents));
  return node;
}

const present = (contents) => contents.flat(Infinity).filter((content) => content);
const soft = (...contents) => element("p.soft", contents);
const part = (title, ...contents) =>
  element("div.part", typeof title === "string" ? element("h3", title) : title, contents);
const spread = (...contents) => element("div.spread", contents);
const withUnit = (text, unit) => [text, " ", element("span.soft", unit)];
const trendClass = (change) => (Math.abs(change) < VISIBLE_PERCENT ? "" : change > 0 ? "up" : "down");
const bigFigure = (text, unit) => element("p.big", withUnit(text, unit));

function fill(id, ...contents) {
  const section = document.getElementById(id);
  for (const canvas of section.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  section.replaceChildren(...present(contents));
  drawWaitingCharts();
}

// Buttons that set one key of the state.
function switcher(key, options) {
  const button = ([value, label]) =>
    element(
      "button",
      { id: `${key}-${value}`, "aria-pressed": state[key] === value, click: () => update({ [key]: value }) },
      label,
    );
  return element("div.switch", { role: "group" }, options.map(button));
}

// The current page of a list, and the buttons that turn it.
function paged(list, key, size) {
  const last = Math.max(0, Math.ceil(list.length / size) - 1);
  const page = Math.min(state[key], last);
  const first = page * size;
  const items = list.slice(first, first + size);
  const turn = (step, sign, label) =>
    element(
      "button",
      {
        id: `${key}-${step > 0 ? "next" : "back"}`,
        "aria-label": label,
        disabled: page + step < 0 || page + step > last ? "" : null,
        click: () => update({ [key]: page + step }),
      },
      sign,
    );
  const span = `${whole(first + 1)}–${whole(first + items.length)}`;
  const position = element("span.soft", say(`${span} of ${whole(list.length)}`, `第 ${span} 条，共 ${whole(list.length)} 条`));
  const turns = [turn(-1, "‹", say("Previous page", "上一页")), turn(1, "›", say("Next page", "下一页"))];
  return { items, first, pager: last > 0 && element("div.pager", position, turns) };
}

function legend(entries, withInterval = false) {
  return element(
    "div.legend.soft",
    entries.map(([label, colour]) => element("span", element("i", { style: `background:${colour}` }), label)),
    withInterval && element("span", element("i.interval"), say("95 % interval", "95% 区间")),
  );
}

// Rows of { name, value, colour } with a bar, and their share of `total`. A row's `absent` says why it has no value.
function partsTable(id, rows, total, format = partFigure, formatShare = percent) {
  const values = rows.map((row) => row.value ?? 0);
  const low = Math.min(0, ...values);
  const span = Math.max(0, ...values) - low || 1;
  const bar = ({ value, colour }) => {
    const [offset, width] = [Math.min(0, value) - low, Math.abs(value)].map((length) => (100 * length) / span);
    return element("div.bar", { style: `margin-left:${offset}%;width:${width}%;background:${colour}` });
  };
  const cells = (row) =>
    row.absent
      ? element("td.soft", { colspan: 3 }, row.absent)
      : [row.value && bar(row), format(row.value, total), formatShare(percentOf(row.value, total))].map((cell) => element("td", cell));
  const line = (row) => element("tr", element("td", row.name), cells(row));
  return element("table.parts", { id }, element("tbody", rows.map(line)));
}

// From one figure to the next, by cause. Causes that moved nothing are left out.
function bridge(id, before, after, causes, unit) {
  const moved = (value) => known(value) && Math.abs(value) > 1e-9 * Math.max(Math.abs(before), Math.abs(after));
  const rows = [...CAUSES, "mix", "unexplained"]
    .filter((cause) => moved(causes.get(cause)))
    .map((cause) => ({ name: causeName(cause), value: causes.get(cause) }))
    .map((row) => ({ ...row, colour: row.value > 0 ? COLOURS.up : COLOURS.down }));
  const change = known(before) && known(after) ? percentOf(after - before, Math.abs(before)) : null;
  const visible = rows.some((row) => !before || Math.abs(percentOf(row.value, before)) >= VISIBLE_PERCENT);
  return [
    spread(
      element("span", withUnit(`${figure(before)} → ${figure(after)}`, unit)),
      known(change) && element(`strong.${trendClass(change)}`, signedPercent(change)),
    ),
    visible && partsTable(id, rows, Math.abs(before), signedPart, signedPercent),
    !visible && known(change) && soft(say(`No cause moved it by ${VISIBLE_PERCENT} %.`, `各原因的影响均小于 ${VISIBLE_PERCENT}%。`)),
  ];
}
