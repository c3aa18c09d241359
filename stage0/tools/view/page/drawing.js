// drawing.js - the diagrams that Graphviz laid out: sizing them, packing them and lighting them up.
// stage0/tools/diagrams/automata.h says how their parts are tagged.
"use strict";

/** @typedef {{width: number, height: number}} Size */
/** @typedef {Size & {svg: Element}} Layout */
/** @typedef {Record<string, string[]>} Lights By class of diagram.css, the tags that get it. */

/** @type {Map<string, Layout>} Each is parsed once, however many objects show it. */
const parsedLayouts = new Map();

/**
 * @param {string} text
 * @returns {Layout}
 */
function layoutOf(text) {
    let layout = parsedLayouts.get(text);
    if (layout === undefined) {
        const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
        svg.querySelectorAll("title, .graph > polygon").forEach((part) => part.remove());
        svg.querySelectorAll("[id]").forEach((part) => part.removeAttribute("id"));
        const viewBox = svg.getAttribute("viewBox") || "0 0 1 1";
        const [, , width, height] = viewBox.split(" ").map(Number);
        layout = {svg, width, height};
        parsedLayouts.set(text, layout);
    }
    return layout;
}

class Drawing {
    /**
     * @param {Layout} layout
     * @param {number} scale
     */
    constructor(layout, scale) {
        this.element = document.importNode(layout.svg, true);
        this.element.setAttribute("width", String(Math.floor(layout.width * scale)));
        this.element.setAttribute("height", String(Math.floor(layout.height * scale)));
        /** @type {[Element, string][]} */
        this.lit = [];
    }

    /** @param {number} state The class's other objects may start elsewhere. */
    keepInitialMark(state) {
        for (const part of this.element.querySelectorAll("g")) {
            const tag = [...part.classList].find((name) => /^i\d+$/.test(name));
            if (tag === `i${state}`)
                part.classList.add("initial");
            else if (tag !== undefined)
                part.remove();
        }
    }

    /**
     * Puts out the earlier lights. Returns the parts that are lit, in the order of `lights`.
     * @param {Lights} lights
     */
    light(lights) {
        this.lit.forEach(([part, className]) => part.classList.remove(className));
        this.lit = [];
        for (const [className, tags] of Object.entries(lights)) {
            const parts = tags.flatMap((tag) => [...this.element.getElementsByClassName(tag)]);
            for (const part of parts) {
                part.classList.add(className);
                this.lit.push([part, className]);
            }
        }
        return this.lit.map(([part]) => part);
    }
}

/**
 * @param {Level} level
 * @param {number} object
 * @param {number} step
 * @returns {Lights}
 */
function lightsOfObject(level, object, step) {
    const current = [`s${level.states[object].at(step)}`];
    const move = level.actorOf(step) === object ? level.moveOf(step) : null;
    if (move === null || move.transition === NONE)
        return {current};
    const tag = `t${move.state}-${move.transition}`;
    const taken = move.branch === NONE ? [tag] : [tag, `${tag}-${move.branch === 0}`];
    return {current, taken, left: [`s${move.state}`]};
}

/**
 * @param {Level} level
 * @param {number} step
 * @returns {Lights}
 */
function lightsOfScheme(level, step) {
    const actor = level.actorOf(step);
    const taken = level.linesOf(step).map((line) => ({
        input: `ex-${line.object}`,
        send: `e${actor}-${line.object}`,
        emit: `e${line.object}-x`,
        ask: `q${line.object}-x`,
    })[line.kind] || "");
    return {current: [`o${actor}`], taken: [...new Set(taken)]};
}

/**
 * Puts boxes on shelves, in order. A shelf runs along `length`, and shelves pile up along `depth`.
 * Returns the numbers of the boxes on each shelf, or null if they do not fit.
 * @param {Size[]} boxes
 * @param {Size} room
 * @param {boolean} inColumns
 */
function shelve(boxes, room, inColumns) {
    const length = inColumns ? "height" : "width";
    const depth = inColumns ? "width" : "height";
    /** @type {{numbers: number[], length: number, depth: number}[]} */
    const shelves = [];
    boxes.forEach((box, number) => {
        let shelf = shelves[shelves.length - 1];
        if (shelf === undefined || shelf.length + box[length] > room[length])
            shelves.push(shelf = {numbers: [], length: 0, depth: 0});
        shelf.numbers.push(number);
        shelf.length += box[length];
        shelf.depth = Math.max(shelf.depth, box[depth]);
    });
    const fits = shelves.every((shelf) => shelf.length <= room[length]) &&
        shelves.reduce((sum, shelf) => sum + shelf.depth, 0) <= room[depth];
    return fits ? shelves.map((shelf) => shelf.numbers) : null;
}

/**
 * Finds the largest scale at which some layout of each diagram fits the room.
 * @param {Layout[][]} choices The layouts of each diagram.
 * @param {Size} room
 * @param {(size: Size, number: number) => Size} frame The size of a diagram with its caption.
 */
function pack(choices, room, frame) {
    const GROWTH = 1.03;
    const LARGEST = 4;
    const first = choices.map((each) => each[0]);
    let best = {scale: 0.1, layouts: first, inColumns: false, shelves: [first.map((_, i) => i)]};
    // Bit 0 of a plan picks rows or columns, and each further bit one diagram's layout.
    for (let plan = 0; plan < 2 << choices.length; plan++) {
        const inColumns = plan % 2 === 1;
        const layouts = choices.map((each, i) => each[((plan >> (i + 1)) & 1) % each.length]);
        for (let scale = best.scale * GROWTH; scale < LARGEST; scale *= GROWTH) {
            const boxes = layouts.map(
                ({width, height}, i) => frame({width: width * scale, height: height * scale}, i));
            const shelves = shelve(boxes, room, inColumns);
            if (shelves === null)
                break;
            best = {scale, layouts, inColumns, shelves};
        }
    }
    return best;
}
