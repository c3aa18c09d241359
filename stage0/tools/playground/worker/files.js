// files.js - the file system of one command: made from the page's files, and searched afterwards
// for what the command wrote.
import {Directory, File, PreopenDirectory, wasi} from "@bjorn3/browser_wasi_shim";

/** @typedef {import("./messages").Files} Files */

const TEMPORARY_FOLDER = "tmp";

/** The library's own tells of no rights, so that libc's `access` would refuse every file. */
export class OpenRoot extends PreopenDirectory {
    fd_fdstat_get() {
        const fdstat = new wasi.Fdstat(wasi.FILETYPE_DIRECTORY, 0);
        fdstat.fs_rights_base = fdstat.fs_rights_inherited = ~0n;
        return {ret: wasi.ERRNO_SUCCESS, fdstat};
    }
}

export class FileSystem {
    /** @param {Files} files */
    constructor(files) {
        this.root = new Directory([[TEMPORARY_FOLDER, new Directory([])]]);
        /** `ciao` never changes a file in place, so any other file is one that it wrote. */
        this.given = new Set();
        files.forEach((content, path) => this.add(path, content));
    }

    /**
     * @param {string} path
     * @param {string | Uint8Array} content
     */
    add(path, content) {
        const names = path.split("/");
        let folder = this.root;
        for (const name of names.slice(0, -1)) {
            const inner = folder.contents.get(name) || new Directory([]);
            if (!(inner instanceof Directory))
                throw new Error(`'${path}' lies in '${name}', which is a file`);
            folder.contents.set(name, inner);
            folder = inner;
        }
        const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
        const file = new File(bytes);
        folder.contents.set(names[names.length - 1], file);
        this.given.add(file);
    }

    written() {
        /** @type {Map<string, Uint8Array>} */
        const found = new Map();
        /** @type {(folder: Directory, prefix: string) => void} */
        const search = (folder, prefix) => folder.contents.forEach((entry, name) => {
            if (entry instanceof Directory && prefix + name !== TEMPORARY_FOLDER)
                search(entry, `${prefix}${name}/`);
            else if (entry instanceof File && !this.given.has(entry))
                found.set(prefix + name, entry.data);
        });
        search(this.root, "");
        return found;
    }
}
