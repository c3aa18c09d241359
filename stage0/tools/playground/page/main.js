// main.js - keeps the project and the tool that are open, and ties the controls and the address to
// them.
import {addressOf, openCatalogue, setUpCatalogue, titleOf} from "./catalogue.js";
import {byId, dialog, download, field, make, warn} from "./dom.js";
import {extensionOf, nameOf} from "./paths.js";
import {MAX_DEPTH, Project} from "./project.js";
import {Results} from "./results.js";
import {Runner, loadPrograms} from "./runner.js";
import {Sources} from "./sources.js";
import * as storage from "./storage.js";
import {COUNTEREXAMPLE, TOOLS} from "./tools.js";

/** @typedef {import("./tools.js").Tool} Tool */

const FIRST_EXAMPLE = "ciao-src/examples/lamp.ciao";
const MILLISECONDS_AFTER_TYPING = 200;

/** @param {string} title */
const toolCalled = (title) => /** @type {Tool} */ (TOOLS.find((tool) => tool.title === title));

class Playground {
    constructor() {
        const programs = loadPrograms();
        this.project = new Project(FIRST_EXAMPLE, FIRST_EXAMPLE);
        this.tool = TOOLS[0];
        this.sources = new Sources(this.project, new Runner(programs),
            {edited: () => this.noteChange(), switched: () => this.follow()});
        this.results = new Results(new Runner(programs), (place) => {
            setWide(false);
            this.sources.goTo(place);
        });
        this.typing = 0;
        this.tabs = new Map(TOOLS.map((tool) => [tool, make("button",
            {id: `tool-${tool.title.toLowerCase()}`, title: tool.hint,
                onclick: () => this.choose(tool)}, tool.title)]));
        this.tabs.forEach((tab) => tab.setAttribute("role", "tab"));
        byId("tools").append(...this.tabs.values());
        for (let depth = 0; depth <= MAX_DEPTH; depth++)
            byId("depth").append(make("option", {}, String(depth)));
    }

    /** A link gives way to the address of its project, so that a reload finds the later edits. */
    async goToAddress() {
        const {hash} = location;
        let project = null;
        if (hash.startsWith(storage.LINK_START)) {
            project = await storage.followLink(hash).catch(
                () => warn("This link is damaged, cut short or too large. Ask for it again."));
        } else if (hash !== "") {
            project = storage.load(new URLSearchParams(`id=${hash.slice(1)}`).get("id") || "");
            if (project === null)
                warn("This browser has no such program. To pass one on, use Share.");
        }
        this.open(project || storage.load(storage.latestId()) || storage.load(FIRST_EXAMPLE) ||
            this.project);
        // What came from elsewhere, or may not end, is not run unasked.
        if (this.tool.verb === undefined ||
            (this.project.isShipped() && this.project.edits.size === 0 && this.tool === TOOLS[0]))
            this.start();
    }

    /** @param {Project} project */
    open(project) {
        this.project = project;
        history.replaceState(null, "", addressOf(project.id));
        storage.rememberLatest(project.id);
        document.title = `${nameOf(project.main)} · ciao playground`;
        byId("project-name").textContent = titleOf(project);
        byId("reset").textContent = project.isShipped() ? "Reset" : "Delete";
        field("depth").value = String(project.depth);
        field("arguments").value = project.arguments();
        // The trace of a lowered program is in names that its author never wrote.
        const shown = extensionOf(project.main) === "ciao" ? "trace" : "emits";
        field("shown").value = project.heading().isRaw ? "raw" : shown;
        this.sources.open(project);
        this.tabs.forEach((tab, {suits}) => (tab.hidden = suits !== undefined && !suits(project)));
        this.select(this.tool.verb === undefined && this.suitedTools().includes(this.tool)
            ? this.tool : toolCalled(project.hasOwnRules() ? "Rules" : "Run"));
        byId("problems").ariaBusy = "true";
        this.sources.check();
    }

    suitedTools() {
        return [...this.tabs].filter(([, tab]) => !tab.hidden).map(([tool]) => tool);
    }

    /** @param {Tool} tool */
    select(tool) {
        this.tool = tool;
        this.tabs.forEach((tab, each) => {
            tab.ariaSelected = String(each === tool);
            tab.tabIndex = each === tool ? 0 : -1;
        });
        byId("go").textContent = tool.verb || "Refresh";
        setWide(tool.title === "Step");
        this.results.clear();
        if (tool.title === "Verify")
            this.sources.show(this.project.requirements());
        else if (tool.verb !== undefined)
            this.sources.show(this.project.script());
        this.showControls();
    }

    /** @param {Tool} tool */
    choose(tool) {
        this.select(tool);
        if (tool.title !== "Command")
            this.start();
    }

