// picture.js - marks where each thread of a Monaco program rests, in the HTML of picture.c.
"use strict";

/**
 * Draws the lines of the tree, whose rows come depth first.
 * @param {HTMLElement[]} rows
 */
function drawTree(rows) {
    const MOST_LEVELS = 12;
    /** Whether the latest instance at each depth has a later sibling. @type {boolean[]} */
    const goesOn = [];
    for (const row of rows) {
        const depth = Number(row.dataset.depth);
        goesOn[depth] = !row.classList.contains("last");
        for (let level = depth; level > Math.max(0, depth - MOST_LEVELS); level--) {
            const twig = document.createElement("u");
            twig.classList.toggle("down", goesOn[level]);
            twig.classList.toggle("turn", level === depth);
            row.prepend(twig);
        }
    }
}

/**
 * Finds the marks for a thread, and for the branches and handlers within it.
 * @param {HTMLElement} top The routine, the branch, or the block whose handlers the thread runs.
 * @param {number} number Where it rests, if that is above 0.
 * @param {boolean} isStill Whether a handler around it runs.
 * @param {(variable?: string) => number} read
 * @param {Map<Element, string>} marks
 */
function markThread(top, number, isStill, read, marks) {
    const stop = number > 0 ? top.querySelector(`[data-number="${number}"]`) : null;
    if (stop === null)
        return;
    const blocks = [];
    for (let around = stop.parentElement; around && around !== top; around = around.parentElement)
        if (around.dataset.handlers)
            blocks.unshift(around);
    for (const block of blocks) {
        const handler = read(block.dataset.handlers);
        markThread(block, handler, isStill, read, marks);
        isStill = isStill || handler > 0;
    }
    marks.set(stop, isStill ? "still" : "rests");
    for (const branch of stop.querySelectorAll(":scope > .branch"))
        if (branch instanceof HTMLElement)
            markThread(branch, read(branch.dataset.thread), isStill, read, marks);
}

/** @param {number} calls */
function statusOf(calls) {
    return calls > 1 ? `busy, ${calls - 1} queued` : calls === 1 ? "busy" : "";
}

/**
 * Shrinks each routine that is wider than its room, as far as it stays readable.
 * @param {HTMLElement} room
 * @param {HTMLElement[]} routines
 */
function fitRoutines(room, routines) {
    const SMALLEST_ZOOM = 0.65, MARGINS = 32;
    routines.forEach((routine) => routine.style.removeProperty("zoom"));
    const zooms = routines.map((routine) => (room.clientWidth - MARGINS) / routine.offsetWidth);
    routines.forEach((routine, index) => {
        if (zooms[index] < 1)
            routine.style.setProperty("zoom", String(Math.max(zooms[index], SMALLEST_ZOOM)));
    });
}

/** @param {Element} element */
function bringIntoView(element) {
    const shown = element.closest("details:not([open])") ?? element;
    shown.scrollIntoView({block: "nearest", inline: "nearest"});
}

registerPanel((root) => {
    /** @type {(selector: string) => any[]} */
    const all = (selector) => [...root.querySelectorAll(selector)];
    const object = all(".monaco")[0].dataset.object;
    const rows = new Map(all(".instance").map((row) => [row.dataset.instance, row]));
    const routines = all(".routine[data-calls]");
    const [foldsHandlers, foldsIdle] = all(".side input");
    /** @type {Map<Element, string>} */
    let marks = new Map();

    const foldRoutines = () => {
        for (const routine of routines)
            routine.open = !foldsIdle.checked || routine.classList.contains("busy");
    };
    foldsIdle.onchange = foldRoutines;
    foldsHandlers.onchange = () => {
        for (const handler of all(".handler"))
            handler.open = !foldsHandlers.checked;
    };
    new ResizeObserver(() => fitRoutines(all(".routines")[0], all(".routine"))).observe(root);
    drawTree([...rows.values()]);
    for (const [instance, row] of rows) {
        const first = routines.find((routine) => routine.dataset.instance === instance);
        row.disabled = first === undefined;
        row.onclick = () => first.scrollIntoView({block: "start", inline: "nearest"});
    }

    return (moment) => {
        const read = (variable = "") => variable ? Number(moment.value(object, variable)) : 0;
        const before = marks;
        marks = new Map();
        rows.forEach((row) => row.classList.remove("busy"));
        for (const routine of routines) {
            const calls = read(routine.dataset.calls);
            routine.classList.toggle("busy", calls > 0);
            routine.querySelector(".status").textContent = statusOf(calls);
            if (calls > 0)
                rows.get(routine.dataset.instance)?.classList.add("busy");
            markThread(routine, read(routine.dataset.thread), false, read, marks);
        }
        before.forEach((mark, element) => element.classList.remove(mark));
        marks.forEach((mark, element) => element.classList.add(mark));
        if (foldsIdle.checked)
            foldRoutines();
        const moved = [...marks.keys()].find((stop) => !before.has(stop) && stop.matches("p"));
        if (moved)
            bringIntoView(moved);
    };
});
