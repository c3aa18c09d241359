// project.js - a program with all that goes with it. Its files are those that came with the page,
// overlaid with its own edits, so that work on one project never changes another.
import {files} from "bundled";

import {extensionOf, isPlainPath, stemOf, usesOf} from "./paths.js";
import {joinWords, splitWords} from "./words.js";

/**
 * A project as it is saved, and as a link carries it. Later releases must go on reading this.
 * @typedef {object} ProjectData
 * @property {1} version
 * @property {string} main
 * @property {[string, string][]} files
 * @property {number} depth
 * @property {string | null} arguments Null for those in the script's heading.
 */

export const shipped = new Map(files);
export const STAGE1 = "stage1/stage1.ciao";
export const EXERCISES = "docs/course/exercises/";
export const MAX_DEPTH = 8;
const MPL_RULES = "ciao-src/mpl/mpl7.ctsl";

export class Project {
    /**
     * @param {string} id For an example or an exercise, its path.
     * @param {string} main
     */
    constructor(id, main) {
        this.id = id;
        this.main = main;
        /** @type {Map<string, string>} */
        this.edits = new Map();
        /** @type {Map<string, Uint8Array>} What commands wrote. It is not saved. */
        this.written = new Map();
        this.depth = 0;
        /** @type {string | null} */
        this.givenArguments = null;
    }

    /**
     * Fails unless the text is a ProjectData.
     * @param {string} id
     * @param {string} json
     */
    static parse(id, json) {
        /** @type {ProjectData} */
        const data = JSON.parse(json);
        if (data.version !== 1 || !isPlainPath(data.main) ||
            !data.files.every(([path, text]) => isPlainPath(path) && typeof text === "string"))
            throw new TypeError("not a project");
        const project = new Project(id, data.main);
        data.files.forEach(([path, text]) => project.edit(path, text));
        if (Number.isInteger(data.depth) && data.depth >= 0 && data.depth <= MAX_DEPTH)
            project.depth = data.depth;
        project.givenArguments = typeof data.arguments === "string" ? data.arguments : null;
        return project;
    }

    /** @param {string[]} paths The files to put in, besides those that were edited. */
    print(paths = []) {
        const all = [...new Set([...paths.filter((path) => this.has(path)), ...this.edits.keys()])];
        /** @type {ProjectData} */
        const data = {version: 1, main: this.main, depth: this.depth,
            files: all.sort().map((path) => [path, this.text(path)]),
            arguments: this.givenArguments};
        return JSON.stringify(data);
    }

    isShipped() {
        return this.id === this.main;
    }

    /** @param {string} path */
    has(path) {
        return this.edits.has(path) || shipped.has(path);
    }

    /** @param {string} path */
    text(path) {
        return (this.edits.has(path) ? this.edits : shipped).get(path) || "";
    }

    /**
     * @param {string} path
     * @param {string} text
     */
    edit(path, text) {
        const isAsShipped = shipped.has(path) ? text === shipped.get(path)
            : text === "" && path !== this.main;
        if (isAsShipped)
            this.edits.delete(path);
        else
            this.edits.set(path, text);
    }

    /** @returns {import("../worker/messages").Files} */
    files() {
        /** @type {[string, string | Uint8Array][]} */
        const entries = [...shipped, ...this.written, ...this.edits];
        return new Map(entries);
    }

    /** @param {string} path It is first in the result, before all that it uses. */
    withUses(path) {
        const found = new Set([path]);
        found.forEach((each) => usesOf(each, this.text(each)).forEach((used) => found.add(used)));
        return [...found];
    }

    script() {
        return `${stemOf(this.main)}.events`;
    }

    /** The broken twin of an example is held to the same ones. */
    requirements() {
        const own = `${stemOf(this.main)}.req`;
        const twin = own.replace(/-broken\.req$/, ".req");
        return !shipped.has(own) && shipped.has(twin) ? twin : own;
    }

    /** The rules that give an MPL program its meaning; null for any other program. */
    rules() {
        const own = `${stemOf(this.main)}.ctsl`;
        if (extensionOf(this.main) !== "mpl")
            return null;
        return this.has(own) ? own : MPL_RULES;
    }

    /** Then its language is not the one that `ciao` compiles, and only the rules can run it. */
    hasOwnRules() {
        return ![null, MPL_RULES].includes(this.rules());
    }

    hasExpectedOutput() {
        return [...shipped.keys()].some(
            (path) => path.startsWith(`${stemOf(this.main)}.`) && extensionOf(path) === "expected");
    }

    hasOwnStage1() {
        return this.withUses(STAGE1).some((path) => this.edits.has(path));
    }

    takesArguments() {
        return ["cnp", "while"].includes(extensionOf(this.main));
    }

    /** The words of the script's line `# test:` or `# fixpoint:`. */
    heading() {
        const [, line] = /^# (?:test|fixpoint):(.*)/m.exec(this.text(this.script())) || ["", ""];
        const budget = /--max-events +\d+/;
        return {isRaw: line.includes("--raw"), options: splitWords((budget.exec(line) || [""])[0]),
            arguments: splitWords(line.replace(budget, "")).filter((word) => !/^--/.test(word))};
    }

    arguments() {
        const given = this.givenArguments;
        return given === null ? joinWords(this.heading().arguments) : given;
    }

    /** How a command line names the program. */
    programWords() {
        return [this.main, ...splitWords(this.arguments())];
    }

    /**
     * @param {string} option
     * @param {string} path
     */
    optionUnlessBlank(option, path) {
        return this.text(path).trim() === "" ? [] : [option, path];
    }

    scriptWords() {
        return [...this.optionUnlessBlank("-s", this.script()), ...this.heading().options];
    }

    requirementWords() {
        return this.optionUnlessBlank("-r", this.requirements());
    }

    stage1Words() {
        return this.hasOwnStage1() ? ["--stage1", STAGE1] : [];
    }

    towerWords() {
        return this.depth === 0 ? [] : ["--depth", String(this.depth), ...this.stage1Words()];
    }
}