    showControls() {
        const {project, tool} = this;
        const hasCounterexample = project.written.has(COUNTEREXAMPLE);
        field("replay").checked = field("replay").checked && hasCounterexample;
        for (const label of byId("controls").querySelectorAll("label")) {
            const {id} = /** @type {HTMLElement} */ (label.control);
            label.hidden = id === "arguments"
                ? !project.takesArguments() || tool.title === "Command"
                : !tool.controls.includes(id) || (id === "replay" && !hasCounterexample);
        }
        field("shown-stage1").disabled = project.depth === 0;
        if (project.depth === 0 && field("shown").value === "stage1")
            field("shown").value = "trace";
        byId("step-counterexample").hidden = tool.title !== "Verify" || !hasCounterexample;
        byId("own-stage1").hidden = !project.hasOwnStage1() ||
            !(tool.title === "Fixpoint" || tool.controls.includes("depth"));
        byId("own-stage1").textContent = project.depth > 0 || tool.title === "Fixpoint"
            ? "with your stage1" : "depth 0 does not use your stage1";
    }

    async start() {
        await this.results.start(this.tool, this.project, this.sources.upper.path);
        this.showControls();
    }

    /** Brings a listing or a diagram up to date. */
    follow() {
        if (this.tool.verb === undefined)
            this.start();
    }

    noteChange() {
        storage.save(this.project);
        if (this.project.givenArguments === null)
            field("arguments").value = this.project.arguments();
        this.showControls();
        byId("problems").ariaBusy = "true";
        clearTimeout(this.typing);
        this.typing = setTimeout(() => {
            this.sources.check();
            this.follow();
        }, MILLISECONDS_AFTER_TYPING);
    }

    reset() {
        const {project} = this;
        if (!confirm(project.isShipped()
            ? `Undo all your changes to ${titleOf(project)}, its script and its stage1?`
            : `Delete ${titleOf(project)} for good?`))
            return;
        storage.forget(project);
        history.replaceState(null, "", addressOf(project.isShipped() ? project.id : FIRST_EXAMPLE));
        this.goToAddress();
    }

    async share() {
        const link = await storage.linkTo(this.project);
        field("link").value = link;
        byId("copied").hidden = true;
        dialog("sharing").showModal();
        field("link").select();
        // Without the clipboard, the link is there to be copied by hand.
        const {clipboard} = navigator;
        if (clipboard !== undefined)
            clipboard.writeText(link).then(() => (byId("copied").hidden = false), () => {});
    }
}

/** @param {boolean} isWide Whether the results take the sources' room too. */
function setWide(isWide) {
    document.body.classList.toggle("wide", isWide);
    byId("wide").textContent = isWide ? "Show source" : "Hide source";
}

/** @param {Playground} playground */
function bindControls(playground) {
    const {results, sources} = playground;
    /** @type {Record<string, () => unknown>} */
    const buttons = {
        "open": openCatalogue,
        "share": () => playground.share().catch((error) => warn(error.message)),
        "download": () =>
            download(nameOf(sources.upper.path), [playground.project.text(sources.upper.path)]),
        "reset": () => playground.reset(),
        "keys": () => dialog("help").showModal(),
        "dismiss": () => (byId("warning").hidden = true),
        "stop": () => results.stop(),
        "wide": () => setWide(!document.body.classList.contains("wide")),
        "step-counterexample": () => {
            field("replay").checked = true;
            playground.choose(toolCalled("Step"));
        },
    };
    Object.entries(buttons).forEach(([id, act]) => byId(id).addEventListener("click", act));

    byId("controls").onsubmit = (event) => {
        event.preventDefault();
        playground.start();
    };
    byId("depth").onchange = () => {
        playground.project.depth = Number(field("depth").value);
        playground.noteChange();
        playground.start();
    };
    byId("arguments").oninput = () => {
        playground.project.givenArguments = field("arguments").value;
        playground.noteChange();
    };
    for (const id of ["shown", "diagram", "replay"])
        byId(id).onchange = () => playground.start();
}

/** @param {Playground} playground */
function bindKeys(playground) {
    /** @type {Record<string, () => void>} With Ctrl, or a Mac's Command. */
    const shortcuts = {
        "Enter": () => playground.start(),
        ".": () => playground.results.stop(),
        "o": openCatalogue,
    };
    addEventListener("keydown", (event) => {
        if (!(event.ctrlKey || event.metaKey) || !(event.key in shortcuts) ||
            document.querySelector("dialog[open]") !== null)
            return;
        event.preventDefault();
        event.stopPropagation();
        shortcuts[event.key]();
    }, {capture: true});

    byId("tools").onkeydown = (event) => {
        const tabs = [...playground.tabs.values()].filter((tab) => !tab.hidden);
        const at = tabs.findIndex((tab) => tab === event.target);
        const to = {ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1}[event.key];
        if (to !== undefined)
            tabs[(to + tabs.length) % tabs.length].focus();
    };
}

function followTheme() {
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const apply = () => (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
    dark.addEventListener("change", apply);
    apply();
}

function start() {
    followTheme();
    const playground = new Playground();
    bindControls(playground);
    bindKeys(playground);
    setUpCatalogue();
    addEventListener("hashchange", () => playground.goToAddress());
    // Another tab has changed this project, and our next save would undo that.
    addEventListener("storage", ({key}) => {
        const {id} = playground.project;
        const changed = key === storage.keyOf(id) ? storage.load(id) : null;
        if (changed !== null)
            playground.open(changed);
    });
    playground.goToAddress();
}

start();
