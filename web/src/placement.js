/** Where the picture is on the display. */

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Raster} Raster */
/** @typedef {import("./types.js").State} State */

/**
 * The position furthest right and down at which the picture still fits, in dots.
 * @param {State} state
 * @returns {Point}
 */
export function lastPosition({module, raster}) {
    if (!raster) {
        return {x: 0, y: 0};
    }
    const free = {x: module.width - raster.width, y: module.height - raster.height};
    return {
        x: Math.max(0, free.x - free.x % module.step.x),
        y: Math.max(0, free.y - free.y % module.step.y),
    };
}

/**
 * The picture's top left corner in dots, at a position that the module can address.
 * @param {State} state
 * @returns {Point}
 */
export function positionOf(state) {
    const {place, module: {step}} = state;
    const last = lastPosition(state);
    // Slightly less than a half, so that the centre rounds down, as in a script.
    const half = 0.499;
    return {
        x: Math.floor(last.x * place.x / step.x + half) * step.x,
        y: Math.floor(last.y * place.y / step.y + half) * step.y,
    };
}

/**
 * The whole display, with the picture in its place.
 * @param {State} state
 * @returns {Raster}
 */
export function wholeDisplay(state) {
    const {module: {width, height}, raster} = state;
    const dots = new Uint8Array(width * height);
    const {x, y} = positionOf(state);
    for (let row = 0; raster && row < Math.min(raster.height, height); row++) {
        const start = row * raster.width;
        dots.set(raster.dots.subarray(start, start + Math.min(raster.width, width)), (y + row) * width + x);
    }
    return {width, height, dots};
}
