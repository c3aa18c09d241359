// highlight.js - colours text by TextMate grammars: those of scripts/editors, and three of its own.
// It knows as much of that format as they use, and colours each line by itself.
import {HighlightStyle, StreamLanguage, syntaxHighlighting} from "@codemirror/language";
import {tags} from "@lezer/highlight";
import {grammars} from "bundled";

/**
 * @typedef {object} Rule
 * @property {string} [name]
 * @property {string} [match]
 * @property {Record<string, {name: string}>} [captures]
 * @property {string} [begin]
 * @property {string} [end]
 * @property {string} [include]
 * @property {Rule[]} [patterns]
 */

/**
 * @typedef {Rule & {scopeName: string, fileTypes: string[], repository?: Record<string, Rule>}}
 *     Grammar
 */

/** @typedef {{pattern: RegExp, scope: string}} Token */

const LONGEST_COLOURED_LINE = 2000;

/** By the start of a scope's name: the token that CodeMirror calls it, and the class it gets. */
const STYLES = /** @type {const} */ ([
    ["comment", "comment", "comment"],
    ["string", "string", "literal"],
    ["constant", "literal", "literal"],
    ["keyword", "keyword", "keyword"],
    ["storage", "typeName", "type"],
    ["support", "typeName", "type"],
    ["entity", "className", "name"],
    ["invalid", "invalid", "bad"],
    ["markup.inserted", "inserted", "good"],
    ["markup.changed", "changed", "doubtful"],
]);

/** @type {Rule[]} */
const MESSAGES = [
    {name: "invalid", match: "(?<=: )error:|(?<=\\| +)\\^~*$"},
    {name: "markup.changed", match: "(?<=: )(?:warning|note):"},
];

/** @type {Grammar[]} */
const OWN_GRAMMARS = [
    {scopeName: "requirements", fileTypes: ["req"], patterns: [
        {name: "comment", match: "#.*"},
        {name: "keyword", match: "^\\s*[a-z]+(?=\\s)|\\beventually\\b"},
        {include: "source.ciao#values"},
    ]},
    {scopeName: "c", fileTypes: ["c"], patterns: [
        ...MESSAGES,
        {name: "comment", match: "/\\*.*?(?:\\*/|$)|^\\s*\\* .*"},
        {name: "keyword", match: "^#\\w+|\\b(?:break|case|const|default|else|enum|for|goto|if|" +
            "inline|return|static|struct|switch|typedef|while)\\b"},
        {name: "storage", match: "\\b(?:bool|char|double|int|void|\\w+_t)\\b"},
        {include: "source.ciao#string"},
        {include: "source.ciao#number"},
    ]},
    {scopeName: "output", fileTypes: ["txt", "trace"], patterns: [
        ...MESSAGES,
        {name: "keyword", match: "^(?:start|take|state|subroutines)\\b(?!\\.)"},
        {name: "markup.changed", match: "^(?:input|wait|time|stop) |^\\s+ask "},
        {name: "markup.inserted", match: "^\\s+emit .*|\\bholds$|^passed\\b"},
        {name: "invalid", match: "^(?:drop |\\s*fault |> |FAILED)|\\b(?:fails|violated)\\b"},
        {name: "comment", match: "^\\s+(?:set|send|goto|guard|timer) "},
        {include: "source.ciao#string"},
    ]},
];

const ALL_GRAMMARS = [...grammars, ...OWN_GRAMMARS];

/**
 * @param {Rule} rule
 * @param {Grammar} grammar The one that has it.
 * @returns {Token[]}
 */
function tokensOf(rule, grammar) {
    if (rule.include !== undefined) {
        const [scopeName, key] = rule.include.split("#");
        const other = ALL_GRAMMARS.find((each) => each.scopeName === scopeName) || grammar;
        return tokensOf(key === undefined ? other : (other.repository || {})[key], other);
    }
    const inner = rule.patterns || [];
    if (rule.match === undefined && rule.begin === undefined)
        return inner.flatMap((each) => tokensOf(each, grammar));
    const within = [...inner.map((each) => each.match), "."].join("|");
    const source = rule.match || `(?:${rule.begin})(?:${within})*?(?:${rule.end})`;
    if (rule.captures === undefined)
        return [{pattern: new RegExp(source, "y"), scope: rule.name || ""}];
    // Of several captures only the first is coloured, which is a word.
    return [{pattern: new RegExp(`(?=${source})\\s*\\w+`, "y"), scope: rule.captures[1].name}];
}

/** @param {Grammar} grammar */
function languageOf(grammar) {
    const tokens = tokensOf(grammar, grammar);
    const comment = tokens.find(({scope}) => scope.startsWith("comment"));
    const hasHash = comment !== undefined && comment.pattern.source.startsWith("#");
    return StreamLanguage.define({
        languageData: {commentTokens: {line: hasHash ? "#" : "//"}},
        token(stream) {
            if (stream.string.length > LONGEST_COLOURED_LINE) {
                stream.skipToEnd();
                return null;
            }
            for (const {pattern, scope} of tokens) {
                pattern.lastIndex = stream.pos;
                if (pattern.test(stream.string) && pattern.lastIndex > stream.pos) {
                    stream.pos = pattern.lastIndex;
                    const style = STYLES.find(([start]) => scope.startsWith(start));
                    return style === undefined ? null : style[1];
                }
            }
            if (!stream.eatWhile(/[\p{L}\w]/u))
                stream.next();
            return null;
        },
    });
}

const colours = syntaxHighlighting(HighlightStyle.define(
    STYLES.map(([, token, className]) => ({tag: tags[token], class: className}))));

/** @type {Map<Grammar, import("@codemirror/state").Extension>} CodeMirror never frees one. */
const languages = new Map();

/** @param {string} extension Of a file. */
export function highlighting(extension) {
    const grammar = ALL_GRAMMARS.find(({fileTypes}) => fileTypes.includes(extension));
    if (grammar === undefined)
        return [];
    const language = languages.get(grammar) || languageOf(grammar);
    languages.set(grammar, language);
    return [language, colours];
}
