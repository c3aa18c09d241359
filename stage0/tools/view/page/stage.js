// stage.js - the diagrams of one level: all its objects, the one that acts, or the scheme.
"use strict";

/** @typedef {"panel" | "all" | "one" | "scheme"} Mode */

/**
 * @typedef {object} Scene
 * @property {HTMLElement} element
 * @property {(step: number) => Element[]} show Returns the parts that should be in sight.
 */

const MOST_OBJECTS_AT_ONCE = 10;
const MOST_OBJECT_BUTTONS = 10;
// Scales of a diagram, for a page whose text is 16 pixels high.
const SMALLEST_SCALE_FOR_ALL = 0.72;
const READABLE_SCALE = 1.1;
const LARGEST_SCALE = 1.9;

class Stage {
    /**
     * @param {Level} level
     * @param {string} panelTitle "" if this level has no panel.
     * @param {() => void} redraw
     */
    constructor(level, panelTitle, redraw) {
        this.level = level;
        this.redraw = redraw;
        this.zoom = 1;
        /** The object that the user chose to stay on. */
        this.pinned = NONE;
        /** @type {Map<string, Scene>} By mode and object, for the room that they were made in. */
        this.scenes = new Map();
        this.madeFor = "";
        /** @type {Map<Mode | number, HTMLElement>} */
        this.buttons = new Map();

        const {objects, scheme} = level.program;
        /** @type {Map<Mode, string>} */
        this.titles = new Map();
        if (panelTitle !== "")
            this.titles.set("panel", panelTitle);
        if (objects.length > 1 && objects.length <= MOST_OBJECTS_AT_ONCE &&
            objects.every((_, object) => level.classOf(object).drawings.length > 0))
            this.titles.set("all", "All");
        this.titles.set("one", objects.length > 1 ? "Follow" : "States");
        if (scheme.length > 0)
            this.titles.set("scheme", "Scheme");
        /** @type {Mode | null} Null until the user chooses one. */
        this.chosen = null;
        /** @type {Mode} The one that suits the room. */
        this.natural = "one";
    }

    mode() {
        return this.chosen || this.natural;
    }

    /**
     * @param {Mode} mode
     * @param {number} [pinned]
     */
    choose(mode, pinned = NONE) {
        this.chosen = mode;
        this.pinned = pinned;
        this.redraw();
    }

    chooseNext() {
        const modes = [...this.titles.keys()];
        this.choose(modes[(modes.indexOf(this.mode()) + 1) % modes.length]);
    }

    /** @param {number} zoom */
    setZoom(zoom) {
        this.zoom = clamp(zoom, 0.2, 4);
        this.redraw();
    }

    /**
     * The object to show alone: the one that acts, or is sent an input, or acted lately.
     * @param {number} step
     */
    focus(step) {
        const LOOK_BACK = 50;
        if (this.pinned !== NONE)
            return this.pinned;
        for (let earlier = step; earlier > Math.max(step - LOOK_BACK, 0); earlier--) {
            const {object} = this.level.lines[this.level.starts[earlier]];
            if (object !== NONE)
                return object;
        }
        return 0;
    }

    /** The height of the page's text, which follows the window. */
    static em() {
        return parseFloat(getComputedStyle(document.documentElement).fontSize);
    }

    /** @returns {Size} */
    static room() {
        const box = byId(byId("stage").hidden ? "panel" : "stage");
        return {width: box.offsetWidth - Stage.em(), height: box.offsetHeight - Stage.em()};
    }

    /** @param {number} object */
    title(object) {
        return `${this.level.program.objects[object].name} : ${this.level.classOf(object).name}`;
    }

    /** @param {number[]} objects */
    packObjects(objects) {
        const em = Stage.em();
        const choices = objects.map((object) => this.level.classOf(object).drawings.map(layoutOf));
        // As diagram.css frames a figure.
        const captions = objects.map((object) => this.title(object).length * 0.6 * em);
        return pack(choices, Stage.room(), ({width, height}, i) =>
            ({width: Math.max(width, captions[i]) + 1.5 * em, height: height + 2.8 * em}));
    }

    /**
     * @param {number} fitting The scale at which the diagram fits.
     * @param {number} least Below this it scrolls instead.
     */
    scale(fitting, least) {
        const unit = Stage.em() / 16;
        const nearlyFits = fitting >= least * unit * 0.8;
        return clamp(fitting, nearlyFits ? 0 : least * unit, LARGEST_SCALE * unit) * this.zoom;
    }

    /**
     * @param {number} object
     * @param {Element} content
     */
    figure(object, content) {
        return make("figure", "", make("figcaption", "", this.title(object)), content);
    }

