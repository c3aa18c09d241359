// level.js - one level's trace, indexed so that any step can be shown at once. Nothing here runs a
// program: each state and value is looked up in what an engine recorded.
"use strict";

/**
 * A line of a trace, taken apart. Fields that its kind lacks are "" or NONE.
 * @typedef {object} Line
 * @property {string} text
 * @property {string} kind Its first word.
 * @property {number} object
 * @property {string} name Of an event, a variable or a state.
 * @property {string} state Where an event was taken or dropped.
 * @property {number} index Of an element.
 * @property {string} value
 * @property {string[]} bindings Each as "VARIABLE = VALUE".
 */

/**
 * What an object did with an event.
 * @typedef {object} Move
 * @property {number} object
 * @property {number} state The one that it was in.
 * @property {number} transition Among that state's; NONE if the event was dropped.
 * @property {number} branch NONE if it was dropped, or faulted before the choice.
 */

/** @typedef {{initial: string[], length: Timeline<number>, cells: Map<number, Timeline<string>>,
 *     latest: Timeline<number>}} Variable A scalar is cell 0. */

const STEP_KINDS = new Set(["input", "wait", "time", "take", "drop", "stop"]);
const CALL_KINDS = new Set(["input", "take", "drop", "send", "emit", "ask"]);
/** @type {string[]} */
const NO_BINDINGS = [];

/**
 * How many of the ascending `numbers` are at most `limit`.
 * @param {number[]} numbers
 * @param {number} limit
 */
