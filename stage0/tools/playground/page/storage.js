// storage.js - keeps projects in the browser, each under a key of its own, and puts them in links.
import {warn} from "./dom.js";
import {pack, unpack} from "./packing.js";
import {folderOf} from "./paths.js";
import {Project, shipped} from "./project.js";

const PREFIX = "ciao-playground/project/";
const LATEST = "ciao-playground/latest";
const MAX_LINK_MIB = 4;
export const LINK_START = "#link=";

/** What the browser would not take, for as long as the page is open. */
const unsaved = new Map();

/** @param {string} key */
function read(key) {
    try {
        return unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(key);
    } catch (refusal) {
        return null;
    }
}

/**
 * Returns whether the browser took it.
 * @param {string} key
 * @param {string | null} text Null removes it.
 */
function write(key, text) {
    unsaved.set(key, text);
    try {
        if (text === null)
            localStorage.removeItem(key);
        else
            localStorage.setItem(key, text);
        return unsaved.delete(key);
    } catch (refusal) {
        return false;
    }
}

/** @param {string} id */
export const keyOf = (id) => PREFIX + id;

/** @param {Project} project */
export function save(project) {
    const text = project.print();
    const isAsShipped = project.isShipped() && text === new Project("", project.main).print();
    if (!write(keyOf(project.id), isAsShipped ? null : text) && !isAsShipped)
        warn("The browser will not keep your work: its storage is full or turned off. " +
            "Use Share or Download before you leave.");
}

/** @param {Project} project */
export const forget = (project) => write(keyOf(project.id), null);

/**
 * @param {string} id
 * @returns {Project | null}
 */
export function load(id) {
    const text = read(keyOf(id));
    if (text === null)
        return shipped.has(id) ? new Project(id, id) : null;
    try {
        return Project.parse(id, text);
    } catch (damage) {
        return null;
    }
}

export function savedProjects() {
    const keys = [...unsaved.keys()];
    try {
        keys.push(...Object.keys(localStorage));
    } catch (refusal) {
        // Then there are only the unsaved ones.
    }
    return [...new Set(keys)].filter((key) => key.startsWith(PREFIX)).sort()
        .flatMap((key) => load(key.slice(PREFIX.length)) || []);
}

/**
 * Saves a project under an id that is not in use.
 * @param {Project} project
 * @param {"own" | "shared"} kind
 */
export function adopt(project, kind) {
    let number = 1;
    while (read(keyOf(`${kind}-${number}`)) !== null)
        number++;
    project.id = `${kind}-${number}`;
    save(project);
    return project;
}

export const latestId = () => read(LATEST) || "";
/** @param {string} id */
export const rememberLatest = (id) => write(LATEST, id);

/**
 * The link holds the program's own files, so that it outlives changes to the examples. Of those in
 * other folders, such as the compiler's, it holds just the edited ones.
 * @param {Project} project
 */
export async function linkTo(project) {
    const {main} = project;
    const own = project.withUses(main).filter((path) => path.startsWith(folderOf(main)));
    const text = project.print([...own, project.script(), project.requirements()]);
    if (new Blob([text]).size > MAX_LINK_MIB << 20)
        throw new RangeError(`A link holds at most ${MAX_LINK_MIB} MiB. Use Download.`);
    return location.href.replace(/#.*/, "") + LINK_START + await pack(text);
}

/**
 * What a link carries is a project of its own. One that is still as the link has it serves again.
 * @param {string} hash
 */
export async function followLink(hash) {
    const json = await (await unpack(hash.slice(LINK_START.length), MAX_LINK_MIB << 20)).text();
    const project = Project.parse("", json);
    const twin = savedProjects().find(
        (saved) => saved.id.startsWith("shared-") && saved.print() === project.print());
    return twin || adopt(project, "shared");
}
