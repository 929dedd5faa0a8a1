"use strict";

const SUPERSCRIPTS = { "-": "⁻", 0: "⁰", 1: "¹", 2: "²", 3: "³", 4: "⁴", 5: "⁵", 6: "⁶", 7: "⁷", 8: "⁸", 9: "⁹" };
const LETTER_PIXELS = 5.5;
const GRID_LINE = { lineStyle: { color: "#e4e8ed" } };

/** Draws each chart once it has a width, again when that changes, and frees it when it leaves the page. */
const plots = new WeakMap();
const plotSizes = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    if (!target.isConnected) {
      plotSizes.unobserve(target);
      echarts.dispose(target);
    } else if (contentRect.width > 0 && !matchMedia("print").matches) {
      requestAnimationFrame(() => draw(target, plots.get(target)));
    }
  }
});

/** Charts side by side, under one legend if they have the same series. */
function chartsView(charts) {
  const keysOf = (chart) => JSON.stringify([chart.shade, chart.series.map((series) => series.name)]);
  const isShared = charts.every((chart) => keysOf(chart) === keysOf(charts[0]));
  return present(
    [isShared && legendView(charts[0]), element("div", { class: "charts" }, charts.map((chart) => chartView(chart, !isShared)))]);
}

function chartView(chart, hasLegend) {
  const description = [chart.shade, chart.y.title, chart.x.title].filter(Boolean).join(" against ");
  if (!chart.series.some((series) => series.marks.length)) {
    return element("figure", {}, element("p", { class: "empty" }, `${description}: nothing to draw.`));
  }
  const plot = element("div", { class: "plot", role: "img", "aria-label": description });
  const rows = chart.y.names?.length;
  const rowHeight = rows > 16 ? 16 : Math.max(36, 10 * chart.series.length);
  plot.style.height = `${isSideways(chart) ? 70 + rows * rowHeight : chart.shade ? 400 : 310}px`;
  plots.set(plot, chart);
  plotSizes.observe(plot);
  return element("figure", {}, hasLegend && legendView(chart), plot);
}

function legendView(chart) {
  const keys = chart.series.map((series, place) => {
    const shape = { Faint: "circle", Winner: "diamond" }[series.style] ?? SYMBOLS[place % SYMBOLS.length];
    const swatch = element("span", { class: `swatch ${shape}` });
    swatch.style.background = colourOf(series, place);
    return series.name && series.marks.length > 0 && element("li", {}, swatch, series.name);
  });
  return element("ul", { class: "legend" }, chart.shade && element("li", {}, chart.shade), keys);
}

function draw(plot, chart) {
  if (!plot.isConnected) return;
  const drawing = echarts.getInstanceByDom(plot) ?? echarts.init(plot, null, { renderer: "svg" });
  drawing.resize();
  drawing.setOption(optionOf(chart, plot.clientWidth), true);
  // On paper the drawing is scaled to the column, since there is no time to draw it again.
  plot.querySelector("svg").setAttribute("viewBox", `0 0 ${drawing.getWidth()} ${drawing.getHeight()}`);
}

function optionOf(chart, width) {
  const sideways = isSideways(chart);
  const marks = chart.series.flatMap((series) => series.marks);
  const rule = chart.rule ? [chart.rule.value] : [];
  const x = axisOf(chart.x, marks.map((mark) => mark.x), width);
  const y = axisOf(chart.y, [...marks.flatMap((mark) => [mark.y, mark.high ?? mark.y]), ...rule], width);
  const hasBars = chart.series.some((series) => series.style === "Bars");
  Object.assign(sideways ? x : y, hasBars && { scale: false });
  y.nameGap = 50;
  if (chart.x.most) Object.assign(x, { min: 0, max: chart.x.most, axisLabel: { ...x.axisLabel, showMaxLabel: false } });
  const series = chart.series.flatMap((one, place) => drawnSeries(chart, one, place, chart.y.is_log ? y.min : -Infinity));
  if (chart.rule) series.push(ruleSeries(chart), unseenAt(chart, marks[0]));
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 8, right: 18, top: sideways && chart.rule ? 22 : 12, bottom: chart.shade ? 44 : 6, outerBoundsMode: "same" },
    tooltip: { confine: true, formatter: ({ data }) => element("div", { class: "tip" }, data.tip) },
    xAxis: x,
    yAxis: { ...y, inverse: Boolean(chart.y.names) },
    visualMap: chart.shade && shadeScale(marks),
    series,
  };
}

