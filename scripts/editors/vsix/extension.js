// The part of the VS Code extension that starts `ciao lsp`.
"use strict";

const vscode = require("vscode");
const {LanguageClient} = require("vscode-languageclient/node");

const SOURCES = "**/*.{ciao,steps,cnp,while,monaco,mpl,ctsl}";

let client;

function newClient(context, watcher) {
    const command = vscode.workspace.getConfiguration("ciao").get("path");
    const documentSelector = context.extension.packageJSON.contributes.languages.flatMap(
        ({id}) => [{language: id, scheme: "file"}, {language: id, scheme: "untitled"}]);
    return new LanguageClient("ciao", "CIAO", {command, args: ["lsp"]},
        {documentSelector, synchronize: {fileEvents: watcher}});
}

async function deactivate() {
    if (client?.isRunning())
        await client.dispose();
}

async function restart(context, watcher) {
    await deactivate();
    client = newClient(context, watcher);
    try {
        await client.start();
    } catch {
        vscode.window.showErrorMessage(
            "'ciao lsp' did not start. Put ciao on the PATH, or set ciao.path to it. " +
            "The output panel CIAO has the details.");
    }
}

async function activate(context) {
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    context.subscriptions.push(watcher, vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration("ciao.path") && restart(context, watcher)));
    await restart(context, watcher);
}

module.exports = {activate, deactivate};
