"use strict";

const MOST_VIEW_BUTTONS = 5;
const LONGEST_BUTTON_LETTERS = 29;

/**
 * The elements of a whole report.
 * @param {ReportDocument} report
 */
function reportView(report) {
  return present([titleView(report.title, report.subtitle), findingsView(report)]);
}

/**
 * @param {string} title
 * @param {string} [subtitle]
 */
function titleView(title, subtitle) {
  const heading = element("h1", { tabindex: -1 }, title);
  return element("header", {}, heading, subtitle && element("p", { class: "subtitle" }, subtitle));
}

/**
 * All of a report but its title.
 * @param {ReportDocument} report
 * @param {CaseLink} [linkTo]
 */
function findingsView(report, linkTo) {
  const sections = report.sections.map((section) => sectionView(section, linkTo));
  return [answerView(report.answer), cautionsView(report.cautions), sections];
}

/** @param {string[]} sentences */
function answerView([first, ...more]) {
  if (!first) return null;
  const rest = more.length > 0 && element("p", {}, more.join(" "));
  return element("div", { class: "answer" }, element("p", { class: "first" }, first), rest);
}

/** @param {string[]} cautions */
function cautionsView(cautions) {
  if (cautions.length === 0) return null;
  const heading = element("h2", {}, "Before you rely on this");
  const items = cautions.map((caution) => element("li", {}, caution));
  return element("aside", { class: "cautions" }, heading, element("ul", {}, items));
}

/**
 * @param {Section} section
 * @param {CaseLink} [linkTo]
 */
function sectionView(section, linkTo) {
  const hasFacts = section.facts.length > 0;
  const opening = element(
    "div",
    { class: "together" },
    section.title && element("h2", {}, section.title),
    section.lead && element("p", {}, section.lead),
    hasFacts && element("dl", { class: "facts" }, section.facts.map(factView)),
    section.views.length > 0 && chartChooser(section.views),
  );
  const table = sectionTable(section, linkTo);
  const kind = section.title ? "chapter" : "headline";
  return element("section", { class: hasFacts && kind }, opening, table, noteView(section.notes.join(" ")));
}

/**
 * @param {Section} section
 * @param {CaseLink} [linkTo]
 */
function sectionTable({ title, table }, linkTo) {
  if (!table) return null;
  if (title === "Cases" && allRowsOf(table).length > 1) return new CaseBrowser(casesInGrid(table)).view;
  return gridView(table, { linkTo });
}

/** @param {Fact} fact */
function factView({ label, value, unit }) {
  const [figure, error] = value.split(" ± ");
  const errorView = error && [" ", element("span", {}, `± ${error}`)];
  const definition = element("dd", {}, element("strong", {}, figure), errorView, element("small", {}, unit));
  return element("div", {}, element("dt", {}, label), definition);
}

/**
 * Shows one view's charts at a time. On paper the controls are hidden, and a caption names the view that was chosen.
 * @param {ChartView[]} views
 */
function chartChooser(views) {
  const hasChoice = views.length > 1;
  const charts = element("div");
  const caption = element("p", { class: hasChoice ? "caption printed" : "caption" });
  const buttons = views.map(({ label }, place) => {
    return element("button", { type: "button", click: () => show(place) }, label);
  });
  const options = views.map(({ label }) => new Option(label));
  const list = element("select", { "aria-label": "Show" }, options);
  list.addEventListener("change", () => show(list.selectedIndex));

  /** @param {number} chosen */
  function show(chosen) {
    const view = views[chosen];
    buttons.forEach((button, place) => button.setAttribute("aria-pressed", `${place === chosen}`));
    // A shaded chart's legend already says what it shows.
    caption.textContent = view.charts[0].shade ? "" : view.label;
    setChildren(charts, chartsView(view.charts));
  }

  show(0);
  const areLabelsShort = views.every(({ label }) => label.length <= LONGEST_BUTTON_LETTERS);
  const controls = views.length <= MOST_VIEW_BUTTONS && areLabelsShort ? buttons : list;
  return [hasChoice && element("div", { class: "controls choices" }, controls), caption, charts];
}
