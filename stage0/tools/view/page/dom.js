// dom.js - small helpers. All that a user wrote enters the page through them, as text nodes.
"use strict";

/** @param {string} id */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className !== "")
        element.className = className;
    element.append(...children);
    return element;
}

/**
 * @param {string} className
 * @param {() => void} act
 * @param {...(Node | string)} children
 */
function makeButton(className, act, ...children) {
    const button = make("button", className, ...children);
    button.addEventListener("click", (event) => {
        event.stopPropagation();
        act();
    });
    return button;
}

/**
 * Like replaceChildren, but children that are in place keep their focus and scrolling.
 * @param {HTMLElement} box
 * @param {HTMLElement[]} children
 */
function holdOnly(box, children) {
    const held = box.children;
    if (held.length !== children.length || children.some((child, i) => child !== held[i]))
        box.replaceChildren(...children);
}

/** @param {number} number */
function withCommas(number) {
    return number.toLocaleString("en-US");
}

/** @param {number} count */
function countSteps(count) {
    return `${withCommas(count)} step${count === 1 ? "" : "s"}`;
}

/**
 * @param {number} number
 * @param {number} least
 * @param {number} most
 */
function clamp(number, least, most) {
    return Math.max(least, Math.min(number, most));
}

/**
 * At most `size` of the numbers below `count`, around `middle`.
 * @param {number} middle
 * @param {number} size
 * @param {number} count
 */
function numbersAround(middle, size, count) {
    const length = Math.min(size, count);
    const first = clamp(middle - Math.floor(size / 2), 0, count - length);
    return Array.from({length}, (_, i) => first + i);
}

/**
 * How far to scroll along one axis so that [start, end] lies in [low, high]. What is already well
 * inside stays still; what is not comes to the middle, or shows its start if it is too long.
 * @param {number} start
 * @param {number} end
 * @param {number} low
 * @param {number} high
 */
function scrollNeeded(start, end, low, high) {
    const spare = high - low - (end - start);
    const margin = clamp(spare / 2, 0, (high - low) / 8);
    if (start >= low + margin && end <= high - margin)
        return 0;
    return start - low - Math.max(spare / 2, 0);
}

/**
 * Scrolls `box` to show `parts`, or the first of them if they do not fit together.
 * @param {HTMLElement} box
 * @param {Element[]} parts
 * @param {boolean} [alsoSideways]
 */
function reveal(box, parts, alsoSideways = false) {
    if (parts.length === 0)
        return;
    const frame = box.getBoundingClientRect();
    const bounds = parts.map((part) => part.getBoundingClientRect());
    /**
     * @param {"top" | "left"} start
     * @param {"bottom" | "right"} end
     */
    const along = (start, end) => {
        const low = Math.min(...bounds.map((bound) => bound[start]));
        const high = Math.max(...bounds.map((bound) => bound[end]));
        return high - low <= frame[end] - frame[start]
            ? scrollNeeded(low, high, frame[start], frame[end])
            : scrollNeeded(bounds[0][start], bounds[0][end], frame[start], frame[end]);
    };
    box.scrollBy(alsoSideways ? along("left", "right") : 0, along("top", "bottom"));
}
