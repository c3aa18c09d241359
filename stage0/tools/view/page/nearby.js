// nearby.js - the diagram of an automaton that Graphviz has not drawn: the way by which it came to
// its state, and the ways on from there.
"use strict";

const NEARBY_PAST = 2;
const NEARBY_WAYS = 5;

/**
 * @param {string} label
 * @param {string} className
 */
function nearbyArrow(label, className) {
    return make("div", `arrow ${className}`, make("span", "", label));
}

/**
 * The object's latest transitions up to this step, each as its source state and its arrow.
 * @param {Level} level
 * @param {number} object
 * @param {number} step
 */
function nearbyPast(level, object, step) {
    const {states} = level.classOf(object);
    const {steps} = level.states[object];
    const count = countUpTo(steps, step);
    return steps.slice(Math.max(count - NEARBY_PAST, 1), count).flatMap((earlier) => {
        const move = level.moveOf(earlier);
        if (move === null || move.branch === NONE)
            return [];
        const state = states[move.state];
        const {label} = state.transitions[move.transition].branches[move.branch];
        return [make("div", earlier === step ? "state left" : "state", state.name),
            nearbyArrow(label, earlier === step ? "taken" : "")];
    });
}

/**
 * @param {Level} level
 * @param {number} object
 * @param {number} step
 */
function drawNearby(level, object, step) {
    const {states} = level.classOf(object);
    const state = level.stateAt(object, step);
    const branches = state.transitions.flatMap((transition) => transition.branches);
    const ways = branches.slice(0, NEARBY_WAYS).map((branch) => make(
        "div", "way", nearbyArrow(branch.label, ""),
        make("div", "state", states[branch.target].name)));
    if (branches.length > NEARBY_WAYS)
        ways.push(make("div", "way", `and ${withCommas(branches.length - NEARBY_WAYS)} more`));

    const why = level.program.trouble || `The diagram of all ${states.length} states is too large`;
    return make("div", "nearby",
        ...nearbyPast(level, object, step),
        make("div", "state current", state.name),
        make("div", ways.length > 0 ? "stem" : ""),
        make("div", "ways", ...ways),
        make("p", "remark", `${why}, so these are the nearest.`));
}
