// dom.js - small helpers. All that a user wrote enters the page as text nodes.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id Of an input, or of a select. */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/**
 * Tells of something that went wrong outside any command, until it is dismissed.
 * @param {string} message
 */
export function warn(message) {
    byId("warning-text").textContent = message;
    byId("warning").hidden = false;
}

/**
 * @param {string} name
 * @param {BlobPart[]} pieces
 */
export function download(name, pieces) {
    const MILLISECONDS_TO_SAVE = 60 * 1000;
    const href = URL.createObjectURL(new Blob(pieces, {type: "application/octet-stream"}));
    make("a", {href, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(href), MILLISECONDS_TO_SAVE);
}
