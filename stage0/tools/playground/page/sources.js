// sources.js - the side of the page where a project is edited: a source above, the script or the
// requirements below, and the problems of them all.
import {byId, make} from "./dom.js";
import {Editor} from "./editor.js";
import {extensionOf, folderOf, nameOf} from "./paths.js";
import {Superseded, findProblems} from "./problems.js";
import {EXERCISES, STAGE1, shipped} from "./project.js";

/** @typedef {import("./project.js").Project} Project */
/** @typedef {import("./problems.js").Problem} Problem */

export class Sources {
    /**
     * @param {Project} project
     * @param {import("./runner.js").Runner} runner For the checks alone.
     * @param {{edited: () => void, switched: () => void}} listener
     */
    constructor(project, runner, listener) {
        /** @type {(path: string, text: string) => void} */
        const changed = (path, text) => {
            this.project.edit(path, text);
            this.showTabs();
            listener.edited();
        };
        this.project = project;
        this.runner = runner;
        this.listener = listener;
        this.upper = new Editor(byId("source"), changed);
        this.lower = new Editor(byId("inputs"), changed);
        /** @type {Problem[]} */
        this.problems = [];
        this.tabsShown = "";
    }

    /** @param {Project} project */
    open(project) {
        this.project = project;
        this.upper.forgetFiles();
        this.lower.forgetFiles();
        this.upper.show(project.main, project.text(project.main));
        this.lower.show(project.script(), project.text(project.script()));
        this.showTabs();
        this.showProblems([]);
    }

    /** @param {string} path */
    show(path) {
        const isInput = path !== this.project.main && ["events", "req"].includes(extensionOf(path));
        const editor = isInput ? this.lower : this.upper;
        const isNew = editor.path !== path;
        editor.show(path, this.project.text(path));
        editor.underline(this.problems);
        this.showTabs();
        if (isNew && !isInput)
            this.listener.switched();
        return editor;
    }

    /** @param {import("./problems.js").Place} place */
    goTo(place) {
        if (this.project.has(place.path))
            this.show(place.path).moveTo(place);
    }

    /** @returns {[title: string, paths: string[]][]} The files besides the main one. */
    groups() {
        const {project} = this;
        const rules = project.rules();
        const stage1 = project.withUses(STAGE1);
        const ofRules = (rules === null ? [] : project.withUses(rules))
            .filter((path) => project.has(path)); // the others are built in
        const beside = [...shipped.keys()].filter((path) => path.startsWith(EXERCISES) &&
            folderOf(path) === folderOf(project.main) && extensionOf(path) !== "");
        const elsewhere = [project.main, project.script(), project.requirements(), ...stage1,
            ...ofRules];
        const others = new Set([...project.withUses(project.main), ...beside,
            ...project.edits.keys(), this.upper.path]);
        return [["More files", [...others].filter((path) => !elsewhere.includes(path)).sort()],
            ["Rules", ofRules], ["stage1", stage1]];
    }

    /** They are made anew only if they differ, so that typing does not disturb them. */
    showTabs() {
        const {project, upper, lower} = this;
        const groups = this.groups().filter(([, paths]) => paths.length > 0);
        const inputs = [project.script(), project.requirements()];
        const shown = JSON.stringify(
            [project.main, groups, inputs, upper.path, lower.path, [...project.edits.keys()]]);
        if (shown === this.tabsShown)
            return;
        this.tabsShown = shown;

        /** @param {string[]} paths */
        const mark = (...paths) =>
            (paths.some((path) => project.edits.has(path) && shipped.has(path)) ? " •" : "");
        /** @param {string} path */
        const shorten = (path) =>
            path.replace(folderOf(project.main), "").replace(/^(stage1|ciao-src\/\w+)\//, "");
        /** @param {string} path */
        const classOf = (path) => ([upper.path, lower.path].includes(path) ? "current" : "");
        /** @type {(id: string, path: string, title: string) => HTMLElement} */
        const tab = (id, path, title) => make("button",
            {id, title: path, className: classOf(path), onclick: () => this.show(path)},
            title + mark(path));
        const menus = groups.map(([title, paths]) => {
            const isOpen = paths.includes(upper.path) && upper.path !== project.main;
            const menu = make("select",
                {id: `files-${title.split(" ")[0].toLowerCase()}`, ariaLabel: title,
                    className: isOpen ? "current" : ""},
                make("option", {value: "", disabled: true}, title + mark(...paths)),
                ...paths.map((path) => make("option", {value: path}, shorten(path) + mark(path))));
            menu.value = isOpen ? upper.path : "";
            menu.onchange = () => this.show(menu.value);
            return menu;
        });

        const focused = document.activeElement;
        byId("source-tabs").replaceChildren(
            tab("file-main", project.main, nameOf(project.main)), ...menus);
        byId("input-tabs").replaceChildren(
            tab("file-script", inputs[0], "Script"), tab("file-req", inputs[1], "Requirements"));
        byId("input-name").textContent = nameOf(lower.path);
        const successor = focused && !focused.isConnected && document.getElementById(focused.id);
        if (successor)
            successor.focus();
    }

    async check() {
        const {project} = this;
        const before = project.print();
        try {
            const problems = await findProblems(this.runner, project);
            if (project === this.project && project.print() === before) {
                this.showProblems(problems);
                byId("problems").ariaBusy = "false";
            }
        } catch (error) {
            if (!(error instanceof Superseded))
                throw error;
        }
    }

    /** @param {Problem[]} problems */
    showProblems(problems) {
        this.problems = problems;
        this.upper.underline(problems);
        this.lower.underline(problems);
        byId("problems").replaceChildren(...problems.map((problem) => make("button",
            {className: problem.severity, onclick: () => this.goTo(problem)},
            make("b", {}, nameOf(problem.path) + (problem.line > 0 ? `:${problem.line}` : "")),
            problem.message)));
    }
}
