"use strict";

// The colours stay apart for colour-blind readers, and the symbols stay apart on a grey printer.
const COLOURS = ["#1f66ad", "#d9660b", "#0f8a6a", "#b5478f", "#6b52b8", "#a88600", "#3aa6d6", "#5c5c5c"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond"];
const SHADES = ["#fdf3d8", "#fbc765", "#ee7f36", "#c22f3d", "#5e0f45"];
const INK = "#1c2530";
const MUTED = "#566272";
const FAINT = "#a9b2bd";
const GRID_LINE = "#e4e8ed";
const WINNER = "#c2410c";

const SERIES_SPACING_PX = 8;

/**
 * @param {ChartSeries} series
 * @param {number} place The series' place in its chart, from 0.
 */
function colourOf(series, place) {
  if (series.style === "Faint") return FAINT;
  if (series.style === "Winner") return WINNER;
  return COLOURS[place % COLOURS.length];
}

/**
 * @param {ChartSeries} series
 * @param {number} place
 */
function symbolOf(series, place) {
  if (series.style === "Faint") return "circle";
  if (series.style === "Winner") return "diamond";
  return SYMBOLS[place % SYMBOLS.length];
}

/**
 * Whether the figures run along X, with a name for each row.
 * @param {Chart} chart
 */
function isSideways(chart) {
  return Boolean(chart.y.names) && !chart.shade;
}

/**
 * @param {Chart} chart
 * @param {number} place
 * @param {number} floor
 * @returns {Pen}
 */
function penOf(chart, place, floor) {
  const series = chart.series[place];
  const middlePlace = (chart.series.length - 1) / 2;
  const hasNames = chart.x.names || chart.y.names;
  return {
    colour: colourOf(series, place),
    symbol: symbolOf(series, place),
    isDashed: place % 2 === 1,
    shiftPx: hasNames ? (place - middlePlace) * SERIES_SPACING_PX : 0,
    isSideways: isSideways(chart),
    floor,
  };
}

/** @param {Chart} chart */
function marksOf(chart) {
  return chart.series.flatMap((series) => series.marks);
}

/**
 * The top of a mark's range. A mark with no range has only its value.
 * @param {Mark} mark
 */
function highOf(mark) {
  return mark.high ?? mark.y;
}

/** @param {Mark} mark */
function lowOf(mark) {
  return mark.low ?? mark.y;
}
