// catalogue.js - the dialog that opens a project: saved work, an exercise, an example or a new one.
import {byId, dialog, field, make, warn} from "./dom.js";
import {extensionOf, folderOf, isPlainPath, isProgram, nameOf, stemOf, usesOf} from "./paths.js";
import {EXERCISES, Project, shipped} from "./project.js";
import {adopt, savedProjects} from "./storage.js";

const MAX_FILE_MIB = 16;

const SHELVES = [
    ["Exercises", EXERCISES],
    ["Examples", "ciao-src/examples/"],
    ["From the lessons", "docs/course/programs/"],
    ["The tick patterns", "ciao-src/patterns/"],
    ["Structured pseudocode", "ciao-src/steps/"],
    ["Cinnamons and WHILE", "ciao-src/cinnamons/"],
    ["Monaco", "ciao-src/monaco/"],
    ["MPL", "ciao-src/mpl/"],
    ["The compiler in CIAO", "ciao-src/compiler/"],
];

/** A new program starts as a copy of a small one in its notation. */
const MODELS = [
    "ciao-src/examples/lamp.ciao",
    "ciao-src/steps/primes.steps",
    "ciao-src/cinnamons/subtract.cnp",
    "ciao-src/cinnamons/multiply.while",
    "ciao-src/monaco/core-bench.monaco",
    "ciao-src/mpl/fibonacci.mpl",
];

/** @param {string} text A source. The first sentence of its first comment says what it is. */
function summaryOf(text) {
    const [comment] = /^(?:\/\/.{80,}\n)*\/\/.*/.exec(text) || [""]; // until a line is not full
    return comment.replace(/^\/\/ ?/gm, "").replace(/\n/g, " ").replace(/(?<=\w\w\.) .*/, "");
}

/**
 * Left out are the libraries, which others use and which have no script, and the samples of the
 * exercises that need a terminal.
 */
function shippedPrograms() {
    const used = new Set([...shipped].flatMap(([path, text]) => usesOf(path, text)));
    return [...shipped.keys()].filter((path) => isProgram(path) && !path.includes("/samples/") &&
        (!used.has(path) || shipped.has(`${stemOf(path)}.events`)));
}

/** @param {string} id */
export const addressOf = (id) => `#${encodeURIComponent(id).replace(/%2F/g, "/")}`;

/** @param {Project} project */
export function titleOf({id, main}) {
    return id === main ? nameOf(main) : `${nameOf(main)} (${id.replace("-", " ")})`;
}

/**
 * @param {string} main
 * @param {[string, string][]} files
 */
function create(main, files) {
    const project = new Project("", main);
    files.forEach(([path, text]) => project.edit(path, text));
    location.hash = addressOf(adopt(project, "own").id);
    dialog("catalogue").close();
}

/** @param {string} model */
function createLike(model) {
    const main = `main.${extensionOf(model)}`;
    const from = new Project(model, model);
    create(main, [[main, from.text(model)], ["main.events", from.text(from.script())]]);
}

/** @param {File[]} chosen A program, and perhaps its script and the files that it uses. */
async function createFrom(chosen) {
    const unfit = chosen.find(({name, size}) => !isPlainPath(name) || size > MAX_FILE_MIB << 20);
    if (unfit !== undefined)
        throw new Error(`${unfit.name} starts with a dash or has over ${MAX_FILE_MIB} MiB`);
    const decoder = new TextDecoder("utf-8", {fatal: true});
    /** @type {[string, string][]} */
    const files = await Promise.all(
        chosen.map(async (file) => [file.name, decoder.decode(await file.arrayBuffer())]));
    const used = files.flatMap(([path, text]) => usesOf(path, text));
    const main = chosen.find(({name}) => isProgram(name) && !used.includes(name));
    if (main === undefined)
        throw new Error("none of them is a program");
    create(main.name, files);
}

/**
 * @param {string} heading
 * @param {[Project, string][]} entries Each with its title.
 */
function makeShelf(heading, entries) {
    const links = entries.map(([project, title]) => make("a",
        {href: addressOf(project.id), onclick: () => dialog("catalogue").close()},
        make("b", {}, title), make("span", {}, summaryOf(project.text(project.main)))));
    return make("section", {}, make("h3", {}, heading), ...links);
}

function filterShelves() {
    const wanted = field("filter").value.toLowerCase();
    for (const shelf of byId("shelves").querySelectorAll("section")) {
        const links = [...shelf.querySelectorAll("a")];
        for (const link of links) {
            const text = `${shelf.children[0].textContent} ${link.textContent}`;
            link.hidden = !text.toLowerCase().includes(wanted);
        }
        shelf.hidden = links.every((link) => link.hidden);
    }
}

export function openCatalogue() {
    const programs = shippedPrograms();
    const work = savedProjects().filter((each) => each.edits.size > 0 || !each.isShipped());
    byId("shelves").replaceChildren(
        makeShelf("Your work", work.map((project) => [project, titleOf(project)])),
        ...SHELVES.map(([heading, folder]) => makeShelf(heading,
            programs.filter((path) => folderOf(path).startsWith(folder))
                .map((path) => [new Project(path, path), path.slice(folder.length)]))));
    field("filter").value = "";
    filterShelves();
    dialog("catalogue").showModal();
}

export function setUpCatalogue() {
    byId("models").append(...MODELS.map((model) => make("button",
        {type: "button", onclick: () => createLike(model)}, `.${extensionOf(model)}`)));
    byId("filter").oninput = filterShelves;
    byId("filter").onkeydown = (event) => {
        const first = byId("shelves").querySelector("a:not([hidden])");
        if (event.key === "Enter" && first instanceof HTMLElement) {
            event.preventDefault();
            first.click();
        }
    };
    byId("upload").onclick = () => byId("chosen-files").click();
    byId("chosen-files").onchange = () => {
        createFrom([...field("chosen-files").files || []]).catch((error) => {
            dialog("catalogue").close();
            warn(`Cannot open those files: ${error.message}`);
        });
        field("chosen-files").value = "";
    };
}
