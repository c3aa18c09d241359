// paths.js - the parts of a file's path, and the files that a source names.

export const PROGRAM_EXTENSIONS = ["ciao", "steps", "cnp", "while", "monaco", "mpl"];

/** @param {string} path */
export const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

/** @param {string} path The result ends in its slash, or is empty. */
export const folderOf = (path) => path.slice(0, path.lastIndexOf("/") + 1);

/** @param {string} path */
export const stemOf = (path) => path.replace(/\.[^./]*$/, "");

/** @param {string} path */
export const extensionOf = (path) => path.slice(stemOf(path).length + 1).toLowerCase();

/** @param {string} path */
export const isProgram = (path) => PROGRAM_EXTENSIONS.includes(extensionOf(path));

/**
 * Whether this leads from the root to a file by names alone, and cannot be taken for an option.
 * @param {unknown} path
 */
export const isPlainPath = (path) => typeof path === "string" && /^[^-]/.test(path) &&
    !/[\0\n]/.test(path) && path.split("/").every((name) => !["", ".", ".."].includes(name));

/** @param {string} path */
export function normalise(path) {
    /** @type {string[]} */
    const names = [];
    for (const name of path.split("/")) {
        if (name === "..")
            names.pop();
        else if (name !== "." && name !== "")
            names.push(name);
    }
    return names.join("/");
}

/**
 * The files that a text names after `use`. Only the lists of files rely on this; `ciao` finds its
 * own way.
 * @param {string} path
 * @param {string} text
 */
export function usesOf(path, text) {
    const uses = text.matchAll(/^[ \t]*(?:ciao +\S+ +)?use[ \t]+"([^"\n]+)"|^\(use +([\w-]+)\)/gim);
    return [...uses].map(([, file, rules]) => normalise(folderOf(path) + (file || `${rules}.ctsl`)))
        .filter(isPlainPath);
}
