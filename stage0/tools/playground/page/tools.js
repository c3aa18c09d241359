// tools.js - the tabs of the playground. Each is nothing but a few command lines of `ciao`.
import {field} from "./dom.js";
import {extensionOf} from "./paths.js";
import {splitWords} from "./words.js";

/** @typedef {import("./project.js").Project} Project */

/**
 * @typedef {object} Tool
 * @property {string} title
 * @property {string} hint
 * @property {(project: Project, source: string) => string[][]} commands Each runs if the one
 *     before it succeeded. `source` is the file that is being edited.
 * @property {string[]} controls The ids of those that it heeds.
 * @property {string} [verb] On its button. A tool with none follows the text as one types.
 * @property {string} [extension] Of what it prints, if not "txt".
 * @property {string} [product] The page or the picture that it writes.
 * @property {(project: Project) => boolean} [suits]
 */

export const COUNTEREXAMPLE = "counterexample.trace";
const PAGE = "steps.html";
const PICTURE = "diagram.svg";
const LOWERED = "lowered.ciao";

/**
 * Only CIAO has tokens and a tree to show, so any other notation is lowered first.
 * @param {string} phase
 * @returns {Tool["commands"]}
 */
function dump(phase) {
    return (project, source) => (["ciao", "steps"].includes(extensionOf(source))
        ? [["compile", "--dump", phase, source]]
        : [["lower", ...project.programWords(), "-o", LOWERED],
            ["compile", "--dump", phase, LOWERED]]);
}

/** @param {Project} project */
function inputWords(project) {
    return field("replay").checked ? ["--replay", COUNTEREXAMPLE] : project.scriptWords();
}

/** @param {Project} project */
function traceWords(project) {
    const shown = field("shown").value;
    if (shown === "stage1" && project.depth > 0)
        return ["--trace-level", "1"];
    return shown === "emits" ? [] : [shown === "raw" ? "--raw" : "--trace"];
}

/** @param {Project} project */
function diagramWords(project) {
    const kind = field("diagram").value;
    return kind === "--sequence" ? [kind, ...project.scriptWords()] : splitWords(kind);
}

/** @type {Tool[]} */
export const TOOLS = [{
    title: "Run", verb: "Run", hint: "Run the program on its script",
    controls: ["depth", "shown", "replay"],
    commands: (project) => [["run", ...project.programWords(), ...inputWords(project),
        ...project.towerWords(), ...traceWords(project)]],
}, {
    title: "Step", verb: "Record", hint: "Step through a run, and through each stage1 beneath it",
    controls: ["depth", "replay"], product: PAGE,
    commands: (project) => [["view", ...project.programWords(), ...inputWords(project),
        ...project.towerWords(), "-o", PAGE]],
}, {
    title: "Test", verb: "Test", hint: "Compare the output with what the exercise expects",
    controls: [], suits: (project) => project.hasExpectedOutput(),
    commands: (project) => [["test", project.main]],
}, {
    title: "Fixpoint", verb: "Check", hint: "Check that every depth gives the same traces",
    controls: [],
    commands: (project) => [["fixpoint", ...project.programWords(), ...project.scriptWords(),
        ...project.stage1Words()]],
}, {
    title: "Verify", verb: "Verify", hint: "Check the requirements on every run", controls: [],
    commands: (project) => [["verify", ...project.programWords(), ...project.requirementWords(),
        "--counterexample", COUNTEREXAMPLE]],
}, {
    title: "Rules", verb: "Run", hint: "Run the program by the rules of its language",
    controls: [], suits: (project) => project.rules() !== null,
    commands: (project) => [["rules", String(project.rules()), project.main]],
}, {
    title: "Diagram", hint: "Draw the program, or a run", controls: ["diagram"], product: PICTURE,
    commands: (project) =>
        [["graph", ...project.programWords(), ...diagramWords(project), "-o", PICTURE]],
}, {
    title: "Tokens", hint: "What the scanner reads", controls: [], commands: dump("tokens"),
}, {
    title: "Tree", hint: "What the parser builds", controls: [], commands: dump("tree"),
}, {
    title: "CIAO", hint: "The program, lowered to plain CIAO", controls: [], extension: "ciao",
    suits: (project) => extensionOf(project.main) !== "ciao",
    commands: (project) => [["lower", ...project.programWords()]],
}, {
    title: "Bytecode", hint: "What stage0 and stage1 interpret", controls: [],
    commands: (project) => [["compile", "--dump", "bytecode", ...project.programWords()]],
}, {
    title: "C", hint: "What the compiler in CIAO makes of it", controls: [], extension: "c",
    commands: (project) => [["build", "--emit-c", "--no-runtime", ...project.programWords()]],
}, {
    title: "Command", verb: "Run", hint: "Type any command of ciao", controls: ["words"],
    commands: () => [splitWords(field("words").value.replace(/^\s*(\$\s+)?ciao(\s+|$)/, ""))],
}];
