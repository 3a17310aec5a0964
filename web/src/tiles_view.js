/** The other choices of `vfdbmp --compare`, as tiles to click. */

import {byId, newButton} from "./dom.js";
import {fittingPitch, gridSize, showDots} from "./dot_canvas.js";
import {sizeOptions} from "./editor.js";
import {describeOptions, optionsIn} from "./wording.js";

/** @typedef {import("./editor.js").Editor} Editor */
/** @typedef {import("./types.js").Options} Options */

/** The room for a tile's picture, in CSS pixels. */
const WIDE_ROOM = {x: 132, y: 70};
const SQUARE_ROOM = {x: 104, y: 104};

/** The tiles take longer than the result, so they wait until a slider has stopped moving. */
const DELAY_MS = 120;

/**
 * @param {Options} a
 * @param {Options} b
 */
function sameOptions(a, b) {
    return Object.keys({...a, ...b}).every(name => a[name] === b[name]);
}

export class TilesView {
    /** @param {Editor} editor */
    constructor(editor) {
        this.editor = editor;
        /** @type {{button: HTMLButtonElement, options: Options}[]} */
        this.tiles = [];
        /** @type {unknown[]} what the tiles are made from */
        this.inputs = [];
        this.timer = 0;
        editor.subscribe(() => this.update());
    }

    /** The tiles depend only on the size, so that they stay in place when one is clicked. */
    update() {
        const {picture, module, options} = this.editor.state;
        const inputs = [picture, module, JSON.stringify(sizeOptions(options))];
        if (picture && inputs.some((input, i) => input !== this.inputs[i])) {
            this.inputs = inputs;
            byId("tiles", HTMLElement).setAttribute("aria-busy", "true");
            clearTimeout(this.timer);
            this.timer = setTimeout(() => this.rebuild(picture), DELAY_MS);
        }
        for (const tile of this.tiles) {
            tile.button.setAttribute("aria-pressed", String(sameOptions(tile.options, options)));
        }
    }

    /** @param {import("./types.js").Picture} picture */
    rebuild(picture) {
        const {converter, state: {module, options: current}} = this.editor;
        const container = byId("tiles", HTMLElement);
        this.tiles = converter.compare(picture, module, sizeOptions(current)).map(({caption, raster}) => {
            const added = optionsIn(caption);
            const options = {...sizeOptions(current), ...added};
            const canvas = document.createElement("canvas");
            const room = raster.width > 1.5 * raster.height ? WIDE_ROOM : SQUARE_ROOM;
            showDots(canvas, converter, module, raster, fittingPitch(gridSize(module, raster), room));
            const button = newButton(() => this.editor.setOptions(options), canvas, describeOptions(added));
            button.className = "tile";
            container.style.setProperty("--tile", `${room.x}px`);
            return {button, options};
        });
        container.replaceChildren(...this.tiles.map(tile => tile.button));
        container.setAttribute("aria-busy", "false");
        this.update();
    }
}
