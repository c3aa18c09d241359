// main.js - keeps the place in the run, and ties the buttons, the keys and the address to it.
"use strict";

class Viewer {
    /** @param {RunData} run */
    constructor(run) {
        /** @type {(level: number, step: number) => void} */
        const go = (level, step) => {
            this.pause();
            this.go(level, step);
        };
        this.ending = run.ending;
        this.levels = readLevels(run);
        this.panes = this.levels.map((level, number) => ({
            stage: new Stage(level, number === 0 ? run.panel : "", () => this.show()),
            source: new SourcePane(level.program),
            trace: new TracePane(level, this.levels[number - 1] || null, run.ending, go),
        }));
        this.rows = this.levels.map((level) => new TowerRow(level, go));
        byId("tower").append(...this.rows.map((row) => row.element));
        // A panel may measure itself as it sets up.
        byId("panel").hidden = run.panel === "";
        byId("stage").hidden = run.panel !== "";
        this.panels = panelSetUps.map((setUp) => setUp(byId("panel")));

        /** The level that is shown, and its current step. */
        this.level = 0;
        this.step = 0;
        this.playing = 0;
        this.addressing = 0;
    }

    stage() {
        return this.panes[this.level].stage;
    }

    /** The current step of each level, down to the one that is shown. */
    path() {
        const path = [this.step];
        for (let number = this.level - 1; number >= 0; number--)
            path.unshift(this.levels[number].stepAbove(path[0]));
        return path;
    }

    /**
     * The steps that this level's slider spans.
     * @returns {Span}
     */
    span() {
        if (this.level === 0)
            return {first: 0, last: this.levels[0].lastStep()};
        const above = this.levels[this.level - 1];
        return above.rangeBelow(above.stepAbove(this.step));
    }

    /**
     * @param {number} level
     * @param {number} step
     */
    go(level, step) {
        const ADDRESS_DELAY = 300; // browsers limit how often a page may change its address
        this.level = clamp(level, 0, this.levels.length - 1);
        this.step = clamp(step, 0, this.levels[this.level].lastStep());
        this.show();
        if (location.protocol === "about:") // in the playground's frame it has no address
            return;
        clearTimeout(this.addressing);
        this.addressing = setTimeout(
            () => history.replaceState(null, "", `#${this.level}/${this.step}`), ADDRESS_DELAY);
    }

    /** @param {number} step Of the level that is shown. */
    jump(step) {
        this.pause();
        this.go(this.level, step);
    }

    open() {
        const level = this.levels[this.level];
        if (level.below !== null)
            this.go(this.level + 1, level.rangeBelow(this.step).first);
    }

    close() {
        if (this.level > 0)
            this.go(this.level - 1, this.levels[this.level - 1].stepAbove(this.step));
    }

    goToAddress() {
        const [, level, step] = /^#(\d+)\/(\d+)$/.exec(location.hash) || ["", "0", "0"];
        this.go(Number(level), Number(step));
    }

    pause() {
        cancelAnimationFrame(this.playing);
        this.playing = 0;
        byId("play").setAttribute("aria-pressed", "false");
    }

    /** A slow frame makes several steps, so that the speed holds. A loop plays until a pause. */
    play() {
        const LONGEST_FRAME = 250;
        const speed = /** @type {HTMLSelectElement} */ (byId("speed"));
        const isAtEnd = () => this.step === this.levels[this.level].lastStep();
        if (isAtEnd())
            this.go(this.level, 0);
        let before = performance.now();
        let owed = 0.5;
        const frame = () => {
            const now = performance.now();
            owed += Math.min(now - before, LONGEST_FRAME) * Number(speed.value) / 1000;
            before = now;
            const loopStep = this.level === 0 ? this.ending.loopStep : undefined;
            if (owed >= 1 && isAtEnd() && loopStep !== undefined)
                this.go(0, loopStep);
            else if (owed >= 1)
                this.go(this.level, this.step + Math.floor(owed));
            owed %= 1;
            if (isAtEnd() && loopStep === undefined)
                this.pause();
            else
                this.playing = requestAnimationFrame(frame);
        };
        byId("play").setAttribute("aria-pressed", "true");
        this.playing = requestAnimationFrame(frame);
    }

    togglePlay() {
        if (this.playing === 0)
            this.play();
        else
            this.pause();
    }

