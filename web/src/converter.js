/** The C conversion, compiled to WebAssembly. wasm/bridge.c is the other side of this file. */

/** @typedef {import("./types.js").Message} Message */
/** @typedef {import("./types.js").Module} Module */
/** @typedef {import("./types.js").Options} Options */
/** @typedef {import("./types.js").Picture} Picture */
/** @typedef {import("./types.js").Raster} Raster */

/**
 * @typedef {object} Reply All that one call into C has reported.
 * @property {Message[]} messages
 * @property {Module[]} modules
 * @property {{caption: string, raster: Raster}[]} tiles
 * @property {Uint8Array} bytes
 * @property {ImageData | null} image
 */

/** @type {Message["severity"][]} */
const SEVERITIES = ["note", "warning", "error"];

const ROWS_AT_ONCE = 32;

/** @returns {Reply} */
function emptyReply() {
    return {messages: [], modules: [], tiles: [], bytes: new Uint8Array(0), image: null};
}

export class Converter {
    constructor() {
        /** @type {Record<string, (...values: number[]) => number>} */
        this.functions = {};
        this.memory = new WebAssembly.Memory({initial: 0});
        this.reply = emptyReply();
        /** @type {Picture | null} the one that C has now */
        this.picture = null;
    }

    /** @param {Uint8Array} code */
    static async load(code) {
        const converter = new Converter();
        const module = await WebAssembly.compile(code);
        /** @type {Record<string, () => never>} the system calls of C's library, and wasm/unused.txt */
        const unused = {};
        for (const {name} of WebAssembly.Module.imports(module)) {
            unused[name] = () => {
                throw new Error(`${name} is not available in the browser`);
            };
        }
        const imports = {page: converter.callbacks(), env: unused, wasi_snapshot_preview1: unused};
        const {exports} = await WebAssembly.instantiate(module, imports);
        converter.functions = /** @type {Converter["functions"]} */ (exports);
        converter.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
        converter.functions._initialize();
        return converter;
    }

    /** @returns {Record<string, (...values: number[]) => void>} */
    callbacks() {
        return {
            report_message: (severity, text, hint) => {
                this.reply.messages.push(
                    {severity: SEVERITIES[severity], text: this.text(text), hint: this.text(hint)});
            },
            report_module: (name, title, width, height, unitX, unitY, stepY, gapX, gapY) => {
                this.reply.modules.push({
                    name: this.text(name), title: this.text(title), width, height,
                    unit: {x: unitX, y: unitY}, step: {x: unitX, y: stepY}, gap: {x: gapX, y: gapY},
                });
            },
            report_tile: (caption, dots, width, height) => {
                const raster = {width, height, dots: this.copy(dots, width * height)};
                this.reply.tiles.push({caption: this.text(caption), raster});
            },
            report_bytes: (bytes, size) => {
                this.reply.bytes = this.copy(bytes, size);
            },
            report_image: (rgba, width, height) => {
                const data = new Uint8ClampedArray(this.copy(rgba, width * height * 4).buffer);
                this.reply.image = new ImageData(data, width, height);
            },
        };
    }

    /**
     * @param {number} address
     * @param {number} size
     */
    copy(address, size) {
        return new Uint8Array(this.memory.buffer, address >>> 0, size).slice();
    }

    /** @param {number} address of a C string */
    text(address) {
        const rest = new Uint8Array(this.memory.buffer, address >>> 0);
        return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
    }

    /**
     * Copies bytes or a string into C's memory.
     * @param {Uint8Array | string} value
     */
    store(value) {
        const bytes = typeof value === "string" ? new TextEncoder().encode(value + "\0") : value;
        const address = this.functions.malloc(bytes.length) >>> 0;
        if (address === 0) {
            throw new RangeError("out of memory");
        }
        new Uint8Array(this.memory.buffer, address).set(bytes);
        return address;
    }

    /**
     * Calls a C function. Strings and bytes are passed as pointers that last for the call.
     * @param {string} name
     * @param {...(number | string | Uint8Array)} values
     */
    call(name, ...values) {
        const numbers = values.map(value => typeof value === "number" ? value : this.store(value));
        this.reply = emptyReply();
        this.functions[name](...numbers);
        numbers.filter((_, i) => typeof values[i] !== "number").forEach(n => this.functions.free(n));
        return this.reply;
    }

    modules() {
        return this.call("page_modules").modules;
    }

    /** @param {Picture} picture */
    open(picture) {
        const {width, height, data} = picture.pixels;
        this.picture = null;
        this.call("page_open", width, height, Number(picture.isLosslessRaster));
        for (let y = 0; y < height; y += ROWS_AT_ONCE) {
            const count = Math.min(ROWS_AT_ONCE, height - y);
            const rows = new Uint8Array(data.buffer, y * width * 4, count * width * 4);
            this.call("page_add_rows", rows, count);
        }
        this.picture = picture;
    }

    /**
     * @param {"page_convert" | "page_compare"} name
     * @param {Picture} picture
     * @param {Module} module
     * @param {Options} options
     */
    run(name, picture, module, options) {
        if (picture !== this.picture) {
            this.open(picture);
        }
        const lines = Object.entries(options).map(([key, value]) => `${key}=${value}\n`);
        return this.call(name, module.name, lines.join(""));
    }

    /**
     * @param {Picture} picture
     * @param {Module} module
     * @param {Options} options
     * @returns {{raster: Raster | null, messages: Message[]}} no raster after an error
     */
    convert(picture, module, options) {
        const {tiles, messages} = this.run("page_convert", picture, module, options);
        return {raster: tiles.length ? tiles[0].raster : null, messages};
    }

    /**
     * The tiles of `vfdbmp --compare`. Each caption is the options to add.
     * @param {Picture} picture
     * @param {Module} module
     * @param {Options} options
     */
    compare(picture, module, options) {
        return this.run("page_compare", picture, module, options).tiles;
    }

    /**
     * The dots with the look of a preview, within a margin of one grid point.
     * @param {Module} module
     * @param {Raster} raster
     * @param {number} pitch pixels from one dot to the next, from 2 to 8
     */
    paint(module, {dots, width, height}, pitch) {
        const {image} = this.call("page_paint", module.name, dots, width, height, pitch);
        return image || new ImageData(1, 1);
    }

    /**
     * @param {Module} module
     * @param {Raster} raster
     */
    bytes(module, {dots, width, height}) {
        return this.call("page_bytes", module.name, dots, width, height).bytes;
    }

    /**
     * @param {Module} module
     * @param {Raster} raster
     * @param {string} fileName from which the C names are made
     */
    header(module, {dots, width, height}, fileName) {
        return this.call("page_header", module.name, dots, width, height, fileName).bytes;
    }
}
