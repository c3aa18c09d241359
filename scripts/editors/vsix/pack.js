// usage: node pack.js OUTPUT.vsix VERSION
// Adds the bundled extension.js to a copy of ../vscode, and packs that. ../vscode itself names no
// code, so a plain copy of it highlights with nothing built. NODE_PATH names the npm packages.
"use strict";

const fs = require("fs");
const os = require("os");
const path = require("path");
const esbuild = require("esbuild");
const vsce = require("@vscode/vsce");

const PATH_SETTING = {
    type: "string",
    default: "ciao",
    scope: "machine-overridable",
    description: "The ciao executable, whose command 'lsp' is the language server.",
};

function withServer(manifest, version) {
    return {
        ...manifest,
        version,
        description: "Highlighting and a language server for CIAO, and what lowers to it",
        engines: {vscode: require("vscode-languageclient/package.json").engines.vscode},
        main: "./extension.js",
        activationEvents: manifest.contributes.languages.map(({id}) => `onLanguage:${id}`),
        // A folder that is not trusted may not choose what is run.
        capabilities: {
            untrustedWorkspaces: {
                supported: "limited",
                description: "The folder's own ciao.path is ignored.",
                restrictedConfigurations: ["ciao.path"],
            },
        },
        contributes: {
            ...manifest.contributes,
            configuration: {title: "CIAO", properties: {"ciao.path": PATH_SETTING}},
        },
    };
}

// Returns the folders of the packages that went into the bundle.
function bundle(folder) {
    const {metafile} = esbuild.buildSync({
        entryPoints: [path.join(__dirname, "extension.js")],
        outfile: path.join(folder, "extension.js"),
        nodePaths: [process.env.NODE_PATH],
        external: ["vscode"],
        platform: "node",
        target: "node18",
        bundle: true,
        minify: true,
        metafile: true,
    });
    const inputs = Object.keys(metafile.inputs);
    return [...new Set(inputs.flatMap((input) => input.match(/.*node_modules\/[^/]+/) ?? []))];
}

function licenceOf(folder) {
    const name = fs.readdirSync(folder).sort().find((file) => /^licen[cs]e/i.test(file));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, name), "utf8")}`;
}

async function pack(output, version) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ciao-vsix-"));
    try {
        fs.cpSync(path.join(__dirname, "../vscode"), folder, {recursive: true});
        const manifest = withServer(require("../vscode/package.json"), version);
        fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest, null, 2));
        const licences = bundle(folder).sort().map(licenceOf);
        fs.writeFileSync(path.join(folder, "THIRD-PARTY.txt"), licences.join("\n\n"));
        await vsce.createVSIX({
            cwd: folder,
            packagePath: path.resolve(output),
            dependencies: false,
            allowMissingRepository: true,
            skipLicense: true,
        });
    } finally {
        fs.rmSync(folder, {recursive: true});
    }
}

pack(...process.argv.slice(2)).catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
});
