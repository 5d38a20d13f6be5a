// Names and figures as people read them.

const figures = JSON.parse(document.getElementById("figures").textContent);
const state = { lang: figures.language };

const say = (en, zh) => (state.lang === "zh" ? zh : en);
const nameOf = (row) => say(row.name_en, row.name_zh);
const term = (key) => (Object.hasOwn(figures.terms, key) ? say(...figures.terms[key]) : key);
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const known = (value) => value !== null && value !== undefined;
const whole = (number) => number.toLocaleString("en-US", { maximumFractionDigits: 0 });
const counted = (number, one, many, zh) => say(`${whole(number)} ${number === 1 ? one : many}`, `${whole(number)} ${zh}`);

const magnitudeOf = (value) => Math.floor(Math.log10(Math.abs(value)));
// The least percentage that shows at one decimal.
const VISIBLE_PERCENT = 0.05;

// `digits` significant digits, but every digit before the point. What is missing shows as a dash.
function figure(value, digits = 4) {
  if (!known(value)) return "–";
  if (value === 0) return "0";
  const magnitude = magnitudeOf(Number(value.toPrecision(digits)));
  if (magnitude < -5) return value.toExponential(1).replace(/^-/, "−");
  const decimals = Math.max(0, digits - 1 - magnitude);
  const shape = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", shape).replace("-", "−");
}

// A part shows three digits, but none finer than the fifth digit of its whole.
function partFigure(value, total) {
  if (!value || !total) return figure(value, 3);
  const digits = Math.min(3, 5 + magnitudeOf(value) - magnitudeOf(total));
  return digits < 1 ? "≈0" : figure(value, digits);
}

const signedPart = (value, total) => partFigure(value, total).replace(/^(?=\d)/, "+");
const percentOf = (part, total) => (known(part) && total ? (100 * part) / total : null);
const percentSign = () => say("\u00a0%", "%");
const roundPercent = (value) => (known(value) ? `${Math.round(value)}${percentSign()}` : "–");

function percent(value) {
  if (!known(value)) return "–";
  const tiny = value !== 0 && Math.abs(value) < VISIBLE_PERCENT;
  return (tiny ? "≈0" : value.toFixed(1).replace("-", "−")) + percentSign();
}

const signedPercent = (value) => (value >= VISIBLE_PERCENT ? "+" : "") + percent(value);
const interval = (result) => (known(result.low) ? `${figure(result.low, 3)} – ${figure(result.high, 3)}` : "–");

function causeName(cause) {
  return {
    activity: say("Activity", "活动数据"),
    factor: say("Factors", "排放因子"),
    allocation: say("Allocation", "分配"),
    parameters: say("Parameters", "产品参数"),
    mix: say("Output and mix", "产量与结构"),
    unexplained: say("Not split", "未分解"),
  }[cause];
}
