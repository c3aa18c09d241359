// panel.js - what the page offers to a notation's own panel (stage0/tools/view/panel.h).
//
// The panel's HTML is put in a box that scrolls, as the first tab of the diagrams. Its style sheet
// may use the colours --ink, --muted, --paper, --card, --line, --accent, --accent-soft and --fault
// and the font --mono, which follow the theme; its selectors should start with `#panel`. Its script
// is a classic one, in a scope of its own, that calls registerPanel once.
"use strict";

/**
 * The run just after one of the program's steps. Values are as a trace prints them.
 * @typedef {object} Moment
 * @property {number} step Counted from 0, which is the start. Steps are shown in any order.
 * @property {string} time The virtual time.
 * @property {string | null} object The one that took or dropped an event in this step.
 * @property {{file: number, line: number, column: number}[]} positions Where the trigger and the
 *     actions of the transition taken stand in the source; empty if the step took none.
 * @property {(object: string) => string} state
 * @property {(object: string, variable: string, index?: number) => string} value Of a variable or
 *     of an array's element; "?" if there is none.
 * @property {(object: string, array: string) => number} length
 */

/** @typedef {(root: HTMLElement) => (moment: Moment) => void} PanelSetUp */

/** @type {PanelSetUp[]} */
const panelSetUps = [];

/**
 * `setUp` is called once, with the element that holds the panel's HTML. The function that it
 * returns is called whenever the page shows another step of the program.
 * @param {PanelSetUp} setUp
 */
function registerPanel(setUp) {
    panelSetUps.push(setUp);
}

/**
 * @param {Level} level
 * @param {number} step
 * @returns {Moment}
 */
function momentOf(level, step) {
    const actor = level.actorOf(step);
    /**
     * @template T
     * @param {string} name
     * @param {(object: number) => T} read
     * @param {T} otherwise
     */
    const ofObject = (name, read, otherwise) =>
        (level.objectNumbers.has(name) ? read(numberOf(level.objectNumbers, name)) : otherwise);
    return {
        step,
        time: level.time.at(step),
        object: actor === NONE ? null : level.program.objects[actor].name,
        positions: level.positionsOf(level.moveOf(step))
            .map(([file, line, column]) => ({file, line, column})),
        state: (name) => ofObject(name, (object) => level.stateAt(object, step).name, ""),
        value: (name, variable, index = 0) =>
            ofObject(name, (object) => valueAt(level.variable(object, variable), index, step), "?"),
        length: (name, array) =>
            ofObject(name, (object) => level.variable(object, array).length.at(step), 0),
    };
}