function countUpTo(numbers, limit) {
    let low = 0;
    let high = numbers.length;
    while (low < high) {
        const middle = (low + high) >>> 1;
        if (numbers[middle] <= limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/**
 * The values that one thing had, and the steps that gave them.
 * @template T
 */
class Timeline {
    /** @param {T} initial */
    constructor(initial) {
        this.steps = [NONE];
        this.values = [initial];
    }

    /**
     * @param {number} step
     * @param {T} value
     */
    set(step, value) {
        this.steps.push(step);
        this.values.push(value);
    }

    /** @param {number} step */
    at(step) {
        return this.values[countUpTo(this.steps, step) - 1];
    }

    /** @param {number} step */
    wasSetIn(step) {
        return this.steps[countUpTo(this.steps, step) - 1] === step;
    }

    last() {
        return this.values[this.values.length - 1];
    }
}

/** @param {{name: string}[]} items */
function numberByName(items) {
    return new Map(items.map((item, number) => [item.name, number]));
}

/**
 * @param {Map<string, number>} numbers
 * @param {string} name
 */
function numberOf(numbers, name) {
    const number = numbers.get(name);
    return number === undefined ? NONE : number;
}

class Level {
    /**
     * @param {number} number 0 for the program, 1 for the stage1 that runs it, and so on.
     * @param {ProgramData} program
     * @param {Legend} legend
     * @param {Level | null} below
     */
    constructor(number, program, legend, below) {
        this.number = number;
        this.program = program;
        this.legend = legend;
        this.below = below;
        this.objectNumbers = numberByName(program.objects);
        this.stateNumbers = program.classes.map((data) => numberByName(data.states));
        this.variableNumbers = program.classes.map((data) => numberByName(data.variables));

        /** @type {Line[]} */
        this.lines = [];
        /** Where each step starts among the lines. */
        this.starts = [0];
        /** By step, those below that reported its first line and its last. */
        this.firstBelow = [0];
        this.lastBelow = [0];

        /** @type {number[]} Every event that joined the queue, as its line's number. */
        this.joined = [];
        /** By step, how many had left the queue when it ended. */
        this.left = [0];

        this.time = new Timeline("0");
        this.states = program.objects.map((object) => new Timeline(object.initial));
        this.timers = program.objects.map(() => new Timeline(""));
        /** @type {Map<string, Variable>[]} By object and name, made when first needed. */
        this.variables = program.objects.map(() => new Map());
        this.acting = NONE;
    }

    lastStep() {
        return this.starts.length - 1;
    }

    /** @param {number} object */
    classOf(object) {
        return this.program.classes[this.program.objects[object].class];
    }

    /**
     * @param {number} object
     * @param {string} name
     */
    stateNumber(object, name) {
        return numberOf(this.stateNumbers[this.program.objects[object].class], name);
    }

    /**
     * @param {number} object
     * @param {number} step
     */
    stateAt(object, step) {
        return this.classOf(object).states[this.states[object].at(step)];
    }

    /**
     * @param {number} object
     * @param {string} name
     * @returns {Variable}
     */
    variable(object, name) {
        let variable = this.variables[object].get(name);
        if (variable === undefined) {
            const number = numberOf(this.variableNumbers[this.program.objects[object].class], name);
            const initial = number === NONE ? [] : this.classOf(object).variables[number].initial;
            const length = new Timeline(initial.length);
            variable = {initial, length, cells: new Map(), latest: new Timeline(0)};
            this.variables[object].set(name, variable);
        }
        return variable;
    }

    /**
     * @param {string} recorded A line of the recording, less its level.
     * @returns {Line}
     */
    parse(recorded) {
        const [text, ...bindings] = recorded.split("\t");
        const words = text.trimStart();
        const kind = words.slice(0, words.indexOf(" "));
        const value = words.slice(kind.length + 1);
        const line = {text, kind, object: NONE, name: "", state: "", index: NONE, value,
            bindings: bindings.length > 0 ? bindings : NO_BINDINGS};
        if (kind === "set") {
            const equals = value.indexOf(" = ");
            const [name, index] = value.slice(0, equals).split("[");
            line.name = name;
            line.index = index === undefined ? NONE : parseInt(index, 10);
            line.value = value.slice(equals + " = ".length);
        } else if (kind === "start" || CALL_KINDS.has(kind)) {
            const [object, name] = value.split(/[.( ]/, 2);
            line.object = numberOf(this.objectNumbers, object);
            line.name = name;
            line.state = value.slice(value.lastIndexOf(" ") + 1);
        }
        return line;
    }

    /**
     * @param {string} name
     * @param {number} index NONE for a scalar.
     * @param {string} value
     */
    assign(name, index, value) {
        if (this.acting === NONE)
            return;
        const step = this.lastStep();
        const variable = this.variable(this.acting, name);
        const place = Math.max(index, 0);
        let cell = variable.cells.get(place);
        if (cell === undefined) {
            cell = new Timeline(variable.initial[place] || "?");
            variable.cells.set(place, cell);
        }
        cell.set(step, value);
        if (index !== NONE)
            variable.latest.set(step, index);
        if (index >= variable.length.last())
            variable.length.set(step, index + 1);
    }

    /** @param {Line} line A `take` or a `drop`. With an empty queue, its event is a timer's. */
    deliver(line) {
        const step = this.lastStep();
        this.acting = line.object;
        if (this.left[step] < this.joined.length)
            this.left[step]++;
        for (const binding of line.bindings) {
            const equals = binding.indexOf(" = ");
            this.assign(binding.slice(0, equals), NONE, binding.slice(equals + " = ".length));
        }
    }

    /** @param {Line} line A `goto`, which also cancels the object's timer. */
    enter(line) {
        const state = this.acting === NONE ? NONE : this.stateNumber(this.acting, line.value);
        if (state === NONE)
            return;
        this.states[this.acting].set(this.lastStep(), state);
        if (this.timers[this.acting].last() !== "")
            this.timers[this.acting].set(this.lastStep(), "");
    }

    /** @param {Line} line The next of the trace. */
    append(line) {
        const below = this.below === null ? 0 : this.below.lastStep();
        if (STEP_KINDS.has(line.kind)) {
            this.left.push(this.left[this.lastStep()]);
            this.starts.push(this.lines.length);
            if (this.below !== null)
                this.firstBelow.push(below);
        }
        const step = this.lastStep();
        if (this.below !== null)
            this.lastBelow[step] = below;

        if (line.kind === "set")
            this.assign(line.name, line.index, line.value);
        else if (line.kind === "goto")
            this.enter(line);
        else if (line.kind === "send" || line.kind === "input")
            this.joined.push(this.lines.length);
        else if (line.kind === "take" || line.kind === "drop")
            this.deliver(line);
        else if (line.kind === "start")
            this.acting = line.object;
        else if (line.kind === "time")
            this.time.set(step, line.value);
        else if (line.kind === "timer" && this.acting !== NONE)
            this.timers[this.acting].set(step, line.value);
        this.lines.push(line);
    }

    /** @param {number} step */
    endOf(step) {
        return step < this.lastStep() ? this.starts[step + 1] : this.lines.length;
    }

    /** @param {number} step */
    linesOf(step) {
        return this.lines.slice(this.starts[step], this.endOf(step));
    }

    /** @param {number} step */
    headline(step) {
        return step === 0 ? "start" : this.lines[this.starts[step]].text;
    }

    /**
     * The object that took or dropped an event in this step, or NONE.
     * @param {number} step
     */
    actorOf(step) {
        const head = this.lines[this.starts[step]];
        return step > 0 && (head.kind === "take" || head.kind === "drop") ? head.object : NONE;
    }

    /**
     * @param {number} step
     * @returns {Move | null}
     */
    moveOf(step) {
        const object = this.actorOf(step);
        if (object === NONE)
            return null;
        const [head, ...rest] = this.linesOf(step);
        const state = this.stateNumber(object, head.state);
        const event = this.left[step] > this.left[step - 1] ? head.name : null;
        const {transitions} = this.classOf(object).states[state];
        const transition = transitions.findIndex((each) => each.name === event);
        if (head.kind === "drop" || transition === NONE)
            return {object, state, transition: NONE, branch: NONE};
        const guard = rest.find((line) => line.kind === "guard");
        const chosen = guard === undefined ? NONE : Number(guard.value === "false");
        const isChoice = transitions[transition].branches.length > 1;
        return {object, state, transition, branch: isChoice ? chosen : 0};
    }

    /**
     * Where the transition of a move stands in the source; for a drop, nowhere.
     * @param {Move | null} move
     * @returns {Position[]}
     */
    positionsOf(move) {
        if (move === null || move.transition === NONE)
            return [];
        const state = this.classOf(move.object).states[move.state];
        const {branches} = state.transitions[move.transition];
        if (move.branch === NONE)
            return branches[0].positions.slice(0, 2);
        return branches[move.branch].positions;
    }

    /**
     * The events that are pending after a step, as the range of `joined` that holds them.
     * @param {number} step
     */
    queueAt(step) {
        return {first: this.left[step], end: countUpTo(this.joined, this.endOf(step) - 1)};
    }

    /**
     * The last step below that belongs to this one. After reporting a step's last line, stage1 has
     * some tidying to do: that lasts until the automaton that reported is back in its first state.
     * @param {number} step
     */
    endBelow(step) {
        const below = /** @type {Level} */ (this.below);
        if (step === this.lastStep())
            return below.lastStep();
        const last = this.lastBelow[step];
        const reporter = below.actorOf(last);
        if (reporter === NONE)
            return last;
        const {steps, values} = below.states[reporter];
        const next = this.firstBelow[step + 1];
        for (let i = countUpTo(steps, last - 1); i < steps.length && steps[i] < next; i++) {
            if (values[i] === values[0])
                return steps[i];
        }
        return last;
    }

    /**
     * The steps below that carried this one out.
     * @param {number} step
     */
    rangeBelow(step) {
        const last = this.endBelow(step);
        return {first: step === 0 ? 0 : Math.min(this.endBelow(step - 1) + 1, last), last};
    }

    /**
     * The step that a step below helps to carry out.
     * @param {number} stepBelow
     */
    stepAbove(stepBelow) {
        const begun = countUpTo(this.firstBelow, stepBelow) - 1;
        return stepBelow <= this.endBelow(begun) ? begun : begun + 1;
    }
}

/**
 * @param {Variable} variable
 * @param {number} index
 * @param {number} step
 */
function valueAt(variable, index, step) {
    const cell = variable.cells.get(index);
    return cell === undefined ? variable.initial[index] || "?" : cell.at(step);
}

/**
 * Deals the recording out to its levels.
 * @param {RunData} run
 */
function readLevels(run) {
    /** @type {Level[]} */
    const levels = [];
    for (let number = run.depth; number >= 0; number--) {
        const data = number === 0 ? null : run.legends[Math.min(number - 1, 1)];
        levels.unshift(new Level(number, run.programs[Math.min(number, 1)],
            new Legend(data, run.signatures || []), levels[0] || null));
    }
    const owners = run.lines.map((line) => levels[Number(line[0])]);
    const lines = run.lines.map((line, number) => owners[number].parse(line.slice(1)));
    readStream(run.stream, (number) => owners[number].append(lines[number]));
    return levels;
}
