"use strict";

const MOST_CAMPAIGNS = 200;

/** The token lasts as long as the tab, and goes only into a header: never into an address or a cookie. */
const token = {
  isNeeded: document.body.dataset.needsToken === "yes",
  get: () => sessionStorage.getItem("token"),
  /** @param {string} value */
  set: (value) => sessionStorage.setItem("token", value),
  forget: () => sessionStorage.removeItem("token"),
};

/** The scheduler refused a request, or did not answer. */
class ApiError extends Error {
  /**
   * @param {number} status 0 if there was no answer.
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {unknown} error
 * @param {number} status
 */
function hasStatus(error, status) {
  return error instanceof ApiError && error.status === status;
}

/**
 * Gives a successful response, or throws an `ApiError`.
 * @param {string} path Relative to /api/.
 */
async function request(path, method = "GET") {
  const sentToken = token.get();
  const headers = new Headers();
  if (sentToken) headers.set("Authorization", `Bearer ${sentToken}`);
  const response = await fetch(`api/${path}`, { method, headers, cache: "no-store" }).catch(() => {
    throw new ApiError(0, "The scheduler does not answer.");
  });
  if (response.ok) return response;

  // A late refusal of an earlier token must not wipe out what has been typed since.
  if (response.status === 401 && sentToken === token.get()) {
    askForToken(sentToken ? "The scheduler did not accept that token." : "");
  }
  /** @type {ApiProblem} */
  const problem = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The scheduler answered ${response.status} ${response.statusText}.`;
  throw new ApiError(response.status, message);
}

/**
 * The JSON is taken on trust to be of the type that the caller declares, so only `api` calls this.
 * @template Answer
 * @param {string} path
 * @returns {Promise<Answer>}
 */
async function requestJson(path, method = "GET") {
  const response = await request(path, method);
  return response.json();
}

/** The requests that the pages make, each with the type of its answer. */
const api = {
  /** @type {() => Promise<Listing<CampaignState>>} */
  campaigns: () => requestJson(`campaigns?top=${MOST_CAMPAIGNS}`),

  /** @type {(id: string) => Promise<CampaignState>} */
  campaign: (id) => requestJson(`campaigns/${id}`),

  /** @type {(id: number, verb: string) => Promise<CampaignState>} */
  steer: (id, verb) => requestJson(`campaigns/${id}/${verb}`, "POST"),

  /** @type {() => Promise<Listing<WorkerState>>} */
  workers: () => requestJson("workers"),

  /** @type {() => Promise<Listing<CampaignState>>} */
  schedules: () => requestJson("schedules"),

  /** @type {(id: number) => Promise<CampaignState>} */
  removeSchedule: (id) => requestJson(`schedules/${id}`, "DELETE"),

  /** @type {(path: string) => Promise<ReportDocument>} */
  report: (path) => requestJson(path),
};

/**
 * Adds a query to a path, leaving out the values that are empty or 0.
 * @param {string} path
 * @param {Record<string, string | number | null>} values
 */
function withQuery(path, values) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    if (value) query.append(name, `${value}`);
  }
  return `${path}?${query}`;
}