    /** Marks the fault, or else the transition taken, or else the state of the object in focus. */
    showSource() {
        const {step} = this;
        const level = this.levels[this.level];
        const {source, stage} = this.panes[this.level];
        const taken = level.positionsOf(level.moveOf(step));
        if (this.isAtFault() && this.ending.position[0] !== NONE)
            source.show([this.ending.position], "faulted");
        else if (taken.length > 0)
            source.show(taken, "taken");
        else
            source.show([level.stateAt(stage.focus(step), step).position], "resting");
    }

    isAtFault() {
        return this.level === 0 && this.step === this.levels[0].lastStep() &&
            this.ending.kind === "fault";
    }

    showHeadline() {
        const level = this.levels[this.level];
        const lines = level.linesOf(this.step);
        const entry = lines.find((line) => line.kind === "goto");
        const headline = makeTraceLine(level, level.headline(this.step));
        if (entry !== undefined)
            headline.append(make("b", "", " → "), entry.value);
        byId("headline").replaceChildren(headline);
    }

    show() {
        const {step} = this;
        const level = this.levels[this.level];
        const {stage, trace} = this.panes[this.level];
        document.body.dataset.level = String(Math.min(this.level, 2));
        document.body.classList.toggle("at-fault", this.isAtFault());
        this.showHeadline();
        showTower(this.rows, this.path());
        showQueue(level, step);
        stage.show(step);
        this.showSource();
        showVariables(level, step, stage.focus(step));
        trace.show(step);
        if (this.level === 0)
            this.panels.forEach((panel) => panel(momentOf(level, step)));
    }
}

function toggleTheme() {
    const root = document.documentElement;
    root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
}

/** @param {number} change */
function changeSpeed(change) {
    const speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    speed.selectedIndex = clamp(speed.selectedIndex + change, 0, speed.length - 1);
}

/**
 * What the user can do: the id of its button, if it has one, its keys, and the deed.
 * @param {Viewer} viewer
 * @returns {[string, string[], (stride: number) => void][]}
 */
function listActions(viewer) {
    const ZOOM = 1.25;
    /** @param {number} factor */
    const zoom = (factor) => viewer.stage().setZoom(viewer.stage().zoom * factor);
    return [
        ["back", ["ArrowLeft", "PageUp"], (stride) => viewer.jump(viewer.step - stride)],
        ["forward", ["ArrowRight", "PageDown"], (stride) => viewer.jump(viewer.step + stride)],
        ["first", ["Home"], () => viewer.jump(viewer.span().first)],
        ["last", ["End"], () => viewer.jump(viewer.span().last)],
        ["", ["ArrowDown"], () => viewer.open()],
        ["", ["ArrowUp", "Escape"], () => viewer.close()],
        ["play", [" "], () => viewer.togglePlay()],
        ["", ["["], () => changeSpeed(-1)],
        ["", ["]"], () => changeSpeed(1)],
        ["", ["d", "D"], () => viewer.stage().chooseNext()],
        ["zoom-in", ["+", "="], () => zoom(ZOOM)],
        ["zoom-out", ["-"], () => zoom(1 / ZOOM)],
        ["", ["0"], () => viewer.stage().setZoom(1)],
        ["theme", ["t", "T"], toggleTheme],
        ["keys", ["?"], () => /** @type {HTMLDialogElement} */ (byId("help")).showModal()],
        ["ending", [], () => viewer.go(0, viewer.ending.loopStep || Infinity)],
    ];
}

/** @param {Viewer} viewer */
function bindActions(viewer) {
    const LONG_STRIDE = 10;
    const actions = listActions(viewer);
    for (const [id, , act] of actions) {
        if (id !== "")
            byId(id).addEventListener("click", () => act(1));
    }
    document.addEventListener("keydown", (event) => {
        const action = actions.find(([, keys]) => keys.includes(event.key));
        if (action === undefined || event.ctrlKey || event.metaKey || event.altKey ||
            byId("help").hasAttribute("open"))
            return;
        event.preventDefault();
        action[2](event.shiftKey ? LONG_STRIDE : 1);
    });
}

/** @param {Ending} ending */
function showEnding({kind, message}) {
    const button = byId("ending");
    button.hidden = kind === "done";
    button.className = kind;
    button.textContent = kind === "fault" ? `fault: ${message}` : message;
    button.title = `${message}. Go ${kind === "loop" ? "there" : "to the end of the run"}.`;
}

function start() {
    const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    /** @type {RunData} */
    const run = JSON.parse(byId("data").textContent || "");
    const viewer = new Viewer(run);
    showEnding(run.ending);
    bindActions(viewer);
    addEventListener("hashchange", () => viewer.goToAddress());
    addEventListener("resize", () => viewer.show());
    viewer.goToAddress();
}

start();
