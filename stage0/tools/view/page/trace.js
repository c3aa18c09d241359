// trace.js - the trace around the current step. Only a window of it is ever in the document.
"use strict";

const TRACE_WINDOW = 80;
const MOST_LINES_OF_A_STEP = 200;

/**
 * A line with its first word set apart.
 * @param {Level} level
 * @param {string} text
 */
function makeTraceLine(level, text) {
    const [, indent, kind, rest] = /^( *)(\S*)(.*)$/s.exec(text) || ["", "", "", text];
    return make("code", `is-${kind}`, indent, make("b", "", kind),
        ...level.legend.explainLine(rest));
}

class TracePane {
    /**
     * @param {Level} level
     * @param {Level | null} above
     * @param {Ending} ending
     * @param {(level: number, step: number) => void} go
     */
    constructor(level, above, ending, go) {
        this.ending = ending;
        this.level = level;
        this.above = above;
        this.go = go;
        this.element = make("div", "steps");
        /** @type {Map<number, HTMLElement>} By step. */
        this.rows = new Map();
    }

    /** @param {number} step */
    makeRow(step) {
        const {level} = this;
        const lines = level.linesOf(step);
        const body = make("div", "lines",
            ...lines.slice(0, MOST_LINES_OF_A_STEP).map(({text}) => makeTraceLine(level, text)));
        if (lines.length > MOST_LINES_OF_A_STEP)
            body.append(make("p", "remark", `and ${lines.length - MOST_LINES_OF_A_STEP} more`));
        const row = make("div", "step", make("i", "", String(step)), body);
        row.addEventListener("click", () => this.go(level.number, step));
        const loopStep = level.number === 0 ? this.ending.loopStep : undefined;
        row.classList.toggle("in-loop", loopStep !== undefined && step >= loopStep);
        if (step === loopStep)
            body.prepend(make("p", "ending loop", "the loop begins here"));
        if (level.below !== null) {
            const {first, last} = level.rangeBelow(step);
            const open = makeButton("open", () => this.go(level.number + 1, first),
                `↓ ${withCommas(last - first + 1)}`);
            open.title = `Open the ${countSteps(last - first + 1)} of stage1 beneath`;
            open.tabIndex = -1;
            row.append(open);
        }
        if (step === level.lastStep() && this.ending.kind !== "done")
            body.append(make("p", `ending ${this.ending.kind}`, this.ending.message));
        return row;
    }

    /**
     * If this is the first of the steps that carry out one above, a heading that says which.
     * @param {number} step
     */
    makeHeading(step) {
        if (this.above === null)
            return [];
        const stepAbove = this.above.stepAbove(step);
        if (this.above.rangeBelow(stepAbove).first !== step)
            return [];
        const headline = makeTraceLine(this.above, this.above.headline(stepAbove));
        return [make("p", "above", "↑ ", headline)];
    }

    /**
     * A button that leads on past an end of the window, unless the trace ends there.
     * @param {number} step
     * @param {number} count
     * @param {string} word
     */
    makeSequel(step, count, word) {
        const go = () => this.go(this.level.number, step);
        return count > 0 ? [makeButton("sequel", go, `${countSteps(count)} ${word}`)] : [];
    }

    /** @param {number} step */
    fillAround(step) {
        const lastStep = this.level.lastStep();
        const steps = numbersAround(step, TRACE_WINDOW, lastStep + 1);
        const first = steps[0];
        const last = steps[steps.length - 1];
        this.rows = new Map(steps.map((each) => [each, this.makeRow(each)]));
        this.element.replaceChildren(
            ...this.makeSequel(first - 1, first, "before"),
            ...[...this.rows].flatMap(([each, row]) => [...this.makeHeading(each), row]),
            ...this.makeSequel(last + 1, lastStep - last, "after"));
    }

    /** @param {number} step */
    show(step) {
        const box = byId("trace");
        const near = numbersAround(step, TRACE_WINDOW / 4, this.level.lastStep() + 1);
        if (!near.every((each) => this.rows.has(each)))
            this.fillAround(step);
        holdOnly(box, [this.element]);
        this.rows.forEach((row, each) => row.classList.toggle("current", each === step));
        reveal(box, [/** @type {HTMLElement} */ (this.rows.get(step))]);
    }
}
