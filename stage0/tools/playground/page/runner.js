// runner.js - runs `ciao` in a worker, one command at a time.
import {workerScript} from "bundled";

import {make} from "./dom.js";
import {unpack} from "./packing.js";

/** @typedef {import("../worker/messages").Command} Command */
/** @typedef {import("../worker/messages").Ending} Ending */
/** @typedef {import("../worker/messages").Stream} Stream */

/**
 * @param {string} name Of a script beside the page.
 * @returns {Promise<Blob>}
 */
function loadPart(name) {
    self.packedParts = self.packedParts || {};
    return new Promise((resolve, reject) => document.head.append(make("script", {
        src: `${name}.js`,
        onload: () => resolve(unpack(packedParts[name], Infinity)),
        onerror: () => reject(new Error(`cannot load ${name}.js, which should be beside the page`)),
    })));
}

/** What every worker is made of. Graphviz is fetched last, and in case the network goes later. */
export function loadPrograms() {
    const ciao = loadPart("ciao")
        .then(async (part) => WebAssembly.compile(await part.arrayBuffer()));
    const graphviz = ciao.then(() => loadPart("graphviz")).then((part) => part.text());
    graphviz.catch(() => {}); // told of when a command needs it
    const worker = URL.createObjectURL(new Blob([workerScript], {type: "text/javascript"}));
    return {ciao, graphviz, worker};
}

/** @param {string[]} words */
function needsGraphviz(words) {
    return ["graph", "view"].includes(words[0]) || words.some((word) => word.startsWith("--graph"));
}

export class Runner {
    /** @param {ReturnType<typeof loadPrograms>} programs */
    constructor(programs) {
        this.programs = programs;
        /** @type {Worker | null} */
        this.worker = null;
        this.hasGraphviz = false;
        /** @type {((ending: Ending) => void) | null} Of the command that is running. */
        this.finish = null;
    }

    /**
     * Stops the command that is running, if one is, and starts this one.
     * @param {Command} command
     * @param {(stream: Stream, bytes: Uint8Array) => void} write
     * @returns {Promise<Ending>}
     */
    run(command, write) {
        this.stop();
        return new Promise((resolve) => {
            /** @param {Ending} ending */
            const finish = (ending) => {
                if (this.finish === finish)
                    this.finish = null;
                resolve(ending);
            };
            this.finish = finish;
            this.order(command, write, finish)
                .catch((error) => finish({kind: "failed", message: error.message}));
        });
    }

    /**
     * @param {Command} command
     * @param {(stream: Stream, bytes: Uint8Array) => void} write
     * @param {(ending: Ending) => void} finish
     */
    async order(command, write, finish) {
        const ciao = await this.programs.ciao;
        const graphviz = needsGraphviz(command.words) && !this.hasGraphviz
            ? await this.programs.graphviz : null;
        if (this.finish !== finish)
            return;
        this.hasGraphviz = this.hasGraphviz || graphviz !== null;
        this.worker = this.worker || new Worker(this.programs.worker);
        this.worker.onmessage = ({data: report}) =>
            (report.kind === "output" ? write(report.stream, report.bytes) : finish(report));
        this.worker.onerror = ({message}) =>
            this.stop({kind: "failed", message: message || "the browser refuses a worker"});
        this.worker.postMessage({command, ciao, graphviz});
    }

    /**
     * Ends the worker too, which needs no help from the command.
     * @param {Ending} ending
     */
    stop(ending = {kind: "stopped"}) {
        if (this.finish === null)
            return;
        if (this.worker !== null) {
            this.worker.onmessage = null;
            this.worker.terminate();
        }
        this.worker = null;
        this.hasGraphviz = false;
        this.finish(ending);
    }
}
