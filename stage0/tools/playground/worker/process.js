// process.js - runs the two programs that there are: `ciao`, and Graphviz's `dot`.
import {WASI} from "@bjorn3/browser_wasi_shim";

import {runDot} from "./dot.js";
import {OpenRoot} from "./files.js";
import {Reader, Writer} from "./streams.js";

/**
 * @typedef {object} Machine
 * @property {WebAssembly.Module} ciao
 * @property {import("@viz-js/viz").Viz | null} graphviz
 * @property {import("@bjorn3/browser_wasi_shim").Directory} root
 */

/** @typedef {[input: Reader, output: Writer, errors: Writer]} Streams */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _start
 * @property {(buffer: number, length: number) => number} extend See wasi/process.c.
 */

const NO_SUCH_PROGRAM = -1;

/** @param {string} text */
const encode = (text) => new TextEncoder().encode(text);
/** @param {Uint8Array} bytes */
const decode = (bytes) => new TextDecoder().decode(bytes);

/**
 * @param {Machine} machine
 * @param {string[]} words
 * @param {Streams} streams
 * @returns {number} The exit status.
 */
function runCiao(machine, words, streams) {
    const root = new OpenRoot("/", machine.root.contents);
    const system = new WASI(words, ["NO_COLOR=1"], [...streams, root], {debug: false});
    /** @type {(address: number, length: number) => Uint8Array} */
    const bytesAt = (address, length) =>
        new Uint8Array(exports.memory.buffer, address >>> 0, length);

    // The library counts the words' characters, where their bytes are meant.
    /** @type {(count: number, size: number) => number} */
    system.wasiImport.args_sizes_get = (count, size) => {
        const memory = new DataView(exports.memory.buffer);
        memory.setUint32(count, words.length, true);
        memory.setUint32(size, encode(words.join("\0")).length + 1, true);
        return 0;
    };

    /** @type {(buffer: number, inherited: Writer) => Writer} */
    const capture = (buffer, inherited) => (buffer === 0 ? inherited : new Writer(
        (bytes) => bytesAt(exports.extend(buffer, bytes.length), bytes.length).set(bytes), false));
    /** @type {(...addressesAndLengths: number[]) => number} `page_run` of wasi/process.c. */
    const run = (words, wordsLength, input, inputLength, output, errors) =>
        runProgram(machine, decode(bytesAt(words, wordsLength - 1)).split("\0"), [
            new Reader(bytesAt(input, inputLength).slice(), false, true),
            capture(output, streams[1]),
            capture(errors, streams[2]),
        ]);

    const missing = new Proxy({}, {get: (_, name) => () => {
        throw new Error(`ciao called ${String(name)}(), which a browser does not have`);
    }});
    const instance = new WebAssembly.Instance(machine.ciao,
        {wasi_snapshot_preview1: system.wasiImport, page: {run}, env: missing});
    const exports = /** @type {Exports} */ (instance.exports);
    return system.start({exports});
}

/**
 * @param {Machine} machine
 * @param {string[]} words
 * @param {Streams} streams
 */
export function runProgram(machine, words, streams) {
    if (words[0] === "ciao")
        return runCiao(machine, words, streams);
    if (words[0] !== "dot" || machine.graphviz === null)
        return NO_SUCH_PROGRAM;
    const {status, output, errors} = runDot(machine.graphviz, words, decode(streams[0].unread));
    streams[1].write(encode(output));
    streams[2].write(encode(errors));
    return status;
}
