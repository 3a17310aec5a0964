/** Has the browser decode a file into RGBA pixels, within the page's limits. */

import {formatOf, isAnimated, isLosslessRaster, isTruncated, unsupportedKindOf} from "./file_format.js";
import {enlargeSvg, inspectSvg, sizeSvg, smallArtworkIn} from "./svg.js";

/** @typedef {import("./types.js").Message} Message */
/** @typedef {import("./types.js").Picture} Picture */

const FILE_LIMIT = 128 * 1024 * 1024;
const SVG_FILE_LIMIT = 8 * 1024 * 1024;
const PIXEL_LIMIT = 64 * 1024 * 1024;
const SIDE_LIMIT = 16384; // of a canvas, in every current browser
const DECODE_TIMEOUT_MS = 20000;

const EXPORT_HINT = "Export the logo as SVG or PNG, and open that.";

/** A file that cannot be used. The message follows the file's name. */
export class FileError extends Error {
    /**
     * @param {string} text
     * @param {string} hint
     */
    constructor(text, hint) {
        super(text);
        this.hint = hint;
    }
}

/** @param {Uint8Array} bytes */
function supportedFormatOf(bytes) {
    const format = formatOf(bytes);
    if (format) {
        return format;
    }
    const other = unsupportedKindOf(bytes);
    if (other) {
        throw new FileError(`is ${other}, which this page cannot read`, EXPORT_HINT);
    }
    throw new FileError(
        bytes.length ? "is not an SVG, PNG, JPEG, WebP, BMP or GIF picture" : "is empty", EXPORT_HINT);
}

/**
 * Loads a file as an <img>. In that form, an SVG runs no script and loads no other file.
 * @param {Blob} blob
 * @returns {Promise<HTMLImageElement>}
 */
async function loadImage(blob) {
    const image = new Image();
    const url = URL.createObjectURL(blob);
    try {
        await new Promise((resolve, reject) => {
            image.onload = resolve;
            image.onerror = reject;
            setTimeout(reject, DECODE_TIMEOUT_MS);
            image.src = url;
        });
    } finally {
        URL.revokeObjectURL(url);
    }
    return image;
}

/** @param {HTMLImageElement | ImageBitmap} image */
function pixelsOf(image) {
    const canvas = document.createElement("canvas");
    canvas.width = image.width;
    canvas.height = image.height;
    const context = /** @type {CanvasRenderingContext2D} */ (
        canvas.getContext("2d", {willReadFrequently: true}));
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height);
}

/** @param {Element} root */
async function renderSvg(root) {
    const whole = pixelsOf(await loadImage(sizeSvg(root)));
    const artwork = smallArtworkIn(whole);
    return artwork ? pixelsOf(await loadImage(enlargeSvg(root, artwork))) : whole;
}

/** @param {Blob} file */
async function decodeRaster(file) {
    // An <img> knows its size before its pixels take any memory.
    const {width, height} = await loadImage(file);
    if (width * height > PIXEL_LIMIT || Math.max(width, height) > SIDE_LIMIT) {
        throw new FileError(
            `is too large: ${width} × ${height} pixels`,
            `The limit is ${Math.floor(PIXEL_LIMIT / 1e6)} megapixels, and ${SIDE_LIMIT} on a side. ` +
            "Export it smaller: 2000 pixels wide is plenty.");
    }
    // vfdbmp uses the stored samples, without gamma or colour profiles.
    const bitmap = await createImageBitmap(file, {colorSpaceConversion: "none"});
    const pixels = pixelsOf(bitmap);
    bitmap.close();
    return pixels;
}

/**
 * @param {File} file
 * @param {number} limit
 */
function checkFileSize(file, limit) {
    if (file.size > limit) {
        throw new FileError(`is larger than ${limit / 1024 / 1024} MB, the limit for this kind of file`,
                            "Export the logo alone, as a PNG about 2000 pixels wide.");
    }
}

/**
 * @param {File} file
 * @returns {Promise<Picture>} or else a FileError
 */
export async function decodeFile(file) {
    checkFileSize(file, FILE_LIMIT);
    const bytes = new Uint8Array(await file.arrayBuffer().catch(() => {
        throw new FileError("cannot be read", "Choose a picture file, not a folder.");
    }));
    const format = supportedFormatOf(bytes);
    const picture = {
        name: file.name,
        isVector: format === "SVG",
        isLosslessRaster: isLosslessRaster(format, bytes),
        isAnimated: isAnimated(format, bytes),
    };
    try {
        if (isTruncated(format, bytes)) {
            throw new SyntaxError("the file is truncated");
        }
        if (picture.isVector) {
            checkFileSize(file, SVG_FILE_LIMIT);
            const {root, messages} = inspectSvg(bytes);
            return {...picture, pixels: await renderSvg(root), messages};
        }
        /** @type {Message[]} */
        const messages = [];
        if (picture.isAnimated) {
            messages.push({severity: "note", text: "only the first frame of this animation is converted",
                           hint: "The engineer's tools can convert all of it from the same file."});
        }
        return {...picture, pixels: await decodeRaster(new Blob([bytes])), messages};
    } catch (error) {
        if (error instanceof FileError) {
            throw error;
        }
        throw new FileError(`cannot be read as ${format}: it is damaged or incomplete`,
                            "Export it again from your drawing program.");
    }
}
