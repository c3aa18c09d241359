// data.js - what `ciao view` put in the page (stage0/tools/view/page.c and describe.c).
"use strict";

/** @typedef {[file: number, line: number, column: number, width: number]} Position */

/**
 * @typedef {object} Branch
 * @property {string} label
 * @property {number} target
 * @property {Position[]} positions Of the trigger, the guard and the actions.
 */

/**
 * @typedef {object} Transition
 * @property {string | null} name Of its event; null for a timer.
 * @property {Branch[]} branches One, or those for a guard that holds and one that does not.
 */

/** @typedef {{name: string, position: Position, transitions: Transition[]}} State */
/** @typedef {{name: string, isArray: boolean, initial: string[]}} VariableData */
/** @typedef {{name: string, class: number, initial: number, position: Position}} ObjectData */

/** @typedef {{name: string, variable: number, record: number, cells: number}} DebugVariable */
/** @typedef {{routine: number, outer: number, local: DebugVariable, isInPassing: boolean,
 *     isMoving: boolean}} DebugScope */
/** @typedef {{event: string, next: number, limit: number, end: number, columns: number[]}}
 *     DebugQueue */

/**
 * @typedef {object} DebugInfo As in ir/program/debug_info.h.
 * @property {DebugVariable[]} variables
 * @property {{name: string, fields: DebugVariable[]}[]} records
 * @property {number} arrayStart
 * @property {number} arrayLength
 * @property {number} movingHandle
 * @property {number} movingStart
 * @property {{title: string | null, callers: number[], returnNumber: number, depth: number}[]}
 *     routines
 * @property {DebugScope[]} scopes
 * @property {number[]} stateScopes
 * @property {number} callDepth
 * @property {number} callStack
 * @property {number[]} savedIn
 * @property {DebugQueue[]} queues
 */

/**
 * @typedef {object} ClassData
 * @property {string} name
 * @property {string[]} drawings Layouts of its state diagram, as SVG; none if it is too large.
 * @property {VariableData[]} variables
 * @property {DebugInfo} [debug]
 * @property {State[]} states
 */

/**
 * @typedef {object} ProgramData
 * @property {string} name
 * @property {string | null} trouble Why Graphviz drew nothing.
 * @property {string[]} scheme Layouts of its connection scheme.
 * @property {{name: string, text: string | null}[]} files An image has no text.
 * @property {ClassData[]} classes
 * @property {ObjectData[]} objects
 */

/**
 * @typedef {object} Ending
 * @property {"done" | "fault" | "cut" | "loop"} kind
 * @property {string} message
 * @property {Position} position
 * @property {number} [loopStep] Of a loop: the program's step that follows its last one.
 */

/**
 * What the numbers of a stage1 stand for in the program that it runs.
 * @typedef {Record<"addresses" | "states" | "objects" | "opcodes" | "faults", [number, string][]>}
 *     LegendData
 */

/**
 * @typedef {object} RunData
 * @property {number} depth
 * @property {string} panel The title of the notation's own panel, or "".
 * @property {Ending} ending
 * @property {ProgramData[]} programs The program, and then stage1 if there is one.
 * @property {(LegendData | null)[]} legends Of each of those that a stage1 runs.
 * @property {string[][]} [signatures] Of stage1: each interface's name, then its parameters'.
 * @property {string[]} lines See stage0/tools/view/recording.h, for this and the next.
 * @property {string} stream
 */

const NONE = -1;

/**
 * Calls `visit` with each number of a recording's stream.
 * @param {string} stream
 * @param {(number: number) => void} visit
 */
function readStream(stream, visit) {
    const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const BASE = 32;
    const values = new Uint8Array(128);
    for (let i = 0; i < DIGITS.length; i++)
        values[DIGITS.charCodeAt(i)] = i;

    let number = 0;
    let weight = 1;
    for (let i = 0; i < stream.length; i++) {
        const digit = values[stream.charCodeAt(i)];
        number += (digit % BASE) * weight;
        weight *= BASE;
        if (digit < BASE) {
            visit(number);
            number = 0;
            weight = 1;
        }
    }
}
