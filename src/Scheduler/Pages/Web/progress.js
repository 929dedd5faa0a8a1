"use strict";

const PACE_WINDOW_MS = 60_000;
const MINUTE_S = 60;
const HOUR_S = 60 * MINUTE_S;
const DAY_S = 24 * HOUR_S;

/**
 * Each running campaign's recent progress, from which its pace is taken.
 * @type {Map<number, ProgressSample[]>}
 */
const samplesByCampaign = new Map();

/** @param {CampaignState} state */
function isActive(state) {
  return state.status === "running" || state.status === "queued";
}

/** @param {CampaignStatus | "idle"} status */
function statusView(status) {
  return element("span", { class: `status ${status}` }, status);
}

/** @param {CampaignState} state */
function casesText(state) {
  let text = counted(Math.max(state.cases_total, state.cases_done), "case");
  if (state.cases_done < state.cases_total) text = `${formatCount(state.cases_done)} of ${text}`;
  if (state.cases_failed > 0) text += `, ${formatCount(state.cases_failed)} failed`;
  return text;
}

/** @param {CampaignState} state */
function progressView(state) {
  if (state.status === "scheduled") return state.starts_at && `Starts ${timeText(state.starts_at)}`;
  if (!isActive(state) && state.status !== "paused") return casesText(state);

  const words = [`${Math.floor(100 * state.fraction)}%`, casesText(state)];
  const leftS = secondsLeft(recordProgress(state));
  if (leftS !== null) words.push(`about ${durationText(leftS)} left`);
  const bar = element("progress", { value: state.fraction, "aria-label": "Work done" });
  return element("span", { class: "progress" }, bar, words.join(" · "));
}

/**
 * Adds a campaign's present progress to its samples, and gives those that show its pace.
 * @param {CampaignState} state
 */
function recordProgress(state) {
  const nowMs = performance.now();
  // The pace from before a pause or a hold-up says nothing about the pace after it.
  const isMoving = state.status === "running" && !state.reason;
  if (!isMoving) samplesByCampaign.delete(state.campaign);

  // The last two samples are kept however old they are, so that a slow campaign still has a pace.
  const earlier = samplesByCampaign.get(state.campaign) ?? [];
  const samples = earlier.filter(({ timeMs }, place) => nowMs - timeMs < PACE_WINDOW_MS || place >= earlier.length - 2);

  // Work that was already stored is counted at once, so the pace is taken only once a job has run.
  const hasMoved = state.fraction !== samples.at(-1)?.fraction;
  if (state.jobs_done > 0 && hasMoved) samples.push({ timeMs: nowMs, fraction: state.fraction });
  samplesByCampaign.set(state.campaign, samples);
  return samples;
}

/**
 * Null until the samples show some progress.
 * @param {ProgressSample[]} samples
 */
function secondsLeft(samples) {
  const first = samples.at(0);
  const last = samples.at(-1);
  if (!first || !last || last.fraction <= first.fraction) return null;
  const elapsedS = (last.timeMs - first.timeMs) / 1000;
  return (elapsedS * (1 - last.fraction)) / (last.fraction - first.fraction);
}

/** @param {number} seconds */
function durationText(seconds) {
  if (seconds < 2 * MINUTE_S) return `${Math.ceil(seconds)} s`;
  if (seconds < 2 * HOUR_S) return `${Math.round(seconds / MINUTE_S)} min`;
  if (seconds < 2 * DAY_S) return `${(seconds / HOUR_S).toFixed(1)} h`;
  return `${formatCount(Math.round(seconds / DAY_S))} days`;
}

/**
 * A time in the reader's own zone.
 * @param {string | null} stamp
 */
function timeText(stamp) {
  if (!stamp) return "";
  return new Date(stamp).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/**
 * The buttons that make sense in a campaign's state.
 * @param {CampaignState} state
 * @param {Refresh} refresh
 */
function steeringView(state, refresh) {
  /**
   * @param {"Pause" | "Resume" | "Cancel" | "Retry"} verb
   * @param {string} [question] To be confirmed first.
   */
  function steeringButton(verb, question) {
    async function steer() {
      if (question && !confirm(question)) return;
      await api.steer(state.campaign, verb.toLowerCase());
      await refresh();
    }
    return actionButton(verb, steer, `${verb} campaign ${state.campaign}`);
  }

  const cancel = steeringButton("Cancel", `Cancel campaign ${state.campaign}? What is stored is kept.`);
  switch (state.status) {
    case "queued":
    case "running":
      return [steeringButton("Pause"), cancel];
    case "paused":
      return [steeringButton("Resume"), cancel];
    case "scheduled":
      return [cancel];
    case "failed":
    case "cancelled":
      return [!state.cron && steeringButton("Retry")];
    case "completed":
      return [];
  }
}
