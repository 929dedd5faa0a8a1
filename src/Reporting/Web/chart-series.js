"use strict";

// The colours stay apart for colour-blind readers, and the symbols do on a grey printer.
const COLOURS = ["#1f66ad", "#d9660b", "#0f8a6a", "#b5478f", "#6b52b8", "#a88600", "#3aa6d6", "#5c5c5c"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond"];
const SHADES = ["#fdf3d8", "#fbc765", "#ee7f36", "#c22f3d", "#5e0f45"];
const INK = "#1c2530";
const MUTED = "#566272";
const FAINT = "#a9b2bd";
const WINNER = "#c2410c";

function colourOf(series, place) {
  return { Faint: FAINT, Winner: WINNER }[series.style] ?? COLOURS[place % COLOURS.length];
}

/** Whether the figures run along X, with a name for each row. */
function isSideways(chart) {
  return Boolean(chart.y.names) && !chart.shade;
}

/** The ECharts series that draw one of a chart's series. */
function drawnSeries(chart, series, place, floor) {
  const colour = colourOf(series, place);
  const data = series.marks.map((mark) => ({ value: [mark.x, mark.y], tip: mark.tip }));
  const ranged = series.marks.filter((mark) => mark.low != null);
  const isDense = chart.series.some((one) => one.marks.length > 16);
  const symbol = SYMBOLS[place % SYMBOLS.length];
  // Series that share a named row or column stand a little apart in it.
  const shift = chart.x.names || chart.y.names ? (place - (chart.series.length - 1) / 2) * 8 : 0;
  const whiskers = (ink) => (ranged.length ? [whiskerSeries(ranged, ink, isSideways(chart), shift, floor)] : []);
  switch (series.style) {
    case "Line":
      return [
        ...(ranged.length > 1 ? [bandSeries(series.marks, colour, floor)] : whiskers(colour)),
        // Without symbols a line could not be pointed at, so on a dense one they are only unseen.
        { type: "line", data, symbol, symbolSize: 7, showAllSymbol: true, itemStyle: { color: colour, opacity: isDense ? 0 : 1 },
          lineStyle: { color: colour, width: 2, type: place % 2 ? [7, 3] : "solid" }, emphasis: { itemStyle: { opacity: 1 } } },
      ];
    case "Dots":
      return [
        ...whiskers(colour),
        { type: "scatter", data, symbol, symbolSize: data.length > 60 ? 5 : data.length > 12 ? 7 : 9, color: colour, z: 3,
          symbolOffset: isSideways(chart) ? [0, shift] : [shift, 0] },
      ];
    case "Faint":
      return [{ type: "scatter", data, symbolSize: 5, color: colour }];
    case "Winner":
      return [
        ...whiskers(colour),
        { type: "scatter", data, symbol: "diamond", symbolSize: 16, z: 6, itemStyle: { color: colour, borderColor: "#fff", opacity: 1 },
          label: { show: true, position: [-28, 20], formatter: () => series.name, color: colour, fontWeight: "bold" } },
      ];
    case "Bars":
      return [{ type: "bar", data, color: colour, barMaxWidth: 16, barMinHeight: 1 }, ...whiskers(INK)];
    case "Spans":
      return [spanSeries(series.marks, colour)];
    default:
      return [{ type: "heatmap", data: series.marks.map((mark) => ({ value: [mark.x, mark.y, mark.high], tip: mark.tip })) }];
  }
}

/** @param floor The least that a logarithmic axis can show. */
function bandSeries(marks, colour, floor) {
  const edge = (api, pick) => marks.map((mark) => api.coord([mark.x, Math.max(floor, pick(mark) ?? mark.y)]));
  const outline = (api) => [...edge(api, (mark) => mark.high), ...edge(api, (mark) => mark.low).reverse()];
  return {
    type: "custom", silent: true, clip: true, encode: { x: 0, y: [1, 2] },
    data: marks.map((mark) => [mark.x, Math.max(floor, mark.low ?? mark.y), mark.high ?? mark.y]),
    renderItem: ({ dataIndex }, api) =>
      dataIndex ? null : { type: "polygon", shape: { points: outline(api) }, style: { fill: colour, opacity: 0.18 } },
  };
}

function whiskerSeries(marks, colour, sideways, shift, floor) {
  return {
    type: "custom", silent: true, clip: true, z: 4, encode: sideways ? { y: 0, x: [1, 2] } : { x: 0, y: [1, 2] },
    data: marks.map((mark) => [sideways ? mark.y : mark.x, Math.max(floor, mark.low), mark.high]),
    renderItem: (_, api) => {
      const at = (end, across) => {
        const [x, y] = api.coord(sideways ? [api.value(end), api.value(0)] : [api.value(0), api.value(end)]);
        return sideways ? [x, y + shift + across] : [x + shift + across, y];
      };
      const points = [at(1, -4), at(1, 4), at(1, 0), at(2, 0), at(2, -4), at(2, 4)];
      return { type: "polyline", shape: { points }, style: { stroke: colour, fill: "none", lineWidth: 1.25 } };
    },
  };
}

function spanSeries(marks, colour) {
  return {
    type: "custom", encode: { y: 0, x: [1, 2] },
    data: marks.map((mark) => ({ value: [mark.y, mark.low, mark.high], tip: mark.tip })),
    renderItem: (_, api) => {
      const [left, y] = api.coord([api.value(1), api.value(0)]);
      const [right] = api.coord([api.value(2), api.value(0)]);
      return { type: "rect", shape: { x: left, y: y - 5, width: right - left, height: 10, r: 2 }, style: { fill: colour } };
    },
  };
}

function ruleSeries(chart) {
  const sideways = isSideways(chart);
  const { value, label } = chart.rule;
  // The label goes at the end where the marks are furthest from the rule.
  const marks = chart.series.flatMap((series) => series.marks).sort((a, b) => a.x - b.x);
  const gapAt = (part) => Math.min(...part.map((mark) => Math.abs(chart.y.is_log ? Math.log(mark.y / value) : mark.y - value)));
  const half = Math.ceil(marks.length / 2);
  const end = gapAt(marks.slice(0, half)) > gapAt(marks.slice(-half)) ? "insideStartTop" : "insideEndTop";
  return {
    type: "line", data: [],
    markLine: {
      silent: true, symbol: "none", precision: 20, data: [sideways ? { xAxis: value } : { yAxis: value }],
      lineStyle: { color: INK, type: [3, 3], width: 1 },
      label: { formatter: () => label, position: sideways ? "start" : end, color: INK, fontSize: 11, lineHeight: 14,
        textBorderColor: "#fff", textBorderWidth: 3 },
    },
  };
}
