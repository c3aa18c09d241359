// usage: node vscode.js EXTENSION CIAO FILE
// Activates an unpacked extension against a stand-in for VS Code's API, with FILE open. Prints the
// first diagnostics or error that the extension shows, and a definition.
"use strict";

const fs = require("fs");
const Module = require("module");
const {pathToFileURL} = require("url");

const [folder, ciao, file] = process.argv.slice(2);

// Stands for whatever the test does not care about: it can be called, extended and looked into.
function anything(known = {}) {
    return new Proxy(function () {}, {
        get: (target, key) => {
            if (key in known || key === "then" || typeof key === "symbol")
                return known[key];
            return key === "prototype" ? target.prototype : anything();
        },
        apply: () => anything(),
        construct: () => anything(),
    });
}

function record(...fields) {
    return class {
        constructor(...values) {
            fields.forEach((field, index) => (this[field] = values[index]));
        }
    };
}

const uri = (text) => ({scheme: "file", toString: () => text});
const opened = {
    uri: uri(pathToFileURL(file).href),
    languageId: "ciao-steps",
    version: 1,
    getText: () => fs.readFileSync(file, "utf8").replace("1..2", "1..rounds"),
};

let show, definitions;
const shown = new Promise((resolve) => (show = resolve));
const vscode = {
    __esModule: true,
    version: "1.82.0",
    env: {appName: "stand-in", language: "en"},
    Uri: {parse: uri},
    Range: record("line", "character"),
    Location: record("uri", "range"),
    Diagnostic: record("range", "message"),
    CancellationTokenSource: function () {
        return anything({token: anything({isCancellationRequested: false})});
    },
    window: anything({
        tabGroups: anything({all: []}),
        showErrorMessage: async (text) => text.includes("ciao.path") && show(text),
    }),
    workspace: anything({
        workspaceFolders: undefined,
        textDocuments: [opened],
        notebookDocuments: [],
        getConfiguration: () => ({get: (key, otherwise) => (key === "path" ? ciao : otherwise)}),
    }),
    languages: anything({
        match: (selector, {languageId}) => selector.some(({language}) => language === languageId),
        createDiagnosticCollection: () => anything({set: (_, list) => show(list[0].message)}),
        registerDefinitionProvider: (_, provider) => (definitions = provider) && anything(),
    }),
};

const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? anything(vscode) : load(name, ...rest));

async function main() {
    const packageJSON = require(`${folder}/package.json`);
    const extension = require(`${folder}/${packageJSON.main}`);
    await extension.activate({extension: {packageJSON}, subscriptions: []});
    console.log((await shown).split("\n")[0]);
    if (definitions) {
        const token = new vscode.CancellationTokenSource().token;
        const position = {line: 15, character: 20};
        const found = await definitions.provideDefinition(opened, position, token);
        console.log(`${found.uri.toString().split("/").pop()}:${found.range.line + 1}`);
    }
    await extension.deactivate();
}

// VS Code only logs these, and the client leaves some behind when a server does not start.
process.on("unhandledRejection", (error) => console.error(error));
main();
