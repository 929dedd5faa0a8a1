"use strict";

/**
 * The ECharts series that draw a chart's rule, the level against which its figures are judged.
 * @param {Chart} chart
 * @param {ChartRule} rule
 * @returns {echarts.SeriesOption[]}
 */
function drawnRule(chart, rule) {
  const sideways = isSideways(chart);

  /** @type {echarts.MarkLineComponentOption} */
  const markLine = {
    silent: true,
    symbol: "none",
    precision: 20,
    data: [sideways ? { xAxis: rule.value } : { yAxis: rule.value }],
    lineStyle: { color: INK, type: [3, 3], width: 1 },
    label: {
      formatter: () => rule.label,
      position: ruleLabelPosition(chart, rule),
      color: INK,
      fontSize: 11,
      lineHeight: 14,
      textBorderColor: "#fff",
      textBorderWidth: 3,
    },
  };

  // An axis reaches only as far as its data, so an invisible point on the rule keeps the rule in view.
  const [first] = marksOf(chart);
  const point = sideways ? [rule.value, first.y] : [first.x, rule.value];
  return [
    { type: "line", data: [], markLine },
    { type: "scatter", silent: true, symbolSize: 0, data: [point] },
  ];
}

/**
 * Puts the label at the end of the rule where the marks leave the most room.
 * @param {Chart} chart
 * @param {ChartRule} rule
 */
function ruleLabelPosition(chart, rule) {
  if (isSideways(chart)) return "start";

  /** @param {Mark} mark */
  function distanceFromRule(mark) {
    if (chart.y.is_log) return Math.abs(Math.log(mark.y / rule.value));
    return Math.abs(mark.y - rule.value);
  }

  const leftToRight = marksOf(chart).sort((a, b) => a.x - b.x);
  const distances = leftToRight.map(distanceFromRule);
  const half = Math.ceil(distances.length / 2);
  const roomOnLeft = Math.min(...distances.slice(0, half));
  const roomOnRight = Math.min(...distances.slice(-half));
  return roomOnLeft > roomOnRight ? "insideStartTop" : "insideEndTop";
}
