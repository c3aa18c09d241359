// steps.js - an object of a `.steps` class in the terms of its source: references as records, the
// calls under way with their locals, and the events that it has kept. ir/program/debug_info.h
// explains the tables.
"use strict";

const MOST_CALLS_SHOWN = 8;
const MOST_RECORDS_SHOWN = 12;

class StepsInspection {
    /**
     * @param {Level} level
     * @param {number} object
     * @param {number} step
     * @param {DebugInfo} debug
     */
    constructor(level, object, step, debug) {
        this.level = level;
        this.object = object;
        this.step = step;
        this.debug = debug;
        this.scope = debug.stateScopes[level.states[object].at(step)];
        /** @type {Map<string, {record: number, number: number}>} Those named, to be shown. */
        this.met = new Map();
    }

    /** @param {number} variable */
    variable(variable) {
        const {name} = this.level.classOf(this.object).variables[variable];
        return this.level.variable(this.object, name);
    }

    /** @param {number} variable */
    integer(variable, index = 0) {
        return Number(valueAt(this.variable(variable), index, this.step));
    }

    /**
     * @param {number} variable
     * @param {number} index
     * @param {number} record
     */
    makeValue(variable, index, record) {
        const cell = makeCell(this.variable(variable), index, this.step);
        if (record !== NONE && cell.textContent !== "?") {
            const number = this.integer(variable, index);
            cell.textContent = `${this.debug.records[record].name}#${number}`;
            this.met.set(cell.textContent, {record, number});
        }
        return cell;
    }

    /** @param {DebugVariable} declared */
    makeClassVariable({name, variable, record}) {
        const {isArray} = this.level.classOf(this.object).variables[variable];
        const {length, latest} = this.variable(variable);
        const makeAt = (/** @type {number} */ index) => this.makeValue(variable, index, record);
        return makeRow(name,
            isArray ? makeElements(length.at(this.step), latest.at(this.step), makeAt) : makeAt(0));
    }

    /**
     * @param {DebugVariable} field
     * @param {number} number Of the record.
     */
    makeField({name, variable, record, cells}, number) {
        if (cells === NONE)
            return makeRow(name, this.makeValue(variable, number, record));
        const handle = this.integer(variable, number);
        const {scopes, movingHandle, movingStart, arrayStart} = this.debug;
        const isMoving = scopes[this.scope].isMoving && handle === this.integer(movingHandle);
        const start = isMoving ? this.integer(movingStart) : this.integer(arrayStart, handle);
        const length = this.integer(this.debug.arrayLength, handle);
        return makeRow(name, makeElements(length, length - 1,
            (index) => this.makeValue(cells, start + index, record)));
    }

    /** Breadth first, since each record that is shown may name more. */
    makeRecords() {
        const groups = [];
        for (const [name, {record, number}] of this.met) {
            if (groups.length === MOST_RECORDS_SHOWN)
                return [...groups, make("p", "remark", "and more records")];
            groups.push(makeGroup(name,
                this.debug.records[record].fields.flatMap((each) => this.makeField(each, number))));
        }
        return groups;
    }

    /**
     * @param {DebugScope} scope
     * @param {number} laterCalls Of the same routine, which have saved this one's locals.
     */
    makeCall(scope, laterCalls) {
        const routine = this.debug.routines[scope.routine];
        const locals = [];
        for (let at = scope; at.outer !== 0; at = this.debug.scopes[at.outer])
            locals.unshift(at.local);
        return makeGroup(routine.title || "", locals.flatMap(({name, variable, record}) =>
            makeRow(name, laterCalls === 0 ? this.makeValue(variable, 0, record) :
                this.makeValue(this.debug.savedIn[variable],
                    this.integer(routine.depth) - laterCalls, record))));
    }

    /** Innermost first. */
    makeCalls() {
        const {debug} = this;
        const groups = [];
        const laterCalls = debug.routines.map(() => 0);
        let callDepth = debug.callDepth === NONE ? 0 : this.integer(debug.callDepth);
        let next = this.scope;
        while (next) {
            if (groups.length === MOST_CALLS_SHOWN)
                return [...groups, make("p", "remark", "and more callers")];
            const scope = debug.scopes[next];
            const routine = debug.routines[scope.routine];
            const isRecursive = routine.depth !== NONE;
            if (!scope.isInPassing)
                groups.push(this.makeCall(scope, laterCalls[scope.routine]));
            if (!scope.isInPassing && isRecursive) {
                laterCalls[scope.routine]++;
                callDepth--;
            }
            next = routine.callers.length === 0 ? 0 : routine.callers[isRecursive ?
                this.integer(debug.callStack, callDepth) : this.integer(routine.returnNumber)];
        }
        return groups;
    }

    /** @param {DebugQueue} queue */
    makeKept({event, next, limit, end, columns}) {
        const [first, last] = [this.integer(next), this.integer(end)];
        const older = (this.integer(limit) - first) / 2;
        const count = older + Math.floor(last / 2);
        const makeAt = (/** @type {number} */ index) => {
            const row = index < older ? first + 2 * index : last % 2 + 2 * (index - older);
            const values = columns.map((column) => valueAt(this.variable(column), row, this.step));
            return make("span", "", `(${values.join(", ")})`);
        };
        return count === 0 ? [] : makeRow(`kept ${event}`, makeElements(count, 0, makeAt));
    }

    makeAll() {
        const variables = this.debug.variables.slice(0, MOST_VARIABLES_SHOWN)
            .flatMap((variable) => this.makeClassVariable(variable));
        const kept = this.debug.queues.flatMap((queue) => this.makeKept(queue));
        return [make("dl", "", ...variables, ...kept), ...this.makeCalls(), ...this.makeRecords()];
    }
}

/**
 * @param {string} title
 * @param {HTMLElement[]} rows
 */
function makeGroup(title, rows) {
    return make("section", "", make("h4", "", title), make("dl", "", ...rows));
}
