// words.js - command lines, quoted as for a shell. Nothing in them is expanded.

/** @param {string} line */
export function splitWords(line) {
    const words = line.match(/(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|\S)+/g) || [];
    return words.map((word) => word.replace(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/g,
        (_, single, double, escaped) =>
            single || escaped || (double || "").replace(/\\(["\\])/g, "$1")));
}

/** @param {string[]} words */
export function joinWords(words) {
    /** @param {string} word */
    const quote = (word) => `'${word.replace(/'/g, "'\\''")}'`;
    return words.map((word) => (/^[\w./=:,+-]+$/.test(word) ? word : quote(word))).join(" ");
}
