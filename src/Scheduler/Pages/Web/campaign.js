"use strict";

// Findings cost the scheduler work. The next request waits this many times as long as the last one took, so that
// watching a campaign never slows it much.
const FINDINGS_WAIT_FACTOR = 20;
const LEAST_FINDINGS_WAIT_MS = 5000;

/** A campaign's answer and charts, which are worked out again as its cases come in. */
class LiveFindings {
  view = element("div", {}, emptyView("Working out the findings…"));

  #id;
  #shownJson = "";

  /**
   * The campaign's state at the latest request, and the earliest time for the next.
   * @type {{ state: CampaignState, nextAtMs: number } | null}
   */
  #latestRequest = null;

  /** @param {string} id */
  constructor(id) {
    this.#id = id;
  }

  get hasStarted() {
    return this.#latestRequest !== null;
  }

  /**
   * A new status calls for new findings at once. More cases do so only after the wait.
   * @param {CampaignState} state
   */
  areDue(state) {
    const latest = this.#latestRequest;
    if (!latest || state.status !== latest.state.status) return true;
    return state.cases_done !== latest.state.cases_done && performance.now() >= latest.nextAtMs;
  }

  /** @param {CampaignState} state */
  async refresh(state) {
    const startMs = performance.now();
    const thisRequest = { state, nextAtMs: Infinity };
    this.#latestRequest = thisRequest;
    try {
      const report = await api.report(`campaigns/${this.#id}/report?format=json`);
      if (this.#latestRequest === thisRequest) this.#show(report);
    } catch (error) {
      if (this.#latestRequest === thisRequest) this.#showFault(error);
    }
    const tookMs = performance.now() - startMs;
    thisRequest.nextAtMs = performance.now() + Math.max(LEAST_FINDINGS_WAIT_MS, FINDINGS_WAIT_FACTOR * tookMs);
  }

  /**
   * Findings that have not changed are left alone, so that the reader's choice of chart stays.
   * @param {ReportDocument} report
   */
  #show(report) {
    const json = JSON.stringify([report.answer, report.cautions, report.sections]);
    if (json === this.#shownJson) return;
    this.#shownJson = json;
    setChildren(this.view, findingsView(report, caseLinkOf(this.#id)));
  }

  /** @param {unknown} error */
  #showFault(error) {
    this.#shownJson = "";
    setChildren(this.view, faultView(messageOf(error)));
  }
}

/**
 * @param {Visit} visit
 * @param {string} id
 */
async function campaignPage(visit, id) {
  const standing = element("div", { class: "standing" });
  const findings = new LiveFindings(id);
  const cases = new CaseBrowser(casesOnScheduler(id));
  let name = "";

  /**
   * @param {CampaignState} state
   * @param {Refresh} refresh
   */
  function show(state, refresh) {
    name = state.name;
    redraw(standing, standingView(state, refresh));
    if (!findings.areDue(state)) return;
    // The browser loads its first page by itself.
    if (findings.hasStarted) cases.refresh();
    findings.refresh(state);
  }

  await watch(visit, () => api.campaign(id), show);
  const title = titleView(name, `Campaign ${id}`);
  return [title, standing, campaignControls(id, cases), findings.view, casesSection(id, cases)];
}

/**
 * @param {CampaignState} state
 * @param {Refresh} refresh
 */
function standingView(state, refresh) {
  const progress = element("span", {}, progressView(state));
  const reason = state.status !== "paused" && noteView(state.reason);
  return [statusView(state.status), progress, steeringView(state, refresh), reason];
}

/**
 * @param {string} id
 * @param {CaseBrowser} cases
 */
function campaignControls(id, cases) {
  return element(
    "div",
    { class: "controls" },
    element("button", { type: "button", click: () => cases.focus() }, "Go to the cases"),
    downloadButton("Download report", `campaign-${id}.html`, () => `campaigns/${id}/report`),
    downloadButton("Download study", `campaign-${id}.zip`, () => `campaigns/${id}/export`),
    element("a", { href: `#/compare?b=${id}`, class: "button" }, "Compare with…"),
  );
}

/**
 * @param {string} id
 * @param {CaseBrowser} cases
 */
function casesSection(id, cases) {
  /**
   * @param {string} text
   * @param {string} format
   */
  function formatButton(text, format) {
    const currentPath = () => withQuery(`campaigns/${id}/results`, { format, ...queryOf(cases.selection) });
    return downloadButton(text, `campaign-${id}.${format}`, currentPath);
  }

  const buttons = [formatButton("Excel", "xlsx"), formatButton("CSV", "csv"), formatButton("JSON", "json")];
  const downloads = element("div", { class: "controls downloads" }, "Download the filtered cases as", buttons);
  return element("section", { class: "chapter" }, element("h2", {}, "Cases"), cases.view, downloads);
}

/**
 * The scheduler filters and sorts, so a million cases cost the browser no more than a page of them.
 * @param {string} id
 * @returns {CaseSource}
 */
function casesOnScheduler(id) {
  /** @param {CaseSelection} selection */
  async function load(selection) {
    const query = { format: "page", top: PAGE_ROWS, skip: selection.skip, ...queryOf(selection) };
    const report = await api.report(withQuery(`campaigns/${id}/results`, query));
    const { table, notes } = report.sections[0];
    if (!table) throw new Error("The scheduler sent no table of cases.");
    return { grid: table, total: table.total ?? 0, note: notes.join(" ") };
  }

  return {
    load,
    filterLabel: "Show cases where",
    filterExample: "lole_h < 2.4 and scenario = 'base'",
    linkTo: caseLinkOf(id),
  };
}

/** @param {CaseSelection} selection */
function queryOf({ filter, key, isDescending }) {
  return { where: filter, sort: isDescending ? `${key} desc` : key };
}

/**
 * @param {string} id
 * @returns {CaseLink}
 */
function caseLinkOf(id) {
  return (caseNumber) => `#/campaigns/${id}/cases/${caseNumber}`;
}

/**
 * @param {Visit} _visit
 * @param {string} id
 * @param {string} caseNumber
 */
async function casePage(_visit, id, caseNumber) {
  const report = await api.report(`campaigns/${id}/cases/${caseNumber}`);
  const back = element("a", { href: `#/campaigns/${id}` }, `← Campaign ${id}`);
  const fileName = `campaign-${id}-case-${caseNumber}.json`;
  const download = downloadButton("Download as JSON", fileName, () => `campaigns/${id}/results?case=${caseNumber}`);
  return [element("p", { class: "back" }, back), reportView(report), element("div", { class: "controls" }, download)];
}
