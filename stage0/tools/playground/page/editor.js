// editor.js - edits one file at a time. Each file keeps its own cursor and history.
import {defaultKeymap, history, historyKeymap} from "@codemirror/commands";
import {bracketMatching} from "@codemirror/language";
import {lintKeymap, setDiagnostics} from "@codemirror/lint";
import {search, searchKeymap} from "@codemirror/search";
import {EditorState} from "@codemirror/state";
import {EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers, placeholder}
    from "@codemirror/view";

import {highlighting} from "./highlight.js";
import {extensionOf} from "./paths.js";

/** @typedef {import("./problems.js").Place} Place */

/** @type {Record<string, string>} What an empty file shows, by its extension. */
const HINTS = {
    events: "An input a line, such as  object.event(1)  or  wait 30",
    req: "A requirement a line, such as  always name: object.state != Broken",
};

export const commonExtensions = [
    highlightSpecialChars(),
    EditorView.lineWrapping,
    search({top: true}),
    keymap.of([...defaultKeymap, ...searchKeymap]),
];

/**
 * `ciao` counts characters, and CodeMirror the units of UTF-16.
 * @param {import("@codemirror/state").Text} text
 * @param {number} lineNumber
 * @param {number} column
 */
function offsetOf(text, lineNumber, column) {
    if (lineNumber > text.lines)
        return text.length;
    const line = text.line(Math.max(lineNumber, 1));
    return line.from + [...line.text].slice(0, Math.max(column - 1, 0)).join("").length;
}

export class Editor {
    /**
     * @param {HTMLElement} parent
     * @param {(path: string, text: string) => void} changed
     */
    constructor(parent, changed) {
        this.view = new EditorView({parent});
        this.changed = changed;
        this.path = "";
        /** @type {Map<string, EditorState>} Of the files that were shown before. */
        this.states = new Map();
    }

    forgetFiles() {
        this.states.clear();
        this.path = "";
    }

    /**
     * @param {string} path
     * @param {string} text
     */
    show(path, text) {
        if (path === this.path)
            return;
        this.states.set(this.path, this.view.state);
        this.path = path;
        this.view.setState(this.states.get(path) || EditorState.create({doc: text, extensions: [
            commonExtensions,
            lineNumbers(),
            highlightActiveLine(),
            history(),
            bracketMatching(),
            keymap.of([...historyKeymap, ...lintKeymap]),
            highlighting(extensionOf(path)),
            placeholder(HINTS[extensionOf(path)] || ""),
            EditorView.contentAttributes.of({"aria-label": path}),
            EditorView.updateListener.of(
                (update) => update.docChanged && this.changed(path, update.state.doc.toString())),
        ]}));
        this.view.dispatch({scrollIntoView: true});
    }

    /** @param {import("./problems.js").Problem[]} problems Of any files. */
    underline(problems) {
        const {state} = this.view;
        const own = problems.filter(({path, line}) => path === this.path && line > 0);
        this.view.dispatch(setDiagnostics(state, own.map(({line, column, width, ...rest}) => ({
            from: offsetOf(state.doc, line, column),
            to: offsetOf(state.doc, line, column + width),
            severity: rest.severity,
            message: rest.message,
        }))));
    }

    /** @param {Place} place */
    moveTo({line, column}) {
        const anchor = offsetOf(this.view.state.doc, line, column);
        this.view.dispatch(
            {selection: {anchor}, effects: EditorView.scrollIntoView(anchor, {y: "center"})});
        this.view.focus();
    }
}
