"use strict";

const PAGE_ROWS = 25;

/** A table of cases that is filtered, sorted and read page by page. */
class CaseBrowser {
  /**
   * What is on show. It changes only once the cases for a new selection have loaded.
   * @type {CaseSelection}
   */
  selection = { filter: "", key: null, isDescending: false, skip: 0 };

  #source;
  #filterField;
  #table = element("div");
  #note = element("div");
  #fault = faultView();
  #range = element("span", { role: "status" });
  #previous = element("button", { type: "button", click: () => this.#turnPage(-PAGE_ROWS) }, "Previous");
  #next = element("button", { type: "button", click: () => this.#turnPage(PAGE_ROWS) }, "Next");
  #latestRequest = 0;

  /** @param {CaseSource} source */
  constructor(source) {
    this.#source = source;
    this.#filterField = element("input", {
      type: "search",
      placeholder: source.filterExample,
      spellcheck: "false",
      autocomplete: "off",
    });
    const controls = [labelled(source.filterLabel, this.#filterField), element("button", {}, "Filter")];
    const form = formView(() => this.#filter(), controls);
    const pager = element("div", { class: "pager" }, this.#range, this.#previous, this.#next);
    this.view = element("div", {}, form, this.#fault, this.#table, pager, this.#note);
    this.refresh();
  }

  refresh() {
    this.#select({});
  }

  focus() {
    this.#filterField.focus();
  }

  #filter() {
    this.#select({ filter: this.#filterField.value.trim(), skip: 0 });
  }

  /** @param {number} rows */
  #turnPage(rows) {
    this.#select({ skip: this.selection.skip + rows });
  }

  /** @param {string} key */
  #sortBy(key) {
    const isAscendingNow = this.selection.key === key && !this.selection.isDescending;
    this.#select({ key, isDescending: isAscendingNow, skip: 0 });
  }

  /**
   * Answers may come out of order, so only the answer to the latest request is shown.
   * @param {Partial<CaseSelection>} change
   */
  async #select(change) {
    const wanted = { ...this.selection, ...change };
    this.#latestRequest += 1;
    const request = this.#latestRequest;
    try {
      const page = await this.#source.load(wanted);
      if (request !== this.#latestRequest) return;
      this.selection = wanted;
      this.#showTable(page);
      this.#showPager(page.total);
      setChildren(this.#note, noteView(page.note));
      this.#fault.textContent = "";
    } catch (error) {
      if (request === this.#latestRequest) this.#fault.textContent = messageOf(error);
    }
  }

  /** @param {CasePage} page */
  #showTable({ grid, rows, total }) {
    const { filter, key, isDescending } = this.selection;
    if (total === 0) {
      setChildren(this.#table, emptyView(filter ? "No case matches the filter." : "No case is stored yet."));
      return;
    }

    // A reader who sorts by keyboard keeps the focus on that heading.
    const focusedKey = this.#sortButtons().find((button) => button === document.activeElement)?.dataset.key;
    const sorting = { key, isDescending, sortBy: this.#sortBy.bind(this) };
    setChildren(this.#table, gridView(grid, { rows, sorting, linkTo: this.#source.linkTo }));
    const sameButton = this.#sortButtons().find((button) => button.dataset.key === focusedKey);
    sameButton?.focus();
  }

  #sortButtons() {
    return [...this.#table.querySelectorAll("button")];
  }

  /** @param {number} total */
  #showPager(total) {
    const first = this.selection.skip + 1;
    const last = Math.min(total, this.selection.skip + PAGE_ROWS);
    const isOnePage = total <= PAGE_ROWS;
    const range = isOnePage ? "" : `${formatCount(first)} to ${formatCount(last)} of `;
    this.#range.textContent = range + counted(total, "case");
    this.#previous.disabled = first === 1;
    this.#next.disabled = last === total;
    this.#previous.hidden = isOnePage;
    this.#next.hidden = isOnePage;
  }
}

/**
 * The cases of a table that is all in the page, as in a report file. They are filtered and sorted as they are shown.
 * @param {Grid} grid
 * @returns {CaseSource}
 */
function casesInGrid(grid) {
  /** @type {string[]} */
  const searchedLines = [];

  /** @param {number} row */
  function searchedLine(row) {
    searchedLines[row] ??= searchable(grid.columns.map((column) => column.cells[row]).join(" "));
    return searchedLines[row];
  }

  /** @param {CaseSelection} selection */
  function load({ filter, key, isDescending, skip }) {
    const words = searchable(filter).split(/\s+/).filter(Boolean);
    const rows = allRowsOf(grid).filter((row) => words.every((word) => searchedLine(row).includes(word)));
    const sortedColumn = grid.columns.find((column) => column.key === key);
    if (sortedColumn) rows.sort(rowOrder(sortedColumn, isDescending));
    return { grid, rows: rows.slice(skip, skip + PAGE_ROWS), total: rows.length };
  }

  return { load, filterLabel: "Show cases that contain", filterExample: "a scenario, a value, best" };
}

/**
 * A filter ignores letter case, and the commas in numbers.
 * @param {string} text
 */
function searchable(text) {
  return text.replaceAll(",", "").toLowerCase();
}

/**
 * Compares two rows by a column. A case with no figure goes last in either direction.
 * @param {GridColumn} column
 * @param {boolean} isDescending
 * @returns {(a: number, b: number) => number}
 */
function rowOrder(column, isDescending) {
  const values = column.is_text ? column.cells : column.cells.map(figureIn);
  const direction = isDescending ? -1 : 1;
  return (a, b) => {
    const lacksFigure = Number.isNaN(values[a]);
    if (lacksFigure !== Number.isNaN(values[b])) return lacksFigure ? 1 : -1;
    if (values[a] < values[b]) return -direction;
    if (values[a] > values[b]) return direction;
    return 0;
  };
}

/**
 * The number that a cell shows, or NaN.
 * @param {string} cell
 */
function figureIn(cell) {
  if (cell === "none seen") return 0;
  return parseFloat(cell.replace(/[,≥≈]/g, ""));
}
