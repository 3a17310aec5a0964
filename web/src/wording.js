/** vfdbmp's options and messages in a designer's terms. */

import {newButton} from "./dom.js";

/** @typedef {import("./types.js").Message} Message */
/** @typedef {import("./types.js").Options} Options */

/** @type {Record<string, string>} */
export const INKS = {
    auto: "Automatic",
    light: "The light parts",
    dark: "The dark parts",
    alpha: "The whole silhouette",
};

/** @type {Record<string, string>} */
export const DITHERS = {
    "none": "None: solid shapes",
    "atkinson": "Crisp shading",
    "floyd-steinberg": "Smooth shading",
    "bayer": "Patterned shading",
};

/** An option as messages and captions write it, with its value if it takes one. */
const OPTION = /--(?:(invert|trim)|([a-z-]+)(?: (\d[\dx+]*|auto|light|dark|alpha|keep|drop|pixels|none|atkinson|floyd-steinberg|bayer))?)/g;

/** @param {string} text */
function capitalized(text) {
    return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {string} name
 * @param {string} value
 */
function describeOption(name, value) {
    switch (name) {
    case "ink":
        return INKS[value] || "Light up";
    case "dither":
        return DITHERS[value] || "Shading";
    case "threshold":
        return value === "auto" ? "Automatic threshold" : `Threshold ${value}`.trim();
    case "thin-lines":
        return value === "keep" ? "Keep hairlines" : "Drop hairlines";
    case "invert":
        return "Swap lit and dark";
    case "fit":
        return "Pixel art";
    default:
        return `${capitalized(name)} ${value}`.trim();
    }
}

/**
 * @param {string} text such as "--ink dark --threshold 64"
 * @returns {Options}
 */
export function optionsIn(text) {
    return Object.fromEntries(Array.from(text.matchAll(OPTION), ([, flag, name, value]) =>
        flag ? [flag, "true"] : [name, value]));
}

/** @param {Options} options */
export function describeOptions(options) {
    const [first = "Automatic", ...others] =
        Object.entries(options).map(([name, value]) => describeOption(name, value));
    return [first, ...others.map(other => other.toLowerCase())].join(", ");
}

/**
 * Phrases that need the command line or its terms, and what a designer reads instead.
 * @type {[RegExp, string][]}
 */
const REWORDINGS = [
    [/\b(Give|Add) (?=--)/g, "Try "],
    [/\b(give|add) (?=--)/g, "try "],
    [/\bLeave out (?=--)/g, "Switch off "],
    [/\bleave out (?=--)/g, "switch off "],
    [/, with --crop [\w+]+/g, " by cropping your file"],
    [/^Lit the artwork by its colour regions; it has (a .*background)/, "Found $1, which stays dark"],
    [/^Lit the artwork by its colour regions; it has no background/, "The artwork fills the whole file"],
    [/^Chose --ink \w+: the /, "The "],
    [/^Chose --ink \w+: all /, "All "],
    [/^Chose --threshold (\d+)/, "The automatic threshold is $1"],
    [/^Chose the ink /, "Chose what to light "],
    [/, which no ink lights/, ""],
    [/ under this ink/, " with this setting"],
];

/**
 * Replaces each option with its control's name, as a button if it can be applied.
 * @param {string} text
 * @param {((options: Options) => void) | null} apply
 */
function translate(text, apply) {
    /** @type {(string | Node)[]} */
    const parts = [];
    const plain = REWORDINGS.reduce((result, [phrase, other]) => result.replace(phrase, other), text);
    let done = 0;
    for (const match of plain.matchAll(OPTION)) {
        const [whole, flag, name, value = ""] = match;
        const label = describeOption(flag || name, value);
        parts.push(plain.slice(done, match.index));
        if (apply && (flag || value) && !/switch off $/i.test(plain.slice(0, match.index))) {
            parts.push(newButton(() => apply(optionsIn(whole)), label));
        } else {
            parts.push(`“${label}”`);
        }
        done = Number(match.index) + whole.length;
    }
    return [...parts, plain.slice(done)];
}

/**
 * @param {Message["severity"]} severity
 * @param {...(string | Node)} content
 */
export function messageElement(severity, ...content) {
    const element = document.createElement("p");
    element.className = `message ${severity}`;
    element.append(...content);
    return element;
}

/**
 * @param {Message} message
 * @param {(options: Options) => void} apply
 */
export function translatedMessage({severity, text, hint}, apply) {
    return messageElement(severity, ...translate(`${capitalized(text)}. `, null), ...translate(hint, apply));
}
