/** Everything that changes the page's state. The views call it, and are told of each change. */

import {History} from "./history.js";

/** @typedef {import("./types.js").Module} Module */
/** @typedef {import("./types.js").Options} Options */
/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Raster} Raster */
/** @typedef {import("./types.js").State} State */

const DEFAULT_HEIGHT = 32;
const SIZE_OPTIONS = ["height", "width", "fit"];

/**
 * Options with these values are left out, which keeps the manifest line short.
 * @type {Options}
 */
const DEFAULTS = {"ink": "auto", "dither": "none", "thin-lines": "keep"};

/** @type {import("./types.js").Message} */
const TOUCH_UPS_DROPPED = {
    severity: "note",
    text: "new settings start again from your file, without your touch-ups",
    hint: "Undo brings them back.",
};

/**
 * The options that decide the size, without those for light and dark.
 * @param {Options} options
 * @returns {Options}
 */
export function sizeOptions(options) {
    return Object.fromEntries(Object.entries(options).filter(([name]) => SIZE_OPTIONS.includes(name)));
}

/**
 * @param {Options} options
 * @param {Module} module
 * @returns {Options}
 */
function normalize({height, ...others}, module) {
    const given = Object.entries(others).filter(([name, value]) => value && value !== DEFAULTS[name]);
    if (!others.fit) {
        given.unshift(["height", String(Math.min(Number(height) || DEFAULT_HEIGHT, module.height))]);
    }
    return Object.fromEntries(given);
}

/**
 * @param {Raster | null} a
 * @param {Raster | null} b
 */
function sameDots(a, b) {
    return a !== null && b !== null && a.width === b.width && a.height === b.height &&
        a.dots.every((dot, index) => dot === b.dots[index]);
}

/** @param {State} state */
export function isTouchedUp({raster, converted}) {
    return raster !== converted;
}

export class Editor {
    /** @param {import("./converter.js").Converter} converter */
    constructor(converter) {
        this.converter = converter;
        this.modules = converter.modules();
        this.history = new History({
            picture: null, module: this.modules[0], options: normalize({}, this.modules[0]),
            place: {x: 0.5, y: 0.5}, converted: null, raster: null, messages: [],
        });
        /** @type {((state: State) => void)[]} */
        this.views = [];
    }

    get state() {
        return this.history.current;
    }

    /** @param {(state: State) => void} view is called now, and after each change */
    subscribe(view) {
        this.views.push(view);
        view(this.state);
    }

    notify() {
        this.views.forEach(view => view(this.state));
    }

    /**
     * @param {Partial<State>} changes
     * @param {string} [gesture]
     */
    change(changes, gesture) {
        this.history.push({...this.state, ...changes}, gesture);
        this.notify();
    }

    /**
     * @param {Partial<State>} changes to the picture, the module or the options
     * @param {string} [gesture]
     */
    convert(changes, gesture) {
        const {picture, module, options: wanted} = {...this.state, ...changes};
        const options = normalize(wanted, module);
        if (!picture) {
            this.change({module, options});
            return;
        }
        const {raster, messages} = this.converter.convert(picture, module, options);
        messages.unshift(...picture.messages);
        const isSamePicture = picture === this.state.picture;
        if (isSamePicture && isTouchedUp(this.state) && sameDots(raster, this.state.converted)) {
            this.change({module, options, messages}, gesture);
            return;
        }
        const continuesDrop = gesture && this.state.messages.includes(TOUCH_UPS_DROPPED);
        if (isSamePicture && (isTouchedUp(this.state) || continuesDrop)) {
            messages.push(TOUCH_UPS_DROPPED);
        }
        this.change({picture, module, options, converted: raster, raster, messages}, gesture);
    }

    /** @param {import("./types.js").Picture} picture */
    open(picture) {
        this.convert({picture, options: {height: this.state.options.height}});
    }

    /** @param {Module} module */
    setModule(module) {
        // A size that only the last display limited goes back to the default.
        const {height, ...others} = this.state.options;
        const wasLimited = Number(height) < DEFAULT_HEIGHT && Number(height) === this.state.module.height;
        this.convert({module, options: {...others, height: wasLimited ? "" : height, width: ""}});
    }

    /**
     * @param {Options} options to add; "" removes one
     * @param {string} [gesture]
     */
    addOptions(options, gesture) {
        /** @type {Options} */
        const replaced = options.height ? {fit: "", width: ""} : {};
        this.setOptions({...this.state.options, ...replaced, ...options}, gesture);
    }

    /**
     * @param {Options} options
     * @param {string} [gesture]
     */
    setOptions(options, gesture) {
        const {module, options: before} = this.state;
        if (JSON.stringify(normalize(options, module)) !== JSON.stringify(before)) {
            this.convert({options}, gesture);
        }
    }

    /**
     * @param {Point[]} points in the picture; those outside it are ignored
     * @param {number} lit 0 or 1
     * @param {string} [gesture]
     */
    touchUp(points, lit, gesture) {
        const {raster} = this.state;
        if (!raster) {
            return;
        }
        const dots = raster.dots.slice();
        for (const {x, y} of points) {
            if (x >= 0 && y >= 0 && x < raster.width && y < raster.height) {
                dots[y * raster.width + x] = lit;
            }
        }
        if (dots.some((dot, index) => dot !== raster.dots[index])) {
            const messages = this.state.messages.filter(message => message !== TOUCH_UPS_DROPPED);
            this.change({raster: {...raster, dots}, messages}, gesture);
        }
    }

    undo() {
        this.history.undo();
        this.notify();
    }

    redo() {
        this.history.redo();
        this.notify();
    }
}
