/** Shows dots on a canvas, at a scale that gives no moiré. */

import {showImage, showScaled} from "./dom.js";

/** @typedef {import("./converter.js").Converter} Converter */
/** @typedef {import("./types.js").Module} Module */
/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Raster} Raster */

/** With fewer pixels of the screen for each dot, the gaps between dots are not drawn. */
const LEAST_PITCH = 3;

/** The largest that C paints. */
const GREATEST_PITCH = 8;

/**
 * The grid points across and down a painted picture, with its margin.
 * @param {Module} module
 * @param {{width: number, height: number}} size in dots
 * @returns {Point}
 */
export function gridSize({unit, gap}, {width, height}) {
    return {
        x: width + Math.floor((width - 1) / unit.x) * gap.x + 2,
        y: height + Math.floor((height - 1) / unit.y) * gap.y + 2,
    };
}

/**
 * The largest pitch with which a grid fits. Where gaps are drawn, it is whole pixels of the screen.
 * @param {Point} grid
 * @param {Point} room in CSS pixels
 * @returns {number} in CSS pixels
 */
export function fittingPitch(grid, room) {
    const pixels = Math.min(room.x / grid.x, room.y / grid.y) * devicePixelRatio;
    return (pixels < LEAST_PITCH ? pixels : Math.floor(pixels)) / devicePixelRatio;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Converter} converter
 * @param {Module} module
 * @param {Raster} raster
 * @param {number} pitch CSS pixels from one dot to the next
 */
export function showDots(canvas, converter, module, raster, pitch) {
    const grid = gridSize(module, raster);
    const pixels = Math.floor(pitch * devicePixelRatio + 0.01);
    if (pixels < LEAST_PITCH) {
        // Each grid point becomes one pixel of its mean colour.
        showScaled(canvas, converter.paint(module, raster, GREATEST_PITCH), grid.x, grid.y);
    } else {
        showImage(canvas, converter.paint(module, raster, Math.min(pixels, GREATEST_PITCH)));
    }
    canvas.style.width = `${grid.x * pitch}px`;
    canvas.style.imageRendering = pixels === 2 ? "pixelated" : "auto";
}
