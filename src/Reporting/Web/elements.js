"use strict";

/**
 * Makes an element. A string child becomes a text node and is never parsed as HTML, so a user's name stays text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value === true) made.setAttribute(name, "");
    else if (value !== false && value != null) made.setAttribute(name, `${value}`);
  }
  made.append(...present(children));
  return made;
}

/**
 * Flattens children, and leaves out those that a condition made empty.
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function present(child) {
  if (Array.isArray(child)) return child.flatMap(present);
  return child ? [child] : [];
}

/**
 * @param {Element} container
 * @param {Child[]} children
 */
function setChildren(container, ...children) {
  container.replaceChildren(...present(children));
}

/**
 * A row of controls that acts within the page when it is submitted.
 * @param {() => void} act
 * @param {Child[]} controls
 */
function formView(act, ...controls) {
  const form = element("form", { class: "controls" }, controls);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
  return form;
}

/**
 * @param {string} label
 * @param {HTMLElement} field
 */
function labelled(label, field) {
  return element("label", { class: "wide" }, label, field);
}

/**
 * Says that there is nothing to show, and why.
 * @param {Child[]} words
 */
function emptyView(...words) {
  return element("p", { class: "empty" }, words);
}

/**
 * A remark in small print, or nothing if there is no text.
 * @param {string | null | undefined} text
 */
function noteView(text) {
  return text && element("p", { class: "note" }, text);
}

/** An error message that a screen reader announces. It is hidden while it is empty. */
function faultView(message = "") {
  return element("p", { class: "fault", role: "alert" }, message);
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : `${error}`;
}

/** @param {number} count */
function formatCount(count) {
  return count.toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  if (count === 1) return `1 ${noun}`;
  return `${formatCount(count)} ${noun}s`;
}
