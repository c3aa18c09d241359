// results.js - the side of the page where a tool's commands run, ask, and show what they made.
import {byId, download, field, make} from "./dom.js";
import {extensionOf, nameOf} from "./paths.js";
import {Terminal} from "./terminal.js";
import {COUNTEREXAMPLE} from "./tools.js";
import {joinWords} from "./words.js";

/** @typedef {import("./project.js").Project} Project */
/** @typedef {import("./tools.js").Tool} Tool */
/** @typedef {import("../worker/messages").Ending} Ending */

/** @typedef {{line: string} | "end of input" | "stop"} Reply */

const MEANINGS = ["done", "failed", "refused", "reached a limit"]; // by exit status

/**
 * A page gets a frame that can reach nothing of ours, and a picture can run no script at all.
 * @param {string} path
 * @param {Uint8Array} bytes
 */
function present(path, bytes) {
    const text = new TextDecoder().decode(bytes);
    if (extensionOf(path) === "svg") {
        const image = make("img", {alt: "The diagram", title: "Click for full size",
            src: `data:image/svg+xml,${encodeURIComponent(text)}`});
        image.onclick = () => image.classList.toggle("full-size");
        return image;
    }
    const frame = make("iframe", {title: "The steps of the run"});
    frame.sandbox.add("allow-scripts");
    frame.srcdoc = text;
    // Its keys should work at once, unless the user has gone on typing.
    frame.onload = () => byId("sources").contains(document.activeElement) || frame.focus();
    return frame;
}

export class Results {
    /**
     * @param {import("./runner.js").Runner} runner
     * @param {(place: import("./problems.js").Place) => void} goTo
     */
    constructor(runner, goTo) {
        this.runner = runner;
        this.terminal = new Terminal(byId("terminal"), goTo);
        /** Counts the starts, so that a run can tell that another has taken its place. */
        this.starts = 0;
        /** @type {(reply: Reply) => void} */
        this.reply = () => {};
        byId("ask").onsubmit = (event) => {
            event.preventDefault();
            this.reply({line: field("answer").value});
        };
        byId("end-input").onclick = () => this.reply("end of input");
    }

    stop() {
        this.runner.stop();
        this.reply("stop");
    }

    clear() {
        this.starts++;
        this.stop();
        this.terminal.clear();
        ["product", "saves", "command-line"].forEach((id) => byId(id).replaceChildren());
        byId("terminal").hidden = false;
        this.showStatus("idle", "");
    }

    /**
     * @param {"idle" | "running" | "asking" | "good" | "bad"} state
     * @param {string} text
     */
    showStatus(state, text) {
        byId("results").dataset.state = state;
        byId("status").textContent = text;
        byId("ask").hidden = state !== "asking" && (state !== "running" || byId("ask").hidden);
        byId("stop").ariaDisabled = String(state !== "running" && state !== "asking");
    }

    /** @returns {Promise<Reply>} */
    ask() {
        this.terminal.flush();
        byId("terminal").hidden = false;
        byId("product").replaceChildren();
        this.showStatus("asking", "waiting for your answer");
        field("answer").value = "";
        field("answer").focus();
        return new Promise((resolve) => (this.reply = resolve));
    }

    /**
     * A worker cannot wait for a person unless the host sends special headers. But a run depends on
     * its input alone, so it is made again with one more line, and only its new output is shown.
     * @param {string[]} words
     * @param {import("../worker/messages").Files} files
     * @param {boolean} isAttended Whether it may ask.
     * @returns {Promise<Ending>}
     */
    async converse(words, files, isAttended) {
        const {terminal} = this;
        const command =
            {words, files, input: "", isAttended, isInputOver: false, known: terminal.written};
        for (;;) {
            this.showStatus("running", "running");
            const ending = await this.runner.run(command, terminal.write.bind(terminal));
            if (ending.kind !== "wants input")
                return ending;
            const reply = await this.ask();
            if (reply === "stop")
                return {kind: "stopped"};
            if (reply === "end of input") {
                command.isInputOver = true;
            } else {
                command.input += `${reply.line}\n`;
                terminal.print(`${reply.line}\n`);
            }
        }
    }

    /**
     * @param {Tool} tool
     * @param {Project} project
     * @param {string} source The file that is being edited.
     */
    async start(tool, project, source) {
        const start = ++this.starts;
        const startedAt = performance.now();
        const commands = tool.commands(project, source);
        this.stop();
        this.terminal.begin(tool.extension || "txt", ["Run", "Command"].includes(tool.title));
        byId("command-line").textContent =
            commands.map((words) => `ciao ${joinWords(words)}`).join(" && ");
        byId("saves").replaceChildren();
        if (tool.title === "Verify")
            project.written.delete(COUNTEREXAMPLE);

        /** @type {Ending} */
        let ending = {kind: "stopped"};
        for (const words of commands) {
            this.terminal.beginCommand();
            // A tool that follows the typing must not take the keyboard away, and on a terminal
            // `verify` would draw its progress over one line again and again.
            const isAttended = tool.verb !== undefined && words[0] !== "verify";
            ending = await this.converse(words, project.files(), isAttended);
            if (start !== this.starts)
                return;
            if (ending.kind !== "exited")
                break;
            ending.written.forEach((bytes, path) => project.written.set(path, bytes));
            if (ending.status !== 0)
                break;
        }
        this.showEnding(ending, (performance.now() - startedAt) / 1000);
        this.showProducts(tool, ending.kind === "exited" ? ending.written : new Map());
    }

    /**
     * @param {Ending} ending
     * @param {number} seconds
     */
    showEnding(ending, seconds) {
        if (ending.kind === "failed")
            this.terminal.print(`ciao: error: ${ending.message}\n`);
        this.terminal.flush();
        const time = `${seconds.toFixed(2)} s`;
        if (ending.kind !== "exited")
            this.showStatus("bad", `stopped after ${time}`);
        else if (ending.status === 0)
            this.showStatus("good", `done in ${time}`);
        else
            this.showStatus("bad", `${MEANINGS[ending.status]}: exit status ${ending.status}`);
    }

    /**
     * @param {Tool} tool
     * @param {Map<string, Uint8Array>} written
     */
    showProducts({product = "", extension = "txt"}, written) {
        const bytes = written.get(product);
        byId("product").replaceChildren(...(bytes === undefined ? [] : [present(product, bytes)]));
        byId("terminal").hidden = bytes !== undefined && this.terminal.isEmpty();

        /** @type {(title: string, name: string, pieces: Uint8Array[]) => HTMLElement} */
        const saver = (title, name, pieces) =>
            make("button", {onclick: () => download(name, pieces)}, title);
        const {output} = this.terminal;
        byId("saves").replaceChildren(
            ...(output.length === 0 ? [] : [saver("Save", `output.${extension}`, output)]),
            ...[...written].map(([path, file]) => saver(`Save ${path}`, nameOf(path), [file])));
    }
}
