/** Prepares an SVG file for drawing. Its elements never become part of the page. */

/** @typedef {import("./types.js").Message} Message */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** About 32 pixels for each dot of the highest display, so that wide margins can be trimmed. */
const RENDER_PIXELS = 2048 * 2048;
const RENDER_SIDE_LIMIT = 8192;

/** Artwork that covers less of its page than this is drawn again, larger. */
const SMALL_ARTWORK = 1 / 8;

/** @type {Record<string, number>} */
const PIXELS_PER_UNIT = {"": 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4};

/** @param {Uint8Array} bytes */
function decodeText(bytes) {
    if (bytes[0] === 0xFF || bytes[0] === 0xFE) {
        return new TextDecoder(bytes[0] === 0xFF ? "utf-16le" : "utf-16be").decode(bytes);
    }
    const start = new TextDecoder().decode(bytes.subarray(0, 200));
    const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(start);
    return new TextDecoder(declared ? declared[1] : "utf-8").decode(bytes);
}

/** @param {Element} element */
function linksToAnotherFile(element) {
    return element.localName !== "a" && Array.from(element.attributes).some(
        ({localName, value}) => localName === "href" && !/^\s*(#|data:)/.test(value));
}

/** @param {string} text */
function parse(text) {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    if (parsed.documentElement.localName !== "svg" || parsed.querySelector("parsererror")) {
        throw new SyntaxError("not an SVG document");
    }
    return parsed.documentElement;
}

/**
 * Parses the file, and warns of what may be missing or different in the result.
 * @param {Uint8Array} bytes
 */
export function inspectSvg(bytes) {
    const text = decodeText(bytes);
    let root = parse(text);
    if (root.namespaceURI === null) { // as in code that was copied from a web page
        root = parse(text.replace(/<svg\b/, `<svg xmlns="${SVG_NAMESPACE}"`));
    }
    // Illustrator keeps private data in these, and a browser then refuses to give the pixels.
    // vfdbmp does not draw them either.
    root.querySelectorAll("foreignObject").forEach(element => element.remove());
    /** @type {Message[]} */
    const messages = [];
    if (Array.from(root.querySelectorAll("text")).some(each => /\S/.test(each.textContent || ""))) {
        messages.push({
            severity: "warning",
            text: "the SVG has live text, whose look depends on the fonts of each computer",
            hint: "Convert the text to outlines before you export, or hand over the downloaded PNG.",
        });
    }
    if (Array.from(root.querySelectorAll("*")).some(linksToAnotherFile)) {
        messages.push({
            severity: "warning",
            text: "the SVG links to other files, which are left out",
            hint: "Embed its pictures when you export.",
        });
    }
    return {root, messages};
}

/**
 * @param {string | null} length such as "20mm"
 * @returns {number} 0 if it is missing or relative
 */
function pixelsOf(length) {
    const match = /^\s*([\d.e+-]+)\s*([a-z]*)\s*$/i.exec(length || "");
    return match && Number(match[1]) * PIXELS_PER_UNIT[match[2].toLowerCase()] || 0;
}

/**
 * @param {Element} root
 * @param {number} width with the height, gives only the shape
 * @param {number} height
 */
function fileOf(root, width, height) {
    const scale = Math.min(Math.sqrt(RENDER_PIXELS / (width * height)),
                           RENDER_SIDE_LIMIT / Math.max(width, height));
    root.setAttribute("width", String(Math.ceil(width * scale)));
    root.setAttribute("height", String(Math.ceil(height * scale)));
    return new Blob([new XMLSerializer().serializeToString(root)], {type: "image/svg+xml"});
}

/**
 * The document as a file that draws at a size large enough for any display.
 * @param {Element} root
 */
export function sizeSvg(root) {
    const viewBox = (root.getAttribute("viewBox") || "").trim().split(/[\s,]+/).map(Number);
    const hasViewBox = viewBox[2] > 0 && viewBox[3] > 0;
    let width = pixelsOf(root.getAttribute("width"));
    let height = pixelsOf(root.getAttribute("height"));
    if (width <= 0 || height <= 0) {
        [width, height] = hasViewBox ? viewBox.slice(2) : [width || 1000, height || 1000];
    }
    if (!hasViewBox) {
        root.setAttribute("viewBox", `0 0 ${width} ${height}`);
    }
    return fileOf(root, width, height);
}

/**
 * The part of a rendering that is not its margin, with some of the margin around it.
 * @param {ImageData} pixels
 * @returns {DOMRect | null} null if that is not much smaller than the whole
 */
export function smallArtworkIn({data, width, height}) {
    const colours = new Uint32Array(data.buffer);
    let [left, top, right, bottom] = [width, height, 0, 0];
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            if (colours[y * width + x] !== colours[0]) {
                left = Math.min(left, x);
                top = Math.min(top, y);
                right = Math.max(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    if (right === 0 || (right - left) * (bottom - top) > width * height * SMALL_ARTWORK) {
        return null;
    }
    const margin = 2 + Math.ceil(Math.min(right - left, bottom - top) / 4);
    [left, top] = [Math.max(0, left - margin), Math.max(0, top - margin)];
    [right, bottom] = [Math.min(width, right + margin), Math.min(height, bottom + margin)];
    return new DOMRect(left, top, right - left, bottom - top);
}

/**
 * A file that draws only a part of what sizeSvg() gave, enlarged.
 * @param {Element} root
 * @param {DOMRect} part in the pixels of that rendering
 */
export function enlargeSvg(root, {x, y, width, height}) {
    const outer = root.ownerDocument.createElementNS(SVG_NAMESPACE, "svg");
    outer.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    outer.setAttribute("preserveAspectRatio", "none");
    ["x", "y"].forEach(name => root.removeAttribute(name)); // they count only in an inner <svg>
    outer.append(root);
    return fileOf(outer, width, height);
}
