// usage: node bundle.mjs CIAO.wasm FOLDER, from the project's root
// Writes the playground's folder. A page that is opened as a file can load scripts and nothing
// else, so the WebAssembly, the worker and the examples all travel inside scripts.
import * as fs from "node:fs";
import {createRequire} from "node:module";
import {basename, join, resolve} from "node:path";
import {gzipSync} from "node:zlib";

const HERE = "stage0/tools/playground";
const PACKAGES = resolve("build/npm/playground/node_modules");
const SHIPPED = ["stage1", "ciao-src", "docs/course/programs", "docs/course/exercises"];
const GRAMMARS = "scripts/editors/vscode/syntaxes";
// Where Debian keeps the licences of what is linked into ciao.wasm.
const LINKED = {"wasi-libc": "wasi-libc", "compiler-rt": "libclang-rt-dev-wasm32"};

const esbuild = createRequire(join(PACKAGES, "/"))("esbuild");

/** @param {string} path */
const read = (path) => fs.readFileSync(path, "utf8");

/**
 * Links are not followed, so that none can lead to a solution.
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
    const entries = fs.existsSync(folder) ? fs.readdirSync(folder, {withFileTypes: true}) : [];
    return entries.filter((entry) => !entry.name.startsWith(".") && !entry.isSymbolicLink())
        .flatMap((entry) => {
            const path = `${folder}/${entry.name}`;
            return entry.isDirectory() ? filesUnder(path) : [path];
        }).sort();
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} provided The exports of the module "bundled".
 * @returns {Promise<string>}
 */
async function bundle(entry, provided = {}) {
    const contents = Object.entries(provided)
        .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join("\n");
    const setup = (build) => {
        build.onResolve({filter: /^bundled$/}, ({path}) => ({path, namespace: "bundled"}));
        build.onLoad({filter: /./, namespace: "bundled"}, () => ({contents}));
    };
    const {outputFiles} = await esbuild.build({
        entryPoints: [join(HERE, entry)], bundle: true, minify: true, write: false,
        nodePaths: [PACKAGES], tsconfigRaw: {}, plugins: [{name: "bundled", setup}],
        define: {"import.meta.url": '""'},
    });
    return outputFiles[0].text;
}

/**
 * @param {string} name
 * @param {string | Buffer} content
 */
function pack(name, content) {
    return `packedParts.${name} = "${gzipSync(content).toString("base64")}";\n`;
}

/** Those of the packages whose code is in the folder, which is all but the bundler. */
function gatherLicences() {
    const {packages} = JSON.parse(read(join(HERE, "package-lock.json")));
    const ofPackages = Object.entries(packages)
        .filter(([path]) => path !== "" && !path.includes("esbuild"))
        .flatMap(([path, {version}]) => filesUnder(join(PACKAGES, "..", path))
            .filter((file) => basename(file).startsWith("LICENSE"))
            .map((file) => [`${path.replace("node_modules/", "")} ${version}`, file]));
    const ofLinked = Object.entries(LINKED)
        .map(([name, debian]) => [name, `/usr/share/doc/${debian}/copyright`])
        .filter(([, file]) => fs.existsSync(file));
    const texts = [...ofPackages, ...ofLinked].map(([name, file]) => `${name}\n\n${read(file)}`);
    return [read(join(HERE, "notices.txt")), ...texts].join(`\n${"=".repeat(80)}\n`);
}

/**
 * @param {string} wasm
 * @param {string} folder
 */
async function main(wasm, folder) {
    const written = {
        "index.html": read(join(HERE, "page/index.html")),
        "playground.css": await bundle("page/playground.css"),
        "playground.js": await bundle("page/main.js", {
            files: SHIPPED.flatMap(filesUnder).map((path) => [path, read(path)]),
            grammars: filesUnder(GRAMMARS).map((path) => JSON.parse(read(path))),
            workerScript: await bundle("worker/main.js"),
        }),
        "ciao.js": pack("ciao", fs.readFileSync(wasm)),
        "graphviz.js": pack("graphviz", await bundle("worker/graphviz.js")),
        "licences.txt": gatherLicences(),
    };
    fs.mkdirSync(folder, {recursive: true});
    for (const [name, text] of Object.entries(written))
        fs.writeFileSync(join(folder, name), text);
}

main(process.argv[2], process.argv[3]);
