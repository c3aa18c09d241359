// legend.js - writes beside a number of stage1 what it stands for in the program above. The name of
// its variable or parameter tells what kind of number it is.
"use strict";

/** @type {Map<string, keyof LegendData>} By the names that stage1's sources use throughout. */
const NUMBER_KINDS = new Map([
    ["e", "addresses"], ["t", "addresses"], ["f", "addresses"], ["act", "addresses"],
    ["formula", "addresses"], ["pc", "addresses"], ["site", "addresses"],
    ["s", "states"], ["a", "objects"], ["op", "opcodes"], ["fault", "faults"],
]);

class Legend {
    /**
     * @param {LegendData | null} data Null for the program itself, whose numbers are its own.
     * @param {string[][]} signatures
     */
    constructor(data, signatures) {
        /** @type {Map<string, Map<string, string>>} By kind and number. */
        this.meanings = new Map(Object.entries(data || {}).map(([kind, pairs]) =>
            [kind, new Map(pairs.map(([number, meaning]) => [String(number), meaning]))]));
        /** @type {Map<string, string[]>} Of the interfaces of one name, the most telling. */
        this.parameters = new Map();
        for (const [name, ...parameters] of data === null ? [] : signatures) {
            if (parameters.some((parameter) => NUMBER_KINDS.has(parameter)))
                this.parameters.set(name, parameters);
        }
    }

    /**
     * The style sheet shows the meaning, so that the text that one copies is still the trace's.
     * @param {HTMLElement} element It holds a value.
     * @param {string} name Of the value's variable or parameter.
     */
    explain(element, name) {
        const meanings = this.meanings.get(NUMBER_KINDS.get(name) || "");
        const meaning = meanings && meanings.get(element.textContent || "");
        if (meaning !== undefined)
            element.dataset.meaning = meaning;
        return element;
    }

    /**
     * @param {string} text What follows the first word of a line of the trace.
     * @returns {(Node | string)[]}
     */
    explainLine(text) {
        const [, assignment, variable, value] = /^( ?(\w+) = )(\d+)$/.exec(text) || [];
        if (assignment !== undefined && this.meanings.size > 0)
            return [assignment, this.explain(make("span", "", value), variable)];
        const [, opening, name, rest] = /^( ?\w+\.(\w+)\()(.*)$/s.exec(text) || [];
        const parameters = this.parameters.get(name);
        if (parameters === undefined)
            return [text];
        // The split gives what stands between the values, and then a value, in turn.
        return [opening, ...rest.split(/("(?:[^"\\]|\\.)*"|[^\s,)]+)/).map((piece, i) =>
            (i % 2 === 0 ? piece : this.explain(make("span", "", piece), parameters[i >> 1])))];
    }
}
