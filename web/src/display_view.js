/** Shows the result, and lets the mouse and the keyboard touch up its dots. */

import {byId} from "./dom.js";
import {fittingPitch, gridSize, showDots} from "./dot_canvas.js";
import {positionOf, wholeDisplay} from "./placement.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {"x" | "y"} Axis */

/** In CSS pixels. */
const DISPLAY_HEIGHT_LIMIT = 340;
const ZOOMED_HEIGHT_LIMIT = 420;
const LEAST_ZOOMED_PITCH = 8;

/** @type {Record<string, Point>} */
const ARROWS = {
    ArrowLeft: {x: -1, y: 0}, ArrowRight: {x: 1, y: 0}, ArrowUp: {x: 0, y: -1}, ArrowDown: {x: 0, y: 1},
};

/**
 * The dots of a straight line, so that a fast drag leaves no holes.
 * @param {Point} from
 * @param {Point} to
 */
function lineBetween(from, to) {
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
    return Array.from({length: steps + 1}, (_, i) => ({
        x: Math.round(from.x + (to.x - from.x) * i / steps),
        y: Math.round(from.y + (to.y - from.y) * i / steps),
    }));
}

export class DisplayView {
    /** @param {import("./editor.js").Editor} editor */
    constructor(editor) {
        this.editor = editor;
        this.canvas = byId("display", HTMLCanvasElement);
        this.zoomed = false;
        /** @type {Point} the grid points across and down the canvas */
        this.grid = {x: 1, y: 1};
        /** @type {Point | null} the dot of the picture that is pointed at */
        this.cursor = null;
        /** @type {number | null} what the drag that is under way sets dots to */
        this.stroke = null;

        this.canvas.addEventListener("pointerdown", event => this.press(event));
        this.canvas.addEventListener("pointermove", event => this.move(event));
        this.canvas.addEventListener("lostpointercapture", () => {
            this.stroke = null;
            editor.history.endGesture();
        });
        this.canvas.addEventListener("pointerleave", () => this.pointAt(null));
        this.canvas.addEventListener("focus", () => this.pointAt(this.cursor || {x: 0, y: 0}));
        this.canvas.addEventListener("blur", () => this.pointAt(null));
        this.canvas.addEventListener("keydown", event => this.type(event));
        byId("zoom", HTMLButtonElement).addEventListener("click", () => {
            this.zoomed = !this.zoomed;
            this.render();
        });
        window.addEventListener("resize", () => this.render());
        editor.subscribe(() => this.render());
    }

    /** Where the picture starts among the dots that are shown. */
    get origin() {
        return this.zoomed ? {x: 0, y: 0} : positionOf(this.editor.state);
    }

    /** The display takes the width that it can use, and leaves the rest to the source. */
    paint() {
        const {state, converter} = this.editor;
        const stage = byId("stage", HTMLElement);
        const room = stage.clientWidth - parseFloat(getComputedStyle(stage).getPropertyValue("--reserved"));
        const whole = gridSize(state.module, state.module);
        let pitch = fittingPitch(whole, {x: room, y: DISPLAY_HEIGHT_LIMIT});
        const width = whole.x * pitch;
        stage.style.setProperty("--display-width", `${width}px`);

        const shown = this.zoomed && state.raster ? state.raster : wholeDisplay(state);
        this.grid = gridSize(state.module, shown);
        if (this.zoomed) {
            pitch = Math.max(LEAST_ZOOMED_PITCH, fittingPitch(this.grid, {x: width, y: ZOOMED_HEIGHT_LIMIT}));
        }
        showDots(this.canvas, converter, state.module, shown, pitch);
    }

    render() {
        const {picture, options, raster} = this.editor.state;
        this.zoomed = this.zoomed && raster !== null;
        this.paint();
        this.canvas.tabIndex = raster ? 0 : -1;

        byId("display-frame", HTMLElement).classList.toggle("zoomed", this.zoomed);
        const zoom = byId("zoom", HTMLButtonElement);
        zoom.disabled = !raster;
        zoom.setAttribute("aria-pressed", String(this.zoomed));

        byId("outline", HTMLElement).hidden = !raster;
        const summary = byId("summary", HTMLElement);
        if (raster) {
            this.cover("outline", {x: 0, y: 0}, {x: raster.width - 1, y: raster.height - 1});
            const padded = Number(options.height) < raster.height ? ", padded to whole rows of 8" : "";
            summary.textContent =
                `${raster.width} × ${raster.height} dots${padded}. Click or drag on the logo to touch it up.`;
        } else if (picture) {
            summary.textContent = "There is no result with these settings.";
        }
        this.pointAt(this.cursor);
    }

