// terminal.js - shows what commands print. CodeMirror draws only the lines that are in sight, and
// text is added a few times a second, so a flood costs the page little.
import {Compartment, EditorState} from "@codemirror/state";
import {Decoration, EditorView, MatchDecorator, ViewPlugin, keymap} from "@codemirror/view";

import {commonExtensions} from "./editor.js";
import {highlighting} from "./highlight.js";
import {PLACE, placeIn} from "./problems.js";

/** @typedef {import("../worker/messages").Stream} Stream */

const MAX_SHOWN_MIB = 4; // of each stream
const MILLISECONDS_BETWEEN_UPDATES = 60;

/** @param {(place: import("./problems.js").Place) => void} goTo */
function placeLinks(goTo) {
    const decorator = new MatchDecorator(
        {regexp: new RegExp(PLACE, "g"), decoration: Decoration.mark({class: "place"})});
    /** @type {(view: EditorView, offset: number) => boolean} */
    const follow = (view, offset) => {
        const place = placeIn(view.state.doc.lineAt(offset).text);
        if (place !== null)
            goTo(place);
        return place !== null;
    };
    return [
        ViewPlugin.define((view) => ({
            marks: decorator.createDeco(view),
            /** @param {import("@codemirror/view").ViewUpdate} update */
            update(update) {
                this.marks = decorator.updateDeco(update, this.marks);
            },
        }), {decorations: (plugin) => plugin.marks}),
        keymap.of([{key: "Enter", run: (view) => follow(view, view.state.selection.main.head)}]),
        EditorView.domEventHandlers({click: ({target}, view) => target instanceof Element &&
            target.closest(".place") !== null && follow(view, view.posAtDOM(target))}),
    ];
}

export class Terminal {
    /**
     * @param {HTMLElement} parent
     * @param {(place: import("./problems.js").Place) => void} goTo
     */
    constructor(parent, goTo) {
        this.language = new Compartment();
        this.view = new EditorView({parent, extensions: [
            placeLinks(goTo),
            commonExtensions,
            EditorState.readOnly.of(true),
            EditorView.contentAttributes.of({"aria-label": "Output", "inputmode": "none"}),
            this.language.of([]),
        ]});
        this.decoders = {1: new TextDecoder(), 2: new TextDecoder()};
        /** How many bytes the command has written to each stream. */
        this.written = {1: 0, 2: 0};
        /** @type {Uint8Array[]} All its standard output. */
        this.output = [];
        this.pending = "";
        this.isStale = false;
        this.follows = false;
        this.timer = 0;
    }

    /**
     * The old text stays until there is new text, so that a listing does not flicker as one types.
     * @param {string} extension Says how to colour the text.
     * @param {boolean} follows Whether to keep its end in sight.
     */
    begin(extension, follows) {
        this.view.dispatch({effects: this.language.reconfigure(highlighting(extension))});
        this.beginCommand();
        this.pending = "";
        this.isStale = true;
        this.follows = follows;
    }

    beginCommand() {
        this.decoders = {1: new TextDecoder(), 2: new TextDecoder()};
        this.written = {1: 0, 2: 0};
        this.output = [];
    }

    /**
     * @param {Stream} stream
     * @param {Uint8Array} bytes
     */
    write(stream, bytes) {
        const room = (MAX_SHOWN_MIB << 20) - this.written[stream];
        this.written[stream] += bytes.length;
        if (stream === 1)
            this.output.push(bytes);
        if (room < 0)
            return;
        this.print(this.decoders[stream].decode(bytes.subarray(0, room), {stream: true}));
        if (bytes.length > room)
            this.print(`\nciao: note: only ${MAX_SHOWN_MIB} MiB is shown; Save has it all\n`);
    }

    /** @param {string} text */
    print(text) {
        this.pending += text;
        this.timer = this.timer || setTimeout(() => this.flush(), MILLISECONDS_BETWEEN_UPDATES);
    }

    flush() {
        const {view} = this;
        const {scrollTop, scrollHeight, clientHeight} = view.scrollDOM;
        const isAtEnd = this.isStale || scrollTop + 2 * clientHeight >= scrollHeight;
        const {length} = view.state.doc;
        clearTimeout(this.timer);
        view.dispatch(
            {changes: {from: this.isStale ? 0 : length, to: length, insert: this.pending}});
        if (this.follows && isAtEnd) {
            const {from} = view.state.doc.line(view.state.doc.lines);
            view.dispatch({effects: EditorView.scrollIntoView(from, {y: "end"})});
        } else {
            view.scrollDOM.scrollTop = scrollTop;
        }
        this.pending = "";
        this.isStale = false;
        this.timer = 0;
    }

    clear() {
        this.begin("txt", false);
        this.flush();
        this.view.scrollDOM.scrollTo(0, 0);
    }

    isEmpty() {
        return this.view.state.doc.length === 0;
    }
}
