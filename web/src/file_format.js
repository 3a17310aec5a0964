/** What the page must know about a picture file, but the browser does not tell it. */

/**
 * By the first bytes of a file, read as Latin-1.
 * @type {[string, RegExp][]}
 */
const FORMATS = [
    ["PNG", /^\x89PNG/], ["JPEG", /^\xFF\xD8\xFF/], ["GIF", /^GIF8[79]a/],
    ["WebP", /^RIFF[^]{4}WEBP/], ["BMP", /^BM[^]{4}\0\0\0\0/],
    ["SVG", /^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?[\s\0]*</],
];

/** @type {[string, RegExp][]} */
const UNSUPPORTED = [
    ["a PDF or Illustrator file", /^%PDF/], ["an EPS or Illustrator file", /^(%!PS|\xC5\xD0\xD3\xC6)/],
    ["a Photoshop file", /^8BPS/], ["a TIFF file", /^(II\*\0|MM\0\*)/], ["a HEIC or AVIF file", /^[^]{4}ftyp/],
    ["a compressed file", /^(PK|\x1F\x8B)/], // eslint-disable-line no-control-regex
];

const PNG_END = [0x49, 0x45, 0x4E, 0x44];
const JPEG_START_OF_SCAN = 0xDA;
const JPEG_END = [0xFF, 0xD9];
const GIF_CONTROL_BLOCK = [0x21, 0xF9, 0x04];

/**
 * @param {[string, RegExp][]} table
 * @param {Uint8Array} bytes
 */
function lookUp(table, bytes) {
    const start = String.fromCharCode(...bytes.subarray(0, 256));
    return table.find(([, pattern]) => pattern.test(start))?.[0];
}

/** @param {Uint8Array} bytes */
export function formatOf(bytes) {
    return lookUp(FORMATS, bytes);
}

/** @param {Uint8Array} bytes */
export function unsupportedKindOf(bytes) {
    return lookUp(UNSUPPORTED, bytes);
}

/**
 * @param {Uint8Array} bytes
 * @param {number[]} wanted
 * @param {number} from
 * @returns {number} where they start, or -1
 */
function find(bytes, wanted, from) {
    let at = bytes.indexOf(wanted[0], from);
    while (at >= 0 && !wanted.every((byte, i) => bytes[at + i] === byte)) {
        at = bytes.indexOf(wanted[0], at + 1);
    }
    return at;
}

/**
 * Skips the segments before the pixels, since a thumbnail in them has an end marker of its own.
 * @param {Uint8Array} bytes
 */
function startOfJpegScan(bytes) {
    let at = 2;
    while (bytes[at] === 0xFF && bytes[at + 1] !== JPEG_START_OF_SCAN) {
        at += bytes[at + 1] === 0xFF ? 1 : 2 + bytes[at + 2] * 256 + bytes[at + 3];
    }
    return at;
}

/**
 * Some browsers draw the first part of a truncated file, and report no error.
 * @param {string} format
 * @param {Uint8Array} bytes
 */
export function isTruncated(format, bytes) {
    const view = new DataView(bytes.buffer);
    switch (format) {
    case "PNG":
        return find(bytes, PNG_END, 0) < 0;
    case "JPEG":
        return find(bytes, JPEG_END, startOfJpegScan(bytes)) < 0;
    case "WebP":
        return view.getUint32(4, true) + 8 > bytes.length;
    case "BMP":
        return view.getUint32(2, true) > bytes.length;
    default:
        return false;
    }
}

/**
 * Whether a GIF has the marks of several frames. Browsers decode only the first.
 * @param {string} format
 * @param {Uint8Array} bytes
 */
export function isAnimated(format, bytes) {
    let count = 0;
    let at = format === "GIF" ? find(bytes, GIF_CONTROL_BLOCK, 0) : -1;
    for (; at >= 0 && count < 2; at = find(bytes, GIF_CONTROL_BLOCK, at + 1)) {
        count += Number(bytes[at + 7] === 0); // the block's terminator
    }
    return count > 1;
}

/**
 * @param {string} format
 * @param {Uint8Array} bytes
 */
export function isLosslessRaster(format, bytes) {
    return ["PNG", "GIF", "BMP"].includes(format) ||
        String.fromCharCode(...bytes.subarray(8, 16)) === "WEBPVP8L";
}
