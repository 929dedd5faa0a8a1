"use strict";

const MOST_VIEW_BUTTONS = 5;

/** The elements of a whole report. A page may pass `linkTo`, which gives the address of a case. */
function reportView(report, options = {}) {
  return present([titleView(report.title, report.subtitle), findingsView(report, options)]);
}

function titleView(title, subtitle) {
  return element("header", {}, element("h1", { tabindex: -1 }, title), subtitle && element("p", { class: "subtitle" }, subtitle));
}

function findingsView(report, options = {}) {
  const [answer, ...more] = report.answer;
  return present([
    answer && element(
      "div", { class: "answer" }, element("p", { class: "first" }, answer), more.length > 0 && element("p", {}, more.join(" "))),
    report.cautions.length > 0 && element("aside", { class: "cautions" },
      element("h2", {}, "Before you rely on this"),
      element("ul", {}, report.cautions.map((caution) => element("li", {}, caution)))),
    report.sections.map((section) => sectionView(section, options)),
  ]);
}

function sectionView(section, options) {
  const isBrowsed = section.title === "Cases" && section.table.columns[0].cells.length > 1;
  return element("section", { class: section.facts.length > 0 && (section.title ? "chapter" : "headline") },
    element("div", { class: "together" },
      section.title && element("h2", {}, section.title),
      section.lead && element("p", {}, section.lead),
      section.facts.length > 0 && element("dl", { class: "facts" }, section.facts.map(factView)),
      section.views.length > 0 && viewsView(section.views)),
    section.table && (isBrowsed ? heldCases(section.table) : gridView(section.table, options)),
    section.notes.length > 0 && element("p", { class: "note" }, section.notes.join(" ")));
}

function factView({ label, value, unit }) {
  const [figure, error] = value.split(" ± ");
  return element("div", {}, element("dt", {}, label),
    element("dd", {}, element("strong", {}, figure), error && [" ", element("span", {}, `± ${error}`)], element("small", {}, unit)));
}

/** Charts, with a way to choose among them. Paper shows the choice that was made. */
function viewsView(views) {
  const charts = element("div");
  const caption = element("p", { class: views.length > 1 ? "caption printed" : "caption" });
  const buttons = views.map((view, place) => element("button", { type: "button", click: () => show(place) }, view.label));
  const list =
    element("select", { "aria-label": "Show", change: () => show(list.selectedIndex) }, views.map(({ label }) => new Option(label)));

  function show(chosen) {
    buttons.forEach((button, place) => button.setAttribute("aria-pressed", place === chosen));
    caption.textContent = views[chosen].charts[0].shade ? "" : views[chosen].label;
    charts.replaceChildren(...chartsView(views[chosen].charts));
  }

  show(0);
  const isShort = views.length <= MOST_VIEW_BUTTONS && views.every(({ label }) => label.length < 30);
  return [views.length > 1 && element("div", { class: "controls choices" }, isShort ? buttons : list), caption, charts];
}
