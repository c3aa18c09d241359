// source.js - the text that the user wrote, with the lines of the current step marked.
"use strict";

const SOURCE_WINDOW = 400;
const LONGEST_SOURCE_LINE = 1000;

// Words such as `use` and `after` may be names, and count only in their place.
const CIAO_KEYWORDS = [
    /->|<-|\buse(?=\s*")|\bconstants(?=\s*$|\s+\w+\s*=)|(?<!\.)\bafter(?=\()/,
    /\b(?:ciao|class|scheme|events|effects|conditions|assertions|variables|states)\b/,
    /\b(?:objects|links|else|new|public|private)\b/,
];
const STEPS_KEYWORDS = [
    /(?<!\.)\b(?:steps|on|do|end|skip|await|then|elsif|while|for|in|switch|case|break)\b/,
    /(?<!\.)\b(?:procedure|record|defer|partial|var|return|if(?!\())\b/,
];

/** @param {RegExp[]} keywords */
function tokenPattern(keywords) {
    return new RegExp([
        /(\/\/.*|\\\\.*)/.source,
        /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.\w*)'|\b\d[\d.]*\b|\btrue\b|\bfalse\b)/.source,
        `(${keywords.map((keyword) => keyword.source).join("|")})`,
    ].join("|"), "g");
}

/** By a file's extension. In other notations the keywords are just the arrows. */
const TOKEN_PATTERNS = new Map([
    ["ciao", tokenPattern(CIAO_KEYWORDS)],
    ["steps", tokenPattern([...CIAO_KEYWORDS, ...STEPS_KEYWORDS])],
]);
const OTHER_TOKENS = tokenPattern([/->|<-/]);
const TOKEN_CLASSES = ["comment", "literal", "keyword"];

/**
 * @param {string} text One line.
 * @param {RegExp} tokens
 * @returns {(Node | string)[]}
 */
function colourLine(text, tokens) {
    // With its three groups, the split gives plain text and then a slot for each kind of token.
    return text.split(tokens).flatMap((piece, i) => {
        const kind = i % (TOKEN_CLASSES.length + 1);
        if (!piece)
            return [];
        return kind === 0 ? piece : make("span", TOKEN_CLASSES[kind - 1], piece);
    });
}

class SourcePane {
    /** @param {ProgramData} program */
    constructor(program) {
        this.program = program;
        /** @type {Map<number, string[]>} The lines of each file, split when first shown. */
        this.texts = new Map();
        /**
         * Each file's rows, by line number.
         * @type {Map<number, {element: HTMLElement, rows: Map<number, HTMLElement>}>}
         */
        this.windows = new Map();
        /** @type {HTMLElement[]} */
        this.marked = [];
    }

    /**
     * A long file is shown a few hundred lines at a time.
     * @param {number} file
     * @param {number} line
     */
    windowAround(file, line) {
        const {name, text} = this.program.files[file];
        const lines = this.texts.get(file) || (text || "").replace(/\n$/, "").split("\n");
        this.texts.set(file, lines);
        const old = this.windows.get(file);
        const near = numbersAround(line - 1, SOURCE_WINDOW / 4, lines.length);
        if (old !== undefined && near.every((index) => old.rows.has(index + 1)))
            return old;

        const tokens = TOKEN_PATTERNS.get(name.replace(/.*\./, "").toLowerCase()) || OTHER_TOKENS;
        const rows = new Map(numbersAround(line - 1, SOURCE_WINDOW, lines.length).map((index) => {
            const shown = lines[index].slice(0, LONGEST_SOURCE_LINE);
            const code = make("code", "", ...colourLine(shown, tokens));
            return [index + 1, make("div", "", make("i", "", String(index + 1)), code)];
        }));
        const made = {element: make("div", "listing", ...rows.values()), rows};
        this.windows.set(file, made);
        return made;
    }

    /**
     * @param {Position[]} positions The first that has a line says which file to show.
     * @param {string} className How to mark their lines.
     */
    show(positions, className) {
        const box = byId("source");
        const {files} = this.program;
        // A lowering may list a file many times. Only its first entry has the text.
        const known = positions.filter(([file, line]) => file !== NONE && line > 0)
            .map(([file, line]) => [files.findIndex(({name}) => name === files[file].name), line]);
        const [file, line] = known.length > 0 ? known[0] : [0, 0];
        const {name, text} = files[file] || {name: "", text: null};
        byId("source-place").textContent = line > 0 ? `${name}:${line}` : name;
        if (text === null) {
            box.replaceChildren(make("p", "remark", "An image does not hold its source's text."));
            return;
        }
        const {element, rows} = this.windowAround(file, line);
        holdOnly(box, [element]);
        this.marked.forEach((row) => row.removeAttribute("class"));
        const lines = new Set(known.filter((place) => place[0] === file).map((place) => place[1]));
        this.marked = [...lines].flatMap((each) => rows.get(each) || []);
        this.marked.forEach((row) => row.setAttribute("class", className));
        reveal(box, this.marked);
    }
}
