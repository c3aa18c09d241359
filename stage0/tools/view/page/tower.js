// tower.js - a slider for each level. The program's spans the whole run, and each one below spans
// the steps that carry out the current step of the one above.
"use strict";

/** @typedef {{first: number, last: number}} Span */

/** @param {number} number */
function levelName(number) {
    return `${number} · ${number === 0 ? "program" : "stage1"}`;
}

class TowerRow {
    /**
     * @param {Level} level
     * @param {(level: number, step: number) => void} go
     */
    constructor(level, go) {
        this.level = level;
        this.slider = document.createElement("input");
        this.slider.type = "range";
        this.slider.setAttribute("aria-label", `Steps of ${levelName(level.number)}`);
        const goHere = () => go(level.number, Number(this.slider.value));
        this.slider.addEventListener("input", goHere);
        this.count = make("span", "count");
        this.headline = make("span", "headline");
        this.element = make("div", "level", makeButton("name", goHere, levelName(level.number)),
            this.slider, this.count, this.headline);
    }

    /**
     * @param {Span} span
     * @param {number} step NONE if this level is not open.
     * @param {boolean} isShown Whether the rest of the page shows this level.
     */
    show({first, last}, step, isShown) {
        const isOpen = step !== NONE;
        this.element.classList.toggle("closed", !isOpen);
        this.element.classList.toggle("shown", isShown);
        this.slider.min = String(first);
        this.slider.max = String(last);
        this.slider.value = String(isOpen ? step : first);
        const done = isOpen ? (step - first) / Math.max(last - first, 1) : 0;
        this.slider.style.setProperty("--done", `${done * 100}%`);

        // The program's steps go by their numbers, and those below by their place in the span.
        const before = this.level.number === 0 ? 0 : first - 1;
        this.count.textContent = isOpen
            ? `${withCommas(step - before)} / ${withCommas(last - before)}`
            : countSteps(last - first + 1);
        this.headline.replaceChildren(
            isOpen ? makeTraceLine(this.level, this.level.headline(step)) : "↓ opens them");
    }
}

/**
 * @param {TowerRow[]} rows
 * @param {number[]} path The current step of each level that is open.
 */
function showTower(rows, path) {
    let span = {first: 0, last: rows[0].level.lastStep()};
    rows.forEach((row, number) => {
        const step = number < path.length ? path[number] : NONE;
        row.show(span, step, number === path.length - 1);
        if (row.level.below !== null) {
            const from = row.level.rangeBelow(step === NONE ? span.first : step);
            const to = row.level.rangeBelow(step === NONE ? span.last : step);
            span = {first: from.first, last: to.last};
        }
    });
}
