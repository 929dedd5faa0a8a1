"use strict";

/**
 * @template Row
 * @param {Visit} visit
 * @param {List<Row>} list
 */
async function listPage(visit, list) {
  const body = element("div", { class: "list" });
  await watch(visit, list.load, ({ rows }, refresh) => {
    redraw(body, listView(list, rows, refresh), noteView(list.note?.(rows)));
  });
  return [titleView(list.title, list.subtitle), body];
}

/**
 * @template Row
 * @param {List<Row>} list
 * @param {Row[]} rows
 * @param {Refresh} refresh
 */
function listView({ columns, empty }, rows, refresh) {
  if (rows.length === 0) return emptyView(`${empty.words} `, element("code", {}, empty.command));

  const headings = columns.map(({ heading, kind = "text" }) => element("th", { scope: "col", class: kind }, heading));
  const rowViews = rows.map((row) => {
    // On a phone the headings are hidden, and each cell shows its own label.
    const cells = columns.map(({ heading, kind = "text", cell }) => {
      return element("td", { class: kind, "data-label": heading }, cell(row, refresh));
    });
    return element("tr", {}, cells);
  });
  return tableView(headings, rowViews);
}

/** @param {Visit} visit */
function campaignsPage(visit) {
  return listPage(visit, {
    title: "Campaigns",
    subtitle: "Newest first. Open one for its answer, charts and cases.",
    load: api.campaigns,
    empty: { words: "There are no campaigns yet. Send one with", command: "genbatch submit study.yaml" },
    note: (rows) => (rows.length === MOST_CAMPAIGNS ? `Only the newest ${MOST_CAMPAIGNS} are listed.` : ""),
    columns: [
      { heading: "No.", kind: "number", cell: (state) => `${state.campaign}` },
      { heading: "Name", cell: campaignLink },
      { heading: "Status", cell: (state) => statusView(state.status) },
      { heading: "Progress", cell: progressWithReason },
      { heading: "Submitted", kind: "text short", cell: (state) => timeText(state.created_at) },
      { heading: "Actions", kind: "actions", cell: steeringView },
    ],
  });
}

/** @param {CampaignState} state */
function campaignLink(state) {
  return element("a", { href: `#/campaigns/${state.campaign}` }, state.name);
}

/** @param {CampaignState} state */
function progressWithReason(state) {
  const reason = isActive(state) && state.reason;
  return [progressView(state), reason && element("small", {}, reason)];
}

/** @param {Visit} visit */
function workersPage(visit) {
  return listPage(visit, {
    title: "Workers",
    subtitle: "The machines that compute for this scheduler.",
    load: api.workers,
    empty: {
      words: "No worker is connected, so no campaign can move. Start one with",
      command: "genbatch worker --broker URL",
    },
    columns: [
      { heading: "Name", cell: (worker) => worker.name },
      { heading: "Threads", kind: "number", cell: (worker) => `${worker.threads}` },
      { heading: "Busy", kind: "number", cell: (worker) => `${worker.busy}` },
      { heading: "Version", cell: (worker) => worker.version },
      { heading: "State", cell: workerStatusView },
    ],
  });
}

/** @param {WorkerState} worker */
function workerStatusView(worker) {
  if (!worker.is_usable) return element("span", { class: "fault" }, "Gets no jobs: its version is not the scheduler's");
  return statusView(worker.busy > 0 ? "running" : "idle");
}

/** @param {Visit} visit */
function schedulesPage(visit) {
  return listPage(visit, {
    title: "Schedules",
    subtitle: "Campaigns that start later, or again and again. The next start is in your own time zone.",
    load: api.schedules,
    empty: {
      words: "Nothing is scheduled. To start a study tonight:",
      command: "genbatch submit study.yaml --at 22:00",
    },
    columns: [
      { heading: "No.", kind: "number", cell: (state) => `${state.campaign}` },
      { heading: "Name", cell: campaignLink },
      { heading: "Next start", cell: (state) => timeText(state.starts_at) },
      { heading: "Repeats", cell: (state) => (state.cron ? element("code", {}, state.cron) : "once") },
      { heading: "Window", cell: (state) => state.window ?? "any time" },
      { heading: "Time zone", cell: (state) => state.time_zone },
      { heading: "Actions", kind: "actions", cell: removeScheduleButton },
    ],
  });
}

/**
 * @param {CampaignState} schedule
 * @param {Refresh} refresh
 */
function removeScheduleButton({ campaign }, refresh) {
  async function remove() {
    if (!confirm(`Remove schedule ${campaign}? It will not start again.`)) return;
    await api.removeSchedule(campaign);
    await refresh();
  }
  return actionButton("Remove", remove, `Remove schedule ${campaign}`);
}
