"use strict";

const PAGE_WIDTH_LETTERS = 142;
const SHORT_TEXT_LETTERS = 24;
const COLUMN_GAP_LETTERS = 2;
const MEASURED_ROWS = 1000;

/**
 * @param {Grid} grid
 * @param {{ rows?: number[], sorting?: Sorting, linkTo?: CaseLink }} options By default every row is shown.
 */
function gridView(grid, { rows = allRowsOf(grid), sorting, linkTo }) {
  const marked = new Set(grid.marked);
  const columns = columnsThatFit(grid.columns);
  const headings = columns.map((column) => headingView(column, sorting));
  const rowViews = rows.map((row) => {
    const cells = columns.map((column) => cellView(column, column.cells[row], linkTo));
    return element("tr", { class: marked.has(row) && "marked" }, cells);
  });
  return tableView(headings, rowViews);
}

/** @param {Grid} grid */
function allRowsOf(grid) {
  return [...grid.columns[0].cells.keys()];
}

/**
 * A table that scrolls sideways inside the page if it is too wide, by keyboard too.
 * @param {HTMLElement[]} headings
 * @param {HTMLElement[]} rows
 */
function tableView(headings, rows) {
  const head = element("thead", {}, element("tr", {}, headings));
  const table = element("table", {}, head, element("tbody", {}, rows));
  return element("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Table" }, table);
}

/**
 * Leaves out the least telling columns until the rest fit a page. Downloads have them all.
 * @param {GridColumn[]} columns
 * @returns {GridColumn[]}
 */
function columnsThatFit(columns) {
  const letters = columns.reduce((sum, column) => sum + lettersAcross(column) + COLUMN_GAP_LETTERS, 0);
  const mostSpare = Math.max(...columns.map((column) => column.spare));
  if (letters <= PAGE_WIDTH_LETTERS || mostSpare === 0) return columns;
  return columnsThatFit(columns.filter((column) => column.spare !== mostSpare));
}

/**
 * How wide a column is, given that long text wraps.
 * @param {GridColumn} column
 */
function lettersAcross(column) {
  const texts = [...column.heading.split("\n"), ...column.cells.slice(0, MEASURED_ROWS)];
  const longest = Math.max(...texts.map((text) => text.length));
  return Math.min(longest, SHORT_TEXT_LETTERS);
}

/**
 * @param {GridColumn} column
 * @param {Sorting} [sorting]
 */
function headingView({ heading, is_text, key }, sorting) {
  const [name, unit] = heading.split("\n");
  const words = [name, unit && element("small", {}, unit)];
  const attributes = { scope: "col", class: is_text ? "text" : "number" };
  if (!sorting || !key) return element("th", attributes, words);

  const button = element("button", { type: "button", "data-key": key, click: () => sorting.sortBy(key) }, words);
  const direction = sorting.isDescending ? "descending" : "ascending";
  return element("th", { ...attributes, "aria-sort": sorting.key === key && direction }, button);
}

/**
 * @param {GridColumn} column
 * @param {string} text
 * @param {CaseLink} [linkTo]
 */
function cellView(column, text, linkTo) {
  const cell = element("td", { class: column.is_text ? "text" : "number" });
  if (column.is_text && text.length <= SHORT_TEXT_LETTERS) cell.classList.add("short");
  if (text === "failed") cell.classList.add("failed");
  if (linkTo && column.key === "case") cell.append(element("a", { href: linkTo(text) }, text));
  else cell.textContent = text;
  return cell;
}
