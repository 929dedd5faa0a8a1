"use strict";

/**
 * Offers two campaigns to compare, and shows their comparison once the address names both.
 * @param {Visit} _visit
 */
async function comparePage(_visit, query = "") {
  const { rows } = await api.campaigns();
  const campaigns = rows.filter((state) => state.status !== "scheduled");
  const title = titleView("Compare", "Two campaigns, case by case.");
  if (campaigns.length < 2) return [title, emptyView("A comparison needs two campaigns, and there are not yet two.")];

  // By default the newest campaign is set against the one before it.
  const asked = new URLSearchParams(query);
  const newestFirst = campaigns.map((state) => `${state.campaign}`);
  const b = asked.get("b") ?? newestFirst[0];
  const a = asked.get("a") ?? newestFirst.filter((id) => id !== b)[0];
  const form = comparisonForm(campaignChooser(campaigns, a), campaignChooser(campaigns, b));
  if (!asked.has("a") || !asked.has("b")) return [title, form];

  /** @param {string} format */
  const pathOf = (format) => withQuery("comparison", { a, b, format });
  const report = await api.report(pathOf("table"));
  const downloads = element(
    "div",
    { class: "controls downloads" },
    "Download every case as",
    downloadButton("Excel", "comparison.xlsx", () => pathOf("xlsx")),
    downloadButton("CSV", "comparison.csv", () => pathOf("csv")),
  );
  return [titleView(report.title), form, findingsView(report), downloads];
}

/**
 * @param {CampaignState[]} campaigns
 * @param {string} chosenId
 */
function campaignChooser(campaigns, chosenId) {
  const options = campaigns.map((state) => {
    const option = new Option(`${state.campaign}: ${state.name}`, `${state.campaign}`);
    option.selected = option.value === chosenId;
    return option;
  });
  return element("select", {}, options);
}

/**
 * @param {HTMLSelectElement} a
 * @param {HTMLSelectElement} b
 */
function comparisonForm(a, b) {
  function compare() {
    location.hash = withQuery("#/compare", { a: a.value, b: b.value });
  }

  const button = element("button", { class: "primary" }, "Compare");
  return formView(compare, labelled("A, to measure from", a), labelled("B, to set against it", b), button);
}
