/** The types that the page's modules share. */

/**
 * One byte for each dot, 0 or 1, in rows from the top.
 * @typedef {{width: number, height: number, dots: Uint8Array}} Raster
 */

/** @typedef {{x: number, y: number}} Point */

/**
 * @typedef {object} Module A model of display.
 * @property {string} name as in a manifest
 * @property {string} title
 * @property {number} width in dots
 * @property {number} height
 * @property {Point} unit the dots in one step of a script's X and Y
 * @property {Point} step a picture's position is a multiple of this many dots
 * @property {Point} gap the empty grid points after each unit, on a character display
 */

/**
 * Options of vfdbmp by their long names. A flag has the value "true".
 * @typedef {Readonly<Record<string, string>>} Options
 */

/** @typedef {{severity: "note" | "warning" | "error", text: string, hint: string}} Message */

/**
 * @typedef {object} Picture A file that the browser has decoded.
 * @property {string} name
 * @property {ImageData} pixels
 * @property {boolean} isVector
 * @property {boolean} isLosslessRaster it may have been drawn dot by dot
 * @property {boolean} isAnimated
 * @property {Message[]} messages
 */

/**
 * @typedef {object} State All that one step of undo restores. It is never modified.
 * @property {Picture | null} picture
 * @property {Module} module
 * @property {Options} options
 * @property {Point} place how much of the free space is to the left and above, from 0 to 1
 * @property {Raster | null} converted
 * @property {Raster | null} raster that, with the touch-ups; the same object if there are none
 * @property {Message[]} messages
 */

export {};
