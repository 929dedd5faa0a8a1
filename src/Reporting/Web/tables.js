"use strict";

const PAGE_ROWS = 25;
const MOST_LETTERS = 142;
const SHORT_LETTERS = 24;

/**
 * @param options.rows The rows to show, by number; by default all.
 * @param options.sort The key sorted by and its direction, with `by(key)` to change it.
 * @param options.linkTo Gives the address of a case from its number.
 */
function gridView(grid, { rows = grid.columns[0].cells.map((_, row) => row), sort, linkTo } = {}) {
  const marked = new Set(grid.marked);
  const columns = fitting(grid.columns);
  const cellView = (column, row) => {
    const text = column.cells[row];
    const kind = !column.is_text ? "number" : text.length <= SHORT_LETTERS ? "text short" : "text";
    const classes = text === "failed" ? `${kind} failed` : kind;
    return element("td", { class: classes }, linkTo && column.key === "case" ? element("a", { href: linkTo(text) }, text) : text);
  };
  const rowView = (row) => element("tr", { class: marked.has(row) && "marked" }, columns.map((column) => cellView(column, row)));
  return scrolling(element("table", {},
    element("thead", {}, element("tr", {}, columns.map((column) => headingView(column, sort)))),
    element("tbody", {}, rows.map(rowView))));
}

/** Leaves out the least telling columns until the rest fit a page. Downloads have them all. */
function fitting(columns) {
  const lettersOf = (column) =>
    [...column.heading.split("\n"), ...column.cells.slice(0, 1000)].map((text) => Math.min(text.length, SHORT_LETTERS));
  const letters = columns.reduce((sum, column) => sum + Math.max(...lettersOf(column)) + 2, 0);
  const spare = Math.max(...columns.map((column) => column.spare));
  return letters <= MOST_LETTERS || spare === 0 ? columns : fitting(columns.filter((column) => column.spare !== spare));
}

/** A wide table scrolls inside the page, by keyboard too. */
function scrolling(table) {
  return element("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Table" }, table);
}

function headingView(column, sort) {
  const [name, unit] = column.heading.split("\n");
  const words = [name, unit && element("small", {}, unit)];
  const direction = sort && sort.key === column.key && (sort.isDescending ? "descending" : "ascending");
  return element("th", { scope: "col", class: column.is_text ? "text" : "number", "aria-sort": direction },
    sort && column.key ? element("button", { type: "button", "data-key": column.key, click: () => sort.by(column.key) }, words) : words);
}

/**
 * A table that is sorted, filtered and read page by page.
 * @param source.load Takes {filter, key, isDescending, skip} and gives {grid, rows, total, notes}.
 */
function browsingView({ load, label, placeholder, linkTo }) {
  const state = { filter: "", key: null, isDescending: false, skip: 0 };
  const field = element("input", { type: "search", placeholder, spellcheck: "false", autocomplete: "off" });
  const body = element("div");
  const notes = element("div");
  const fault = element("p", { class: "fault", role: "alert" });
  const place = element("span", { role: "status" });
  const turn = (text, by) => element("button", { type: "button", click: () => show({ skip: state.skip + by }) }, text);
  const [back, on] = [turn("Previous", -PAGE_ROWS), turn("Next", PAGE_ROWS)];
  const sortBy = (key) => show({ key, isDescending: state.key === key && !state.isDescending, skip: 0 });
  let latest = 0;

  async function show(change) {
    const [wanted, request] = [{ ...state, ...change }, ++latest];
    try {
      const page = await load(wanted);
      if (request !== latest) return;
      Object.assign(state, wanted);
      const focused = body.contains(document.activeElement) && document.activeElement.dataset.key;
      body.replaceChildren(page.total
        ? gridView(page.grid, { rows: page.rows, sort: { ...state, by: sortBy }, linkTo })
        : element("p", { class: "empty" }, state.filter ? "No case matches the filter." : "No case is stored yet."));
      [...body.querySelectorAll("th button")].find((button) => button.dataset.key === focused)?.focus();
      notes.replaceChildren(...(page.notes ?? []).map((note) => element("p", { class: "note" }, note)));
      const last = Math.min(page.total, state.skip + PAGE_ROWS);
      const range = page.total > PAGE_ROWS ? `${formatCount(state.skip + 1)} to ${formatCount(last)} of ` : "";
      place.textContent = range + counted(page.total, "case");
      [back.disabled, on.disabled, fault.textContent] = [state.skip === 0, last >= page.total, ""];
      back.hidden = on.hidden = page.total <= PAGE_ROWS;
    } catch (error) {
      if (request === latest) fault.textContent = error.message;
    }
  }

  function submit(event) {
    event.preventDefault();
    show({ filter: field.value.trim(), skip: 0 });
  }

  const form =
    element("form", { class: "controls", submit }, element("label", { class: "wide" }, label, field), element("button", {}, "Filter"));
  const view = element("div", {}, form, fault, body, element("div", { class: "pager" }, place, back, on), notes);
  show({});
  return Object.assign(view, { refresh: () => show({}), state });
}

/** Browses a table that is all in the page. It sorts by the figures as they are shown. */
function heldCases(grid) {
  const all = grid.columns[0].cells.map((_, row) => row);
  const lines = [];
  const lineOf = (row) => (lines[row] ??= grid.columns.map((column) => column.cells[row]).join(" ").replaceAll(",", "").toLowerCase());
  const figureOf = (cell) => (cell === "none seen" ? 0 : parseFloat(cell.replace(/[,≥≈]/g, "")));

  function load({ filter, key, isDescending, skip }) {
    const words = filter.replaceAll(",", "").toLowerCase().split(/\s+/).filter(Boolean);
    const rows = all.filter((row) => words.every((word) => lineOf(row).includes(word)));
    const column = grid.columns.find((one) => one.key === key);
    if (column) {
      const values = column.is_text ? column.cells : column.cells.map(figureOf);
      const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0) * (isDescending ? -1 : 1);
      // A case with no figure goes last either way.
      rows.sort((a, b) => Number.isNaN(values[a]) - Number.isNaN(values[b]) || order(values[a], values[b]));
    }
    return { grid, rows: rows.slice(skip, skip + PAGE_ROWS), total: rows.length };
  }

  return browsingView({ load, label: "Show cases that contain", placeholder: "a scenario, a value, best" });
}
