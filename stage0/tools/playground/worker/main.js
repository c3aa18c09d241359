// main.js - the worker: runs each command that the page orders, and reports its output and its end.
import {FileSystem} from "./files.js";
import {runProgram} from "./process.js";
import {Reader, WantsInput, Writer} from "./streams.js";

/** @typedef {import("./messages").Stream} Stream */
/** @typedef {import("./messages").Report} Report */

const MAX_OUTPUT_MIB = 64;
const EAGER_REPORTS = 1000;
const MILLISECONDS_BETWEEN_REPORTS = 50;

/** @param {Report} news */
const report = (news) => postMessage(news);

/** Passes output on to the page. When writes are many it joins them, to spare the page. */
class Outbox {
    /** @param {Record<Stream, number>} known The bytes to leave out. */
    constructor(known) {
        this.known = known;
        this.written = {1: 0, 2: 0};
        /** @type {Stream} */
        this.stream = 1;
        /** @type {Uint8Array[]} */
        this.held = [];
        this.reports = 0;
        this.reportedAt = 0;
    }

    /**
     * @param {Stream} stream
     * @param {Uint8Array} bytes
     */
    write(stream, bytes) {
        const fresh = bytes.subarray(Math.max(this.known[stream] - this.written[stream], 0));
        this.written[stream] += bytes.length;
        if (this.written[stream] > MAX_OUTPUT_MIB << 20)
            throw new Error(`the output passes the playground's limit of ${MAX_OUTPUT_MIB} MiB`);
        if (fresh.length === 0)
            return;
        if (stream !== this.stream)
            this.flush();
        this.stream = stream;
        this.held.push(fresh);
        if (this.reports < EAGER_REPORTS ||
            performance.now() - this.reportedAt > MILLISECONDS_BETWEEN_REPORTS)
            this.flush();
    }

    flush() {
        if (this.held.length === 0)
            return;
        const bytes = new Uint8Array(this.held.reduce((sum, piece) => sum + piece.length, 0));
        let offset = 0;
        for (const piece of this.held.splice(0)) {
            bytes.set(piece, offset);
            offset += piece.length;
        }
        report({kind: "output", stream: this.stream, bytes});
        this.reports++;
        this.reportedAt = performance.now();
    }
}

/** @param {unknown} error */
function explain(error) {
    const message = error instanceof Error ? error.message : String(error);
    return /call stack|recursion/.test(message)
        ? "the program is nested too deeply for this browser's stack" : message;
}

/** @type {import("@viz-js/viz").Viz | null} */
let graphviz = null;

/**
 * @param {import("./messages").Order} order
 * @param {Outbox} outbox
 * @returns {Promise<import("./messages").Ending>}
 */
async function carryOut({command, ciao, graphviz: script}, outbox) {
    const {words, files, input, isAttended, isInputOver} = command;
    try {
        if (script !== null) {
            importScripts(URL.createObjectURL(new Blob([script], {type: "text/javascript"})));
            graphviz = await self.startGraphviz();
        }
        const system = new FileSystem(files);
        const status = runProgram({ciao, graphviz, root: system.root}, ["ciao", ...words], [
            new Reader(new TextEncoder().encode(input), isAttended, isInputOver || !isAttended),
            new Writer((bytes) => outbox.write(1, bytes), false),
            new Writer((bytes) => outbox.write(2, bytes), isAttended),
        ]);
        return {kind: "exited", status, written: system.written()};
    } catch (error) {
        return error instanceof WantsInput
            ? {kind: "wants input"} : {kind: "failed", message: explain(error)};
    }
}

addEventListener("message", async ({data: order}) => {
    const outbox = new Outbox(order.command.known);
    const ending = await carryOut(order, outbox);
    outbox.flush();
    report(ending);
});