    /**
     * The grid point of a dot of the picture, counted from the edge of the canvas.
     * @param {Point} dot
     * @param {Axis} axis
     */
    gridPointOf(dot, axis) {
        const {unit, gap} = this.editor.state.module;
        const shown = this.origin[axis] + dot[axis];
        return 1 + shown + Math.floor(shown / unit[axis]) * gap[axis];
    }

    /**
     * The dot of the picture under the pointer. It may be outside the picture.
     * @param {PointerEvent} event
     * @returns {Point}
     */
    dotUnder(event) {
        const {unit, gap} = this.editor.state.module;
        const box = this.canvas.getBoundingClientRect();
        const scale = this.grid.x / box.width;
        /** @type {(offset: number, axis: Axis) => number} */
        const dot = (offset, axis) => {
            const point = Math.floor(offset * scale) - 1;
            const period = unit[axis] + gap[axis];
            const units = Math.floor(point / period);
            return units * unit[axis] + Math.min(point - units * period, unit[axis] - 1) - this.origin[axis];
        };
        return {x: dot(event.clientX - box.left, "x"), y: dot(event.clientY - box.top, "y")};
    }

    /**
     * Lays an element over a rectangle of the picture's dots.
     * @param {string} id
     * @param {Point} first
     * @param {Point} last
     */
    cover(id, first, last) {
        const {style} = byId(id, HTMLElement);
        const across = 100 / this.grid.x;
        const down = 100 / this.grid.y;
        const left = this.gridPointOf(first, "x");
        const top = this.gridPointOf(first, "y");
        style.left = `${left * across}%`;
        style.top = `${top * down}%`;
        style.width = `${(this.gridPointOf(last, "x") + 1 - left) * across}%`;
        style.height = `${(this.gridPointOf(last, "y") + 1 - top) * down}%`;
    }

    /**
     * @param {Point | null} dot
     * @returns {number | null} 0 or 1; null outside the picture
     */
    valueAt(dot) {
        const {raster} = this.editor.state;
        if (!raster || !dot || dot.x < 0 || dot.y < 0 || dot.x >= raster.width || dot.y >= raster.height) {
            return null;
        }
        return raster.dots[dot.y * raster.width + dot.x];
    }

    /** @param {Point | null} dot */
    pointAt(dot) {
        const value = this.valueAt(dot);
        const status = byId("dot-status", HTMLElement);
        this.cursor = dot;
        byId("cursor", HTMLElement).hidden = value === null;
        status.textContent = "";
        if (dot && value !== null) {
            this.cover("cursor", dot, dot);
            if (this.canvas.matches(":focus-visible")) {
                status.textContent = `Dot ${dot.x}, ${dot.y}: ${value ? "lit" : "dark"}. Space switches it.`;
            }
        }
    }

    /** @param {PointerEvent} event */
    press(event) {
        const dot = this.dotUnder(event);
        const value = this.valueAt(dot);
        if (event.button === 0 && value !== null) {
            this.stroke = 1 - value;
            this.cursor = dot;
            this.canvas.setPointerCapture(event.pointerId);
            this.editor.touchUp([dot], this.stroke, "stroke");
        }
    }

    /** @param {PointerEvent} event */
    move(event) {
        const from = this.cursor;
        const dot = this.dotUnder(event);
        this.pointAt(dot);
        if (this.stroke !== null) {
            this.editor.touchUp(lineBetween(from || dot, dot), this.stroke, "stroke");
        }
    }

    /** @param {KeyboardEvent} event */
    type(event) {
        const value = this.valueAt(this.cursor);
        const dot = this.cursor && value !== null ? this.cursor : {x: 0, y: 0};
        const arrow = ARROWS[event.key];
        if (arrow) {
            const next = {x: dot.x + arrow.x, y: dot.y + arrow.y};
            this.pointAt(this.valueAt(next) === null ? dot : next);
            byId("cursor", HTMLElement).scrollIntoView({block: "nearest", inline: "nearest"});
            event.preventDefault();
        } else if ((event.key === " " || event.key === "Enter") && value !== null) {
            this.editor.touchUp([dot], 1 - value);
            event.preventDefault();
        }
    }
}
