"use strict";

const LETTER_WIDTH_PX = 5.5;
const MOST_NAMES_IN_FULL = 16;
const MOST_NAMES_SIDE_BY_SIDE = 6;
const MOST_LOG_STEPS = 9;

/**
 * The ECharts options of a chart's two axes, and the least value that Y can show.
 * @param {Chart} chart
 * @param {number} widthPx
 */
function axesOf(chart, widthPx) {
  const marks = marksOf(chart);
  const xValues = marks.map((mark) => mark.x);
  const yValues = marks.flatMap((mark) => [mark.y, highOf(mark)]);
  if (chart.rule) yValues.push(chart.rule.value);

  // A bar's length is its figure, so the axis along the bars starts at zero.
  const hasBars = chart.series.some((series) => series.style === "Bars");
  const xAxis = axisOf(chart.x, xValues, widthPx, hasBars && isSideways(chart));
  const yAxis = axisOf(chart.y, yValues, widthPx, hasBars && !isSideways(chart));
  yAxis.nameGap = 50;
  yAxis.inverse = Boolean(chart.y.names);
  if (chart.x.most) {
    xAxis.min = 0;
    xAxis.max = chart.x.most;
    if (xAxis.axisLabel) xAxis.axisLabel.showMaxLabel = false;
  }
  if (chart.y.most) {
    yAxis.min = 0;
    yAxis.max = chart.y.most;
  }
  const floor = chart.y.is_log ? logTicks(yValues)[0] : -Infinity;
  return { xAxis, yAxis, floor };
}

/**
 * @param {ChartAxis} axis
 * @param {number[]} values All that it must reach.
 * @param {number} widthPx The whole chart's.
 * @param {boolean} startsAtZero
 * @returns {AxisOption}
 */
function axisOf(axis, values, widthPx, startsAtZero) {
  const common = /** @type {const} */ ({
    name: axis.title,
    nameLocation: "middle",
    nameGap: 32,
    nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { onZero: false, lineStyle: { color: FAINT } },
  });
  if (axis.names) {
    return { ...common, type: "category", data: axis.names, axisLabel: nameLabels(axis.title, axis.names, widthPx) };
  }

  const numeric = { ...common, splitLine: { lineStyle: { color: GRID_LINE } } };
  const labelStyle = { color: MUTED, hideOverlap: true, lineHeight: 16 };
  if (axis.is_log) {
    const ticks = logTicks(values);
    return {
      ...numeric,
      type: "log",
      min: ticks[0],
      max: ticks.at(-1),
      axisTick: { customValues: ticks },
      axisLabel: { ...labelStyle, customValues: ticks, formatter: logLabel },
    };
  }
  return {
    ...numeric,
    type: "value",
    scale: !startsAtZero,
    splitNumber: widthPx < 420 ? 3 : 5,
    minInterval: axis.is_whole ? 1 : 0,
    axisLabel: { ...labelStyle, formatter: axis.is_years ? String : tickLabel },
  };
}

/**
 * An axis with no title names rows, and labels every one. An axis with a title counts something in order, such as
 * weeks, so it may skip labels.
 * @param {string} title
 * @param {string[]} names
 * @param {number} widthPx
 */
function nameLabels(title, names, widthPx) {
  if (!title) {
    const roomPx = Math.min(260, 0.42 * widthPx);
    return { color: INK, fontSize: 11, lineHeight: 12, interval: 0, ...labelLimits(names, roomPx) };
  }
  const mostLabels = widthPx < 600 ? 8 : 13;
  const skipped = names.length > MOST_NAMES_IN_FULL ? Math.ceil(names.length / mostLabels) - 1 : 0;
  // A few long names each keep to their own place, or some would be hidden.
  const placePx = names.length <= MOST_NAMES_SIDE_BY_SIDE ? (0.7 * widthPx) / names.length : Infinity;
  const limits = labelLimits(names, Math.min(placePx, widthPx / 5));
  return { color: MUTED, hideOverlap: true, lineHeight: 12, interval: skipped, ...limits };
}

/**
 * Names that are too long wrap on up to three lines, or are cut short if there are many.
 * @param {string[]} names
 * @param {number} roomPx
 * @returns {{ width?: number, height?: number, overflow?: "truncate" | "break", lineOverflow?: "truncate" }}
 */
function labelLimits(names, roomPx) {
  if (names.every((name) => name.length * LETTER_WIDTH_PX <= roomPx)) return {};
  if (names.length > MOST_NAMES_IN_FULL) {
    return { width: roomPx, height: 12, overflow: "truncate", lineOverflow: "truncate" };
  }
  return { width: roomPx, height: 36, overflow: "break", lineOverflow: "truncate" };
}

/**
 * Round numbers that enclose the positive values: 1, 2, 5, 10 over a short range, and powers of ten over a long one.
 * @param {number[]} values
 */
function logTicks(values) {
  const { least, most } = positiveRange(values);
  const bottomPower = Math.floor(Math.log10(least));
  const topPower = Math.ceil(Math.log10(most));
  const stride = Math.max(1, Math.ceil((topPower - bottomPower) / MOST_LOG_STEPS));
  const digits = most / least < 200 ? [1, 2, 5] : [1];

  const ticks = [];
  for (let power = topPower; power > bottomPower - stride; power -= stride) {
    ticks.unshift(...digits.map((digit) => Number(`${digit}e${power}`)));
  }
  const lastBelow = ticks.findLastIndex((tick) => tick <= least);
  const firstAbove = ticks.findIndex((tick) => tick >= most);
  const first = Math.max(0, lastBelow);
  const last = Math.max(first + 1, firstAbove);
  return ticks.slice(first, last + 1);
}

/** @param {number[]} values */
function positiveRange(values) {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return { least: 1, most: 10 };
  // The range is drawn in a little, so that a value a rounding error beyond a tick does not add another tick.
  return { least: Math.min(...positive) * (1 + 1e-9), most: Math.max(...positive) * (1 - 1e-9) };
}

/** @param {number} value */
function tickLabel(value) {
  const size = Math.abs(value);
  const isTiny = size > 0 && size < 1e-6;
  if (isTiny || size >= 1e12) return Number(value.toPrecision(6)).toExponential();
  return value.toLocaleString("en-US", { maximumSignificantDigits: 10 }).replace("-", "−");
}

/** @param {number} value */
function logLabel(value) {
  const [digit, power] = value.toExponential(0).split("e").map(Number);
  if (power >= -3 && power <= 6) return tickLabel(value);
  if (digit === 1) return `10${superscript(power)}`;
  return `${digit}×10${superscript(power)}`;
}

/** @param {number} power */
function superscript(power) {
  return `${power}`.replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
}