/** An axis reaches only as far as its data, so the rule needs a point of its own. */
function unseenAt(chart, mark) {
  return { type: "scatter", silent: true, symbolSize: 0,
    data: [isSideways(chart) ? [chart.rule.value, mark.y] : [mark.x, chart.rule.value]] };
}

function axisOf(axis, values, width) {
  const common = {
    name: axis.title, nameLocation: "middle", nameGap: 32, nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { onZero: false, lineStyle: { color: FAINT } },
  };
  if (axis.names) return { ...common, type: "category", data: axis.names, axisLabel: nameLabels(axis, width) };
  const numeric = { ...common, splitLine: GRID_LINE, axisLabel: { color: MUTED, formatter: tickLabel, hideOverlap: true, lineHeight: 16 } };
  if (!axis.is_log) return { ...numeric, type: "value", scale: true, splitNumber: width < 420 ? 3 : 5, minInterval: axis.is_whole ? 1 : 0 };
  const customValues = logTicks(values.filter((value) => value > 0));
  return {
    ...numeric, type: "log", min: customValues[0], max: customValues.at(-1), axisTick: { customValues },
    axisLabel: { ...numeric.axisLabel, customValues, formatter: logLabel },
  };
}

/** Rows are each named, on up to three lines. Weeks and hours are in order, so some of them will do. */
function nameLabels({ title, names }, width) {
  const isLong = names.length > 16;
  const room = title ? width / 5 : Math.min(260, 0.42 * width);
  const isCramped = names.some((name) => name.length * LETTER_PIXELS > room);
  return {
    ...(title ? { color: MUTED, hideOverlap: true } : { color: INK, fontSize: 11 }),
    ...(isCramped && { width: room, overflow: isLong ? "truncate" : "break", height: isLong ? 12 : 36, lineOverflow: "truncate" }),
    interval: title && isLong ? Math.ceil(names.length / (width < 600 ? 8 : 13)) - 1 : 0,
    lineHeight: 12,
  };
}

/** Round numbers that enclose the values: 1, 2, 5, 10 over a short range, and every few powers of ten over a long one. */
function logTicks(values) {
  const [least, most] = values.length ? [Math.min(...values) * (1 + 1e-9), Math.max(...values) * (1 - 1e-9)] : [1, 10];
  const [bottom, top] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const stride = Math.ceil((top - bottom) / 9) || 1;
  const ticks = [];
  for (let power = top; power > bottom - stride; power -= stride) {
    ticks.unshift(...(most / least < 200 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)));
  }
  const first = Math.max(0, ticks.findLastIndex((tick) => tick <= least));
  return ticks.slice(first, Math.max(first + 1, ticks.findIndex((tick) => tick >= most)) + 1);
}

function tickLabel(value) {
  const size = Math.abs(value);
  return size > 0 && (size < 1e-6 || size >= 1e12)
    ? Number(value.toPrecision(6)).toExponential()
    : value.toLocaleString("en-US", { maximumSignificantDigits: 10 }).replace("-", "−");
}

function logLabel(value) {
  const [digit, power] = value.toExponential(0).split("e");
  if (power >= -3 && power <= 6) return tickLabel(value);
  return `${digit === "1" ? "" : `${digit}×`}10${[...String(Number(power))].map((letter) => SUPERSCRIPTS[letter]).join("")}`;
}

function shadeScale(marks) {
  const most = Math.max(...marks.map((mark) => mark.high));
  return {
    min: 0, max: most, inRange: { color: SHADES }, orient: "horizontal", left: "center", bottom: 0, itemWidth: 12, hoverLink: false,
    text: [tickLabel(Number(most.toPrecision(3))), "0"], textStyle: { color: MUTED },
  };
}