    /**
     * @param {number[]} objects
     * @returns {Scene}
     */
    sceneOfObjects(objects) {
        const {level} = this;
        const packed = this.packObjects(objects);
        const scale = this.scale(packed.scale, objects.length > 1 ? 0 : READABLE_SCALE);
        const drawings = packed.layouts.map((layout) => new Drawing(layout, scale));
        const figures = objects.map((object, i) => {
            drawings[i].keepInitialMark(level.program.objects[object].initial);
            return this.figure(object, drawings[i].element);
        });
        const shelves =
            packed.shelves.map((shelf) => make("div", "shelf", ...shelf.map((i) => figures[i])));
        return {
            element: make("div", packed.inColumns ? "scene columns" : "scene", ...shelves),
            show: (step) => objects.flatMap((object, i) => {
                const acts = level.actorOf(step) === object;
                const lit = drawings[i].light(lightsOfObject(level, object, step));
                figures[i].classList.toggle("acting", acts);
                return acts || objects.length === 1 ? lit : [];
            }),
        };
    }

    /**
     * @param {number} object
     * @returns {Scene}
     */
    sceneOfNearby(object) {
        const element = make("div", "scene");
        return {element, show: (step) => {
            const nearby = drawNearby(this.level, object, step);
            nearby.style.fontSize = `${this.zoom}rem`;
            element.replaceChildren(this.figure(object, nearby));
            return [...nearby.querySelectorAll(".current"), ...nearby.querySelectorAll(".left")];
        }};
    }

    /** @returns {Scene} */
    sceneOfScheme() {
        const layouts = this.level.program.scheme.map(layoutOf);
        const packed = pack([layouts], Stage.room(), (size) => size);
        const drawing = new Drawing(packed.layouts[0], this.scale(packed.scale, READABLE_SCALE));
        return {
            element: make("div", "scene scheme", drawing.element),
            show: (step) => drawing.light(lightsOfScheme(this.level, step)),
        };
    }

    allObjects() {
        return this.level.program.objects.map((_, object) => object);
    }

    /** @param {number} object The one in focus. */
    scene(object) {
        const mode = this.mode();
        const key = mode === "one" ? String(object) : mode;
        let scene = this.scenes.get(key);
        if (scene !== undefined)
            return scene;
        if (mode === "scheme")
            scene = this.sceneOfScheme();
        else if (mode === "all")
            scene = this.sceneOfObjects(this.allObjects());
        else if (this.level.classOf(object).drawings.length > 0)
            scene = this.sceneOfObjects([object]);
        else
            scene = this.sceneOfNearby(object);
        this.scenes.set(key, scene);
        return scene;
    }

    /** Starts afresh if the room or the zoom has changed. */
    fitRoom() {
        const madeFor = JSON.stringify([Stage.room(), this.zoom]);
        if (madeFor === this.madeFor)
            return;
        this.madeFor = madeFor;
        this.scenes.clear();
        const allFit = this.titles.has("all") &&
            this.packObjects(this.allObjects()).scale >= SMALLEST_SCALE_FOR_ALL * Stage.em() / 16;
        this.natural = allFit ? "all" : "one";
        if (this.titles.has("panel"))
            this.natural = "panel";
    }

    /**
     * A button lasts from step to step, so that it can be pressed while the run plays.
     * @param {Mode | number} key A mode or an object.
     * @param {() => void} act
     * @param {...(Node | string)} children
     */
    button(key, act, ...children) {
        const button = this.buttons.get(key) || makeButton("", act, ...children);
        this.buttons.set(key, button);
        return button;
    }

    showModes() {
        const buttons = [...this.titles].map(([mode, title]) => {
            const button = this.button(mode, () => this.choose(mode), title);
            const isPressed = mode === this.mode() && this.pinned === NONE;
            button.setAttribute("aria-pressed", String(isPressed));
            return button;
        });
        holdOnly(byId("modes"), buttons);
    }

    /** @param {number} step */
    showObjects(step) {
        const {level} = this;
        const {objects} = level.program;
        const shown = numbersAround(this.focus(step), MOST_OBJECT_BUTTONS, objects.length);
        const buttons = shown.map((object) => {
            const pin = () => this.choose("one", object === this.pinned ? NONE : object);
            const button =
                this.button(object, pin, make("b", "", objects[object].name), make("span", ""));
            const state = level.stateAt(object, step).name;
            button.children[1].textContent = state;
            button.title = `${this.title(object)}, in ${state}`;
            button.classList.toggle("acting", object === level.actorOf(step));
            button.setAttribute("aria-pressed", String(object === this.pinned));
            return button;
        });
        holdOnly(byId("objects"), buttons);
    }

    /** @param {number} step */
    show(step) {
        this.showObjects(step);
        this.fitRoom();
        this.showModes();
        const box = byId("stage");
        box.hidden = this.mode() === "panel";
        byId("panel").hidden = !box.hidden;
        if (box.hidden)
            return;
        const scene = this.scene(this.focus(step));
        holdOnly(box, [scene.element]);
        reveal(box, scene.show(step), true);
    }
}
