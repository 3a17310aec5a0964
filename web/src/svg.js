/** Prepares an SVG file for drawing. Its elements never become part of the page. */

/** @typedef {import("./types.js").Message} Message */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** About 32 pixels for each dot of the highest display, so that wide margins can be trimmed. */
const RENDER_PIXELS = 2048 * 2048;
const RENDER_SIDE_LIMIT = 8192;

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

/**
 * Parses the file, and warns of what may be missing or different in the result.
 * @param {Uint8Array} bytes
 */
export function inspectSvg(bytes) {
    const parsed = new DOMParser().parseFromString(decodeText(bytes), "image/svg+xml");
    const root = parsed.documentElement;
    if (root.namespaceURI !== SVG_NAMESPACE || parsed.querySelector("parsererror")) {
        throw new SyntaxError("not an SVG document");
    }
    /** @type {Message[]} */
    const messages = [];
    if (Array.from(root.querySelectorAll("text")).some(text => /\S/.test(text.textContent || ""))) {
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
    const scale = Math.min(Math.sqrt(RENDER_PIXELS / (width * height)),
                           RENDER_SIDE_LIMIT / Math.max(width, height));
    root.setAttribute("width", String(Math.ceil(width * scale)));
    root.setAttribute("height", String(Math.ceil(height * scale)));
    return new Blob([new XMLSerializer().serializeToString(root)], {type: "image/svg+xml"});
}
