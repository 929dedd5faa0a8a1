"use strict";

/**
 * The groups of an address's pattern are passed to its page.
 * @type {{ pattern: RegExp, page: Page }[]}
 */
const ROUTES = [
  { pattern: /^(?:#\/?(?:campaigns)?)?$/, page: campaignsPage },
  { pattern: /^#\/campaigns\/(\d+)$/, page: campaignPage },
  { pattern: /^#\/campaigns\/(\d+)\/cases\/(\d+)$/, page: casePage },
  { pattern: /^#\/compare(\?.*)?$/, page: comparePage },
  { pattern: /^#\/workers$/, page: workersPage },
  { pattern: /^#\/schedules$/, page: schedulesPage },
];

/** @type {Visit} */
let currentVisit = { isCurrent: false };

/** Ends the visit to the page that is on show, and begins another. */
function startVisit() {
  currentVisit.isCurrent = false;
  currentVisit = { isCurrent: true };
  showTrouble("");
  pageElement("#sign-out").hidden = !token.get();
  return currentVisit;
}

/** Shows the page that the address names. */
async function route() {
  if (token.isNeeded && !token.get()) {
    askForToken("");
    return;
  }
  const visit = startVisit();
  markCurrentLink();
  pageElement("main").setAttribute("aria-busy", "true");
  const content = await pageAt(location.hash, visit).catch(errorPage);
  if (visit.isCurrent) showPage(content);
}

/**
 * @param {string} address
 * @param {Visit} visit
 */
async function pageAt(address, visit) {
  for (const { pattern, page } of ROUTES) {
    const match = address.match(pattern);
    if (match) return page(visit, ...match.slice(1));
  }
  throw new ApiError(404, "There is no such page.");
}

function markCurrentLink() {
  const section = location.hash.match(/^#\/\w+/)?.[0] ?? "#/campaigns";
  for (const link of pageElement("nav").querySelectorAll("a")) {
    link.ariaCurrent = link.hash === section ? "page" : null;
  }
}

/**
 * @param {Child} content
 * @param {HTMLElement} [focused] By default the title, so that a keyboard or a screen reader starts at the top.
 */
function showPage(content, focused) {
  const main = pageElement("main");
  setChildren(main, content);
  main.removeAttribute("aria-busy");
  const title = pageElement("main h1");
  document.title = `${title.textContent} · GenBatch`;
  scrollTo(0, 0);
  (focused ?? title).focus({ preventScroll: true });
}

/** @param {unknown} error */
function errorPage(error) {
  const isMissing = hasStatus(error, 404);
  const tryAgain = !isMissing && element("button", { type: "button", class: "primary", click: route }, "Try again");
  const allCampaigns = element("a", { href: "#/campaigns", class: "button" }, "All campaigns");
  return [
    titleView(isMissing ? "Not found" : "This page cannot be shown"),
    element("p", { class: "empty", role: "alert" }, messageOf(error)),
    element("div", { class: "controls" }, tryAgain, allCampaigns),
  ];
}

/**
 * Forgets the token, and shows the sign-in page.
 * @param {string} reason Empty unless a token was refused.
 */
function askForToken(reason) {
  token.forget();
  startVisit();
  const field = element("input", {
    type: "password",
    required: true,
    pattern: "\\s*[!-~]+\\s*",
    autocomplete: "current-password",
  });

  function signIn() {
    token.set(field.value.trim());
    route();
  }

  const title = titleView(
    "Sign in",
    "This scheduler needs its token: the GENBATCH_TOKEN that it was started with. It is kept until this tab closes.",
  );
  const form = formView(signIn, labelled("Token", field), element("button", { class: "primary" }, "Sign in"));
  showPage(element("div", { class: "sign-in" }, title, form, faultView(reason)), field);
}

pageElement("#sign-out").addEventListener("click", () => askForToken(""));
addEventListener("hashchange", route);
route();
