// dot.js - stands in for Graphviz's program `dot`, on the library.

/**
 * The library sees no fonts, and lays text out as Helvetica. Where the browser has only a wider
 * font for that, the text is made smaller, so that it stays within its boxes.
 * @param {string} svg
 */
function fitText(svg) {
    const SAMPLE = "tick := n + 1";
    const WIDTH_IN_HELVETICA = 517; // at 100 pixels
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    canvas.font = "100px Helvetica, sans-serif";
    const scale = Math.min(WIDTH_IN_HELVETICA / canvas.measureText(SAMPLE).width, 1);
    return svg.replace(/ font-size="([\d.]+)"/g,
        (_, size) => ` font-size="${(size * scale).toFixed(2)}"`);
}

/**
 * `dot -T FORMAT`. The library draws only the first graph of its input, so that is split where a
 * line starts with the word that only a graph does.
 * @param {import("@viz-js/viz").Viz} graphviz
 * @param {string[]} words
 * @param {string} input
 * @returns {{status: number, output: string, errors: string}}
 */
export function runDot(graphviz, [, , format], input) {
    let output = "";
    for (const graph of input.split(/^(?=digraph )/m)) {
        const result = graphviz.render(graph, {format});
        if (result.status !== "success")
            return {status: 1, output, errors: result.errors.map((one) => one.message).join("\n")};
        output += format === "svg" ? fitText(result.output) : result.output;
    }
    return {status: 0, output, errors: ""};
}
