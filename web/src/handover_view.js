/** The downloads, and the lines for a manifest and a script. */

import {byId} from "./dom.js";
import {isTouchedUp} from "./editor.js";
import {encodePng} from "./encode_png.js";
import {positionOf} from "./placement.js";

/** @typedef {import("./editor.js").Editor} Editor */
/** @typedef {import("./types.js").Raster} Raster */
/** @typedef {import("./types.js").State} State */

const COPIED_MS = 1500;

/**
 * The picture's name in a manifest and a script, and the start of each download's name.
 * @param {State} state
 */
function assetName({picture}) {
    const stem = picture ? picture.name.replace(/\.[^.]*$/, "") : "";
    const words = stem.normalize("NFKD").replace(/[\u0300-\u036F]/g, "").toLowerCase().match(/[a-z0-9]+/g);
    const name = (words || ["logo"]).join("_").slice(0, 60);
    return /^\d/.test(name) ? `logo_${name}` : name;
}

/** @param {State} state */
function pngName(state) {
    return `${assetName(state)}-dots.png`;
}

/** @param {State} state */
function manifestLine(state) {
    const {picture, options} = state;
    if (!picture) {
        return "";
    }
    /** @type {Record<string, string>} */
    let keys = {file: picture.name, ...options};
    if (isTouchedUp(state)) {
        keys = {file: pngName(state), ink: "light"};
    } else if (picture.isAnimated) {
        keys.pick = "1";
    }
    // A JSON string is also a quoted YAML string.
    const pairs = Object.entries(keys).map(([key, value]) =>
        `${key}: ${/^\w[\w.-]*$/.test(value) ? value : JSON.stringify(value)}`);
    return `${assetName(state)}: {${pairs.join(", ")}}`;
}

/** @param {State} state */
function scriptLine(state) {
    const {x, y} = positionOf(state);
    const {unit} = state.module;
    return state.picture ? `show ${assetName(state)} at ${x / unit.x},${y / unit.y}` : "";
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
function download(name, contents) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([contents], {type: "application/octet-stream"}));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * @param {Editor} editor
 * @param {string} kind the elements are #copy-KIND and #KIND-line
 * @param {(state: State) => string} lineOf
 */
function connectLine(editor, kind, lineOf) {
    const code = byId(`${kind}-line`, HTMLElement);
    const button = byId(`copy-${kind}`, HTMLButtonElement);
    button.addEventListener("click", async () => {
        try {
            await navigator.clipboard.writeText(lineOf(editor.state));
            button.textContent = "Copied";
        } catch (_) {
            /** @type {Selection} */ (getSelection()).selectAllChildren(code);
            button.textContent = "Press Ctrl+C";
        }
        setTimeout(() => button.replaceChildren("Copy"), COPIED_MS);
    });
    editor.subscribe(state => code.replaceChildren(lineOf(state)));
}

/** @param {Editor} editor */
export function connectHandover(editor) {
    const {converter} = editor;
    /** @type {Raster | null} */
    let saved = null;
    /** @type {Record<string, (state: State, raster: Raster) => Promise<void> | void>} */
    const downloads = {
        "save-png": async (state, raster) => download(pngName(state), await encodePng(raster)),
        "save-bin": (state, raster) =>
            download(`${assetName(state)}.bin`, converter.bytes(state.module, raster)),
        "save-header": (state, raster) =>
            download(`${assetName(state)}.h`, converter.header(state.module, raster, assetName(state))),
    };
    for (const [id, save] of Object.entries(downloads)) {
        const button = byId(id, HTMLButtonElement);
        button.addEventListener("click", () => {
            saved = editor.state.raster;
            if (saved) {
                save(editor.state, saved);
            }
        });
        editor.subscribe(({raster}) => {
            button.disabled = !raster;
        });
    }
    connectLine(editor, "manifest", manifestLine);
    connectLine(editor, "script", scriptLine);
    editor.subscribe(state => {
        byId("manifest-help", HTMLElement).hidden = !isTouchedUp(state);
    });
    // The browser asks before it closes a page with touch-ups that were not downloaded.
    window.addEventListener("beforeunload", event => {
        if (isTouchedUp(editor.state) && editor.state.raster !== saved) {
            event.preventDefault();
        }
    });
}
