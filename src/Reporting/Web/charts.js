"use strict";

/** @type {WeakMap<Element, Chart>} */
const chartOfPlot = new WeakMap();

/** Draws each chart once it has a width, draws it again when that changes, and frees it when it leaves the page. */
const plotObserver = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    if (!(target instanceof HTMLElement)) continue;
    if (!target.isConnected) {
      plotObserver.unobserve(target);
      echarts.dispose(target);
    } else if (contentRect.width > 0 && !matchMedia("print").matches) {
      requestAnimationFrame(() => draw(target));
    }
  }
});

/**
 * Charts side by side, under one legend if they have the same series.
 * @param {Chart[]} charts
 */
function chartsView(charts) {
  const legends = charts.map((chart) => JSON.stringify([chart.shade, chart.series.map((series) => series.name)]));
  const sharesLegend = new Set(legends).size === 1;
  const figures = charts.map((chart) => chartView(chart, !sharesLegend));
  return [sharesLegend && legendView(charts[0]), element("div", { class: "charts" }, figures)];
}

/**
 * @param {Chart} chart
 * @param {boolean} hasLegend
 */
function chartView(chart, hasLegend) {
  const description = [chart.shade, chart.y.title, chart.x.title].filter(Boolean).join(" against ");
  if (marksOf(chart).length === 0) return element("figure", {}, emptyView(`${description}: nothing to draw.`));

  const plot = element("div", { class: "plot", role: "img", "aria-label": description });
  plot.style.height = `${plotHeightPx(chart)}px`;
  chartOfPlot.set(plot, chart);
  plotObserver.observe(plot);
  return element("figure", {}, hasLegend && legendView(chart), plot);
}

/** @param {Chart} chart */
function plotHeightPx(chart) {
  if (chart.shade) return 400;
  if (!chart.y.names) return 310;
  const rows = chart.y.names.length;
  const rowHeightPx = rows > MOST_NAMES_IN_FULL ? 16 : Math.max(36, 10 * chart.series.length);
  return 70 + rows * rowHeightPx;
}

/** @param {Chart} chart */
function legendView(chart) {
  const entries = chart.series.map((series, place) => {
    if (!series.name || series.marks.length === 0) return null;
    const swatch = element("span", { class: `swatch ${symbolOf(series, place)}` });
    swatch.style.background = colourOf(series, place);
    return element("li", {}, swatch, series.name);
  });
  return element("ul", { class: "legend" }, chart.shade && element("li", {}, chart.shade), entries);
}

/** @param {HTMLElement} plot */
function draw(plot) {
  const chart = chartOfPlot.get(plot);
  if (!chart || !plot.isConnected) return;
  const drawing = echarts.getInstanceByDom(plot) ?? echarts.init(plot, null, { renderer: "svg" });
  drawing.resize();
  drawing.setOption(optionOf(chart, plot.clientWidth), { notMerge: true });
  // Printing leaves no time to draw again, so the drawing must be able to scale to the paper's width.
  plot.querySelector("svg")?.setAttribute("viewBox", `0 0 ${drawing.getWidth()} ${drawing.getHeight()}`);
}

/**
 * @param {Chart} chart
 * @param {number} widthPx
 * @returns {echarts.EChartsOption}
 */
function optionOf(chart, widthPx) {
  const { xAxis, yAxis, floor } = axesOf(chart, widthPx);
  const series = chart.series.flatMap((one, place) => drawnSeries(chart, one, penOf(chart, place, floor)));

  /** @type {echarts.GridComponentOption} */
  const grid = { left: 8, right: 18, top: 12, bottom: 6, outerBoundsMode: "same" };
  if (chart.rule) {
    series.push(...drawnRule(chart, chart.rule));
    // The label of an upright rule stands above the plot.
    if (isSideways(chart)) grid.top = 22;
  }
  let visualMap;
  if (chart.shade) {
    visualMap = shadeScale(marksOf(chart));
    grid.bottom = 44;
  }
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    tooltip: { confine: true, formatter: tipView },
    grid,
    xAxis,
    yAxis,
    visualMap,
    series,
  };
}

/**
 * The tip is given as an element, because ECharts would parse a string as HTML.
 * @param {echarts.TooltipComponentFormatterCallbackParams} pointedAt
 */
function tipView(pointedAt) {
  const [{ data }] = [pointedAt].flat();
  const hasTip = data instanceof Object && "tip" in data;
  return element("div", { class: "tip" }, hasTip && `${data.tip}`);
}

/**
 * @param {Mark[]} marks
 * @returns {echarts.ContinousVisualMapComponentOption}
 */
function shadeScale(marks) {
  // A cell with no risk has no mark, so the palest shade stands for the least risk and not for zero.
  const least = Math.min(...marks.map(highOf));
  const most = Math.max(...marks.map(highOf));
  return {
    min: least,
    max: most,
    inRange: { color: SHADES },
    orient: "horizontal",
    left: "center",
    bottom: 0,
    itemWidth: 12,
    hoverLink: false,
    text: [most, least].map((end) => tickLabel(Number(end.toPrecision(3)))),
    textStyle: { color: MUTED },
  };
}
