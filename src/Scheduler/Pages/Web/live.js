"use strict";

const POLL_MS = 1000;
const DOWNLOAD_LIFE_MS = 60_000;

/**
 * Finds an element that the page is known to have.
 * @param {string} selector
 */
function pageElement(selector) {
  const found = document.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`The page has no ${selector}.`);
  return found;
}

/**
 * Shows a message in a banner above the page. An empty message hides the banner.
 * @param {string} message
 */
function showTrouble(message) {
  pageElement("#trouble").textContent = message;
}

/**
 * Shows a document now, and again whenever it changes, until the visit ends. It outlasts a restart of the scheduler.
 * @template State
 * @param {Visit} visit
 * @param {() => Promise<State>} load
 * @param {(state: State, refresh: Refresh) => void} show
 * @returns {Promise<void>} Settles once the document has first been shown, or could not be loaded.
 */
async function watch(visit, load, show) {
  let shownJson = "";
  let latestRequest = 0;

  async function refresh() {
    latestRequest += 1;
    const thisRequest = latestRequest;
    const state = await load();
    if (!visit.isCurrent || thisRequest !== latestRequest) return;
    const json = JSON.stringify(state);
    if (json === shownJson) return;
    shownJson = json;
    show(state, refresh);
  }

  await refresh();
  keepRefreshing(visit, refresh);
}

/**
 * @param {Visit} visit
 * @param {Refresh} refresh
 */
async function keepRefreshing(visit, refresh) {
  let hasFailed = false;
  while (visit.isCurrent) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (!visit.isCurrent || document.hidden) continue;
    try {
      await refresh();
      // The banner may hold a button's error instead, which must stay until it has been read.
      if (visit.isCurrent && hasFailed) showTrouble("");
      hasFailed = false;
    } catch (error) {
      if (visit.isCurrent) showTrouble(`${messageOf(error)} What is shown may be out of date.`);
      hasFailed = true;
    }
  }
}

/**
 * Redraws part of a page, keeping its table's scroll position and the keyboard's focus.
 * @param {HTMLElement} container
 * @param {Child[]} children
 */
function redraw(container, ...children) {
  const focused = document.activeElement;
  const focusedPlace = controlsIn(container).findIndex((control) => control === focused);
  const scrolledPx = container.querySelector(".scroll")?.scrollLeft ?? 0;
  setChildren(container, children);
  container.querySelector(".scroll")?.scrollTo(scrolledPx, 0);
  if (focusedPlace < 0) return;

  // A link is found again by its address, since a new row may have moved it.
  const controls = controlsIn(container);
  const address = focused?.getAttribute("href");
  const sameLink = controls.find((control) => address && control.getAttribute("href") === address);
  const successor = sameLink ?? controls.at(focusedPlace);
  successor?.focus({ preventScroll: true });
}

/** @param {HTMLElement} container */
function controlsIn(container) {
  const controls = [...container.querySelectorAll("a, button, [tabindex]")];
  return controls.filter((control) => control instanceof HTMLElement);
}

/**
 * A button for something that takes a request, and may be refused.
 * @param {string} text
 * @param {() => Promise<void>} act
 * @param {string} [spokenLabel] For a screen reader, if the text alone does not say what is acted on.
 */
function actionButton(text, act, spokenLabel) {
  let isBusy = false;

  async function click() {
    if (isBusy) return;
    isBusy = true;
    showTrouble("");
    try {
      await act();
    } catch (error) {
      // A refused token has already led to the sign-in page, which says so.
      showTrouble(hasStatus(error, 401) ? "" : messageOf(error));
    }
    isBusy = false;
  }

  return element("button", { type: "button", click, "aria-label": spokenLabel }, text);
}

/**
 * A plain link could not carry the token, so the file is fetched first.
 * @param {string} text
 * @param {string} fileName
 * @param {() => string} currentPath
 */
function downloadButton(text, fileName, currentPath) {
  return actionButton(text, async () => {
    const response = await request(currentPath());
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
  });
}
