// problems.js - asks `ciao` what is wrong with a project, and reads its messages.
import {normalise} from "./paths.js";
import {STAGE1} from "./project.js";

/** @typedef {import("./project.js").Project} Project */

/** @typedef {{path: string, line: number, column: number}} Place Counted in characters, from 1. */

/**
 * @typedef {Place & {severity: "error" | "warning", width: number, message: string}} Problem
 *     Its line is 0 if it is about the whole file.
 */

/** The start of a message that has a place. */
export const PLACE = /^(?:builtin:)?([^\s:][^:\n]*):(\d+):(\d+)(?=: )/;

/**
 * @param {string} line
 * @returns {Place | null}
 */
export function placeIn(line) {
    const found = PLACE.exec(line);
    return found && {path: normalise(found[1]), line: Number(found[2]), column: Number(found[3])};
}

/**
 * A note joins the message before it, and a row of marks gives its width.
 * @param {string} errors What a command wrote to standard error.
 * @param {string} path For the messages that have no place.
 */
function readProblems(errors, path) {
    /** @type {Problem[]} */
    const problems = [];
    for (const line of errors.split("\n")) {
        const [, kind, message] = /^\S.*?: (error|warning|note): (.*)/.exec(line) || [];
        const [, marks] = /^ +\| +(\^~*)$/.exec(line) || [];
        const last = problems[problems.length - 1];
        if (kind === "error" || kind === "warning") {
            const place = placeIn(line) || {path, line: 0, column: 0};
            problems.push({...place, severity: kind, width: 0, message});
        } else if (kind === "note" && last !== undefined) {
            last.message += `\n${message}`;
        } else if (marks !== undefined && last !== undefined) {
            last.width = last.width || marks.length;
        }
    }
    return problems;
}

/** Ends a check whose runner was given a newer one. */
export class Superseded extends Error {}

/**
 * @param {import("./runner.js").Runner} runner
 * @param {Project} project
 */
export async function findProblems(runner, project) {
    const files = project.files();
    /** @type {(path: string, words: string[]) => Promise<Problem[]>} */
    const ask = async (path, words) => {
        /** @type {Uint8Array[]} */
        const errors = [];
        const ending = await runner.run(
            {words, files, input: "", isAttended: false, isInputOver: true, known: {1: 0, 2: 0}},
            (stream, bytes) => stream === 2 && errors.push(bytes));
        if (ending.kind === "stopped")
            throw new Superseded();
        const decoder = new TextDecoder();
        return readProblems(ending.kind === "failed" ? `ciao: error: ${ending.message}`
            : errors.map((bytes) => decoder.decode(bytes, {stream: true})).join(""), path);
    };
    /**
     * A file that is no program is checked by a command that reads it, and is cut short at once.
     * @type {(path: string, words: string[]) => Promise<Problem[]>}
     */
    const askOf = async (path, words) => (project.text(path).trim() === "" ? []
        : (await ask("", words)).filter((found) => project.withUses(path).includes(found.path)));

    const program = project.programWords();
    const script = project.script();
    const requirements = project.requirements();
    const rules = project.rules();
    const isCompiled = !project.hasOwnRules();
    const problems = isCompiled ? await ask(project.main, ["check", ...program]) : [];
    if (isCompiled && problems.every(({severity}) => severity !== "error")) {
        problems.push(
            ...await askOf(script, ["run", ...program, "-s", script, "--max-events", "0"]),
            ...await askOf(requirements,
                ["verify", ...program, "-r", requirements, "--max-states", "1"]));
    }
    if (rules !== null && project.withUses(rules).some((path) => project.edits.has(path)))
        problems.push(...await askOf(rules, ["rules", rules, project.main, "--max-steps", "1"]));
    if (project.hasOwnStage1() && project.main !== STAGE1)
        problems.push(...await ask(STAGE1, ["check", STAGE1]));
    return problems;
}
