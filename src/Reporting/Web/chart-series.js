"use strict";

const MOST_SYMBOLS_ON_A_LINE = 16;
const WHISKER_CAP_PX = 4;

/**
 * The ECharts series that draw one of a chart's series.
 * @param {Chart} chart
 * @param {ChartSeries} series
 * @param {Pen} pen
 * @returns {echarts.SeriesOption[]}
 */
function drawnSeries(chart, { name, style, marks }, pen) {
  switch (style) {
    case "Line":
      return [...bandOrWhiskers(marks, pen), lineSeries(chart, marks, pen)];
    case "Dots":
      return [...whiskers(marks, pen), dotSeries(marks, pen)];
    case "Faint":
      return [{ type: "scatter", data: pointsOf(marks), symbolSize: 5, color: pen.colour }];
    case "Winner":
      return [...whiskers(marks, pen), winnerSeries(name, marks, pen)];
    case "Bars":
      return [barSeries(marks, pen), ...whiskers(marks, { ...pen, colour: INK })];
    case "Spans":
      return [spanSeries(marks, pen)];
    case "Cells":
      return [cellSeries(marks)];
  }
}

/** @param {Mark[]} marks */
function pointsOf(marks) {
  return marks.map((mark) => ({ value: [mark.x, mark.y], tip: mark.tip }));
}

/** @param {Mark} mark */
function hasRange(mark) {
  return mark.low !== undefined;
}

/**
 * @param {Chart} chart
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.LineSeriesOption}
 */
function lineSeries(chart, marks, pen) {
  // A line is pointed at by its symbols, so a dense chart keeps them and makes them transparent.
  const isDense = chart.series.some((series) => series.marks.length > MOST_SYMBOLS_ON_A_LINE);
  return {
    type: "line",
    data: pointsOf(marks),
    symbol: pen.symbol,
    symbolSize: 7,
    showAllSymbol: true,
    itemStyle: { color: pen.colour, opacity: isDense ? 0 : 1 },
    lineStyle: { color: pen.colour, width: 2, type: pen.isDashed ? [7, 3] : "solid" },
    emphasis: { itemStyle: { opacity: 1 } },
  };
}

/**
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.ScatterSeriesOption}
 */
function dotSeries(marks, pen) {
  return {
    type: "scatter",
    data: pointsOf(marks),
    symbol: pen.symbol,
    symbolSize: dotSizePx(marks.length),
    symbolOffset: pen.isSideways ? [0, pen.shiftPx] : [pen.shiftPx, 0],
    color: pen.colour,
    z: 3,
  };
}

/** @param {number} dots */
function dotSizePx(dots) {
  if (dots > 60) return 5;
  if (dots > 12) return 7;
  return 9;
}

/**
 * @param {string} name
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.ScatterSeriesOption}
 */
function winnerSeries(name, marks, pen) {
  return {
    type: "scatter",
    data: pointsOf(marks),
    symbol: pen.symbol,
    symbolSize: 16,
    z: 6,
    itemStyle: { color: pen.colour, borderColor: "#fff", opacity: 1 },
    label: { show: true, position: [-28, 20], formatter: () => name, color: pen.colour, fontWeight: "bold" },
  };
}

/**
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.BarSeriesOption}
 */
function barSeries(marks, pen) {
  return { type: "bar", data: pointsOf(marks), color: pen.colour, barMaxWidth: 16, barMinHeight: 1 };
}

/**
 * @param {Mark[]} marks
 * @returns {echarts.HeatmapSeriesOption}
 */
function cellSeries(marks) {
  return { type: "heatmap", data: marks.map((mark) => ({ value: [mark.x, mark.y, highOf(mark)], tip: mark.tip })) };
}

/**
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.CustomSeriesOption}
 */
function spanSeries(marks, pen) {
  return {
    type: "custom",
    encode: { y: 0, x: [1, 2] },
    data: marks.map((mark) => ({ value: [mark.y, lowOf(mark), highOf(mark)], tip: mark.tip })),
    renderItem(_, api) {
      const row = api.value(0);
      const [left, middle] = api.coord([api.value(1), row]);
      const [right] = api.coord([api.value(2), row]);
      const shape = { x: left, y: middle - 5, width: right - left, height: 10, r: 2 };
      return { type: "rect", shape, style: { fill: pen.colour } };
    },
  };
}

/**
 * Shows the ranges along a line: as a band, unless there are too few to span one.
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.CustomSeriesOption[]}
 */
function bandOrWhiskers(marks, pen) {
  if (marks.filter(hasRange).length < 2) return whiskers(marks, pen);

  /** @type {echarts.CustomSeriesRenderItem} */
  function renderItem({ dataIndex }, api) {
    // ECharts asks for a shape for each mark, and the first mark's shape is the whole band.
    if (dataIndex > 0) return null;
    const top = marks.map((mark) => api.coord([mark.x, Math.max(pen.floor, highOf(mark))]));
    const bottom = marks.map((mark) => api.coord([mark.x, Math.max(pen.floor, lowOf(mark))]));
    const points = [...top, ...bottom.reverse()];
    return { type: "polygon", shape: { points }, style: { fill: pen.colour, opacity: 0.18 } };
  }

  const data = marks.map((mark) => [mark.x, Math.max(pen.floor, lowOf(mark)), highOf(mark)]);
  return [{ type: "custom", silent: true, clip: true, encode: { x: 0, y: [1, 2] }, data, renderItem }];
}

/**
 * One series with a whisker for each mark that has a range, or no series if no mark has.
 * @param {Mark[]} marks
 * @param {Pen} pen
 * @returns {echarts.CustomSeriesOption[]}
 */
function whiskers(marks, pen) {
  const data = marks.filter(hasRange).map((mark) => {
    const position = pen.isSideways ? mark.y : mark.x;
    return [position, Math.max(pen.floor, lowOf(mark)), highOf(mark)];
  });
  if (data.length === 0) return [];

  /** @type {echarts.CustomSeriesRenderItem} */
  function renderItem(_, api) {
    /**
     * @param {1 | 2} end Where the data holds the low end, or the high end.
     * @param {number} acrossPx
     */
    function pointAt(end, acrossPx) {
      if (pen.isSideways) {
        const [x, y] = api.coord([api.value(end), api.value(0)]);
        return [x, y + pen.shiftPx + acrossPx];
      }
      const [x, y] = api.coord([api.value(0), api.value(end)]);
      return [x + pen.shiftPx + acrossPx, y];
    }

    const lowCap = [pointAt(1, -WHISKER_CAP_PX), pointAt(1, WHISKER_CAP_PX)];
    const highCap = [pointAt(2, -WHISKER_CAP_PX), pointAt(2, WHISKER_CAP_PX)];
    const points = [...lowCap, pointAt(1, 0), pointAt(2, 0), ...highCap];
    return { type: "polyline", shape: { points }, style: { stroke: pen.colour, fill: "none", lineWidth: 1.25 } };
  }

  const encode = pen.isSideways ? { y: 0, x: [1, 2] } : { x: 0, y: [1, 2] };
  return [{ type: "custom", silent: true, clip: true, z: 4, encode, data, renderItem }];
}
