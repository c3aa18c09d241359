// inspector.js - the queue, the clock and the variables, as they stand after a step.
"use strict";

const MOST_QUEUED_SHOWN = 8;
const MOST_OBJECTS_SHOWN = 10;
const MOST_VARIABLES_SHOWN = 200;
const MOST_ELEMENTS_SHOWN = 16;

/**
 * @param {Level} level
 * @param {number} step
 */
function showQueue(level, step) {
    const {first, end} = level.queueAt(step);
    const shown = level.joined.slice(first, Math.min(end, first + MOST_QUEUED_SHOWN));
    const items = shown.map((number) => make("li", number >= level.starts[step] ? "fresh" : "",
        ...level.legend.explainLine(level.lines[number].value)));
    if (end - first > shown.length)
        items.push(make("li", "remark", `and ${withCommas(end - first - shown.length)} more`));
    if (items.length === 0)
        items.push(make("li", "remark", "empty"));
    byId("queue").replaceChildren(...items);
    byId("time").textContent = level.time.at(step);
}

/**
 * @param {Variable} variable
 * @param {number} index
 * @param {number} step
 */
function makeCell(variable, index, step) {
    const cell = variable.cells.get(index);
    const value = valueAt(variable, index, step);
    const isFresh = cell !== undefined && cell.wasSetIn(step);
    return make("span", `${isFresh ? "fresh" : ""} ${value === "?" ? "unset" : ""}`.trim(), value);
}

/**
 * The elements of an array around `middle`, each under its index.
 * @param {number} length
 * @param {number} middle
 * @param {(index: number) => HTMLElement} makeAt
 */
function makeElements(length, middle, makeAt) {
    const shown = numbersAround(middle, MOST_ELEMENTS_SHOWN, length);
    const elements = shown.map((index) =>
        make("span", "element", make("i", "", String(index)), makeAt(index)));
    if (length === 0 || shown.length < length)
        elements.push(make("span", "remark", length === 0 ? "empty" : `of ${withCommas(length)}`));
    return make("span", "elements", ...elements);
}

/**
 * @param {string} name
 * @param {HTMLElement} value
 */
function makeRow(name, value) {
    return [make("dt", "", name), make("dd", "", value)];
}

/**
 * Around the one that the step set first, and in each array around the element written last.
 * @param {Level} level
 * @param {number} object
 * @param {number} step
 */
function makeVariableList(level, object, step) {
    const {variables} = level.classOf(object);
    const set = level.linesOf(step).find((line) => line.kind === "set");
    const numbers = level.variableNumbers[level.program.objects[object].class];
    const middle = set === undefined ? 0 : numberOf(numbers, set.name);
    const shown = numbersAround(middle, MOST_VARIABLES_SHOWN, variables.length);
    const rows = shown.flatMap((number) => {
        const {name, isArray} = variables[number];
        const variable = level.variable(object, name);
        const makeAt = (/** @type {number} */ index) => makeCell(variable, index, step);
        return makeRow(name, isArray ?
            makeElements(variable.length.at(step), variable.latest.at(step), makeAt) : makeAt(0));
    });
    const list = [make("dl", "", ...rows)];
    if (shown.length < variables.length)
        list.push(make("p", "remark", `${shown.length} of ${withCommas(variables.length)}`));
    return list;
}

/**
 * @param {Level} level
 * @param {number} object
 * @param {number} step
 */
function makeVariables(level, object, step) {
    const {debug} = level.classOf(object);
    const timer = level.timers[object].at(step);
    const heading = make("h3", "", level.program.objects[object].name,
        make("span", "", level.stateAt(object, step).name + (timer ? `, timer at ${timer}` : "")));
    const group = make("div", object === level.actorOf(step) ? "acting" : "", heading, ...(debug ?
        new StepsInspection(level, object, step, debug).makeAll() :
        makeVariableList(level, object, step)));
    for (const value of group.querySelectorAll("dd")) {
        const name = /** @type {Element} */ (value.previousElementSibling).textContent;
        level.legend.explain(value, name || "");
    }
    return group;
}

/**
 * @param {Level} level
 * @param {number} step
 * @param {number} focus The object to keep in sight.
 */
function showVariables(level, step, focus) {
    const box = byId("variables");
    const objects = numbersAround(focus, MOST_OBJECTS_SHOWN, level.program.objects.length);
    const groups = objects.map((object) => makeVariables(level, object, step));
    const scrolled = box.scrollTop;
    box.replaceChildren(...groups);
    box.scrollTop = scrolled;
    const group = groups[objects.indexOf(focus)];
    reveal(box, [...[...group.querySelectorAll(".fresh")].slice(0, 1), group]);
}
