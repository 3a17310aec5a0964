/** Takes a file that is chosen, dropped or pasted, and shows it. */

import {decodeFile, FileError} from "./decode.js";
import {byId, showScaled} from "./dom.js";
import {messageElement} from "./wording.js";

/** @typedef {import("./editor.js").Editor} Editor */

/** A picture with fewer pixels on each side is shown without smoothing. */
const SMALL_SIDE = 128;

/** A larger picture is reduced first, because the page itself would reduce it with jagged edges. */
const SHOWN_SIDE = 720;

/** @param {import("./types.js").Picture} picture */
function showPicture({name, pixels, isVector}) {
    const canvas = byId("source", HTMLCanvasElement);
    const caption = byId("source-name", HTMLElement);
    const scale = Math.min(1, SHOWN_SIDE / Math.max(pixels.width, pixels.height));
    showScaled(canvas, pixels, Math.ceil(pixels.width * scale), Math.ceil(pixels.height * scale));
    canvas.hidden = false;
    canvas.classList.toggle("small", Math.max(pixels.width, pixels.height) < SMALL_SIDE);
    caption.textContent = isVector ? name : `${name} · ${pixels.width} × ${pixels.height}`;
    caption.title = caption.textContent;
    document.body.classList.add("loaded");
}

/**
 * The file, or the SVG code that drawing programs put on the clipboard.
 * @param {DataTransfer | null} data
 * @returns {File | undefined}
 */
function fileIn(data) {
    if (!data) {
        return undefined;
    }
    const text = data.getData("text/plain");
    if (!data.files.length && /^\s*<[^]*<\/svg>\s*$/.test(text)) {
        return new File([text.trim()], "pasted.svg");
    }
    return data.files[0];
}

/** @param {Editor} editor */
export function connectSource(editor) {
    const alert = byId("alert", HTMLElement);
    const input = byId("file", HTMLInputElement);
    /** @type {File | null} a slow file must not replace one that was opened after it */
    let latest = null;

    /** @param {File} file */
    async function open(file) {
        latest = file;
        document.body.setAttribute("aria-busy", "true");
        try {
            const picture = await decodeFile(file);
            if (file === latest) {
                editor.open(picture);
                alert.replaceChildren();
            }
        } catch (error) {
            const {message, hint} = error instanceof FileError ? error :
                new FileError("needs more memory than this browser allows", "Export it smaller.");
            const kept = editor.state.picture ? " Your work below is unchanged." : "";
            alert.replaceChildren(messageElement("error", `“${file.name}” ${message}. ${hint}${kept}`));
        }
        document.body.setAttribute("aria-busy", String(file !== latest));
    }

    function openChosen() {
        const [file] = input.files || [];
        input.value = ""; // so that the same file can be chosen again after a new export
        if (file) {
            open(file);
        }
    }

    input.addEventListener("change", openChosen);
    openChosen(); // one that was chosen while the page was starting
    document.addEventListener("dragover", event => {
        event.preventDefault();
        document.body.classList.add("dragging");
    });
    document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
    document.addEventListener("drop", event => {
        event.preventDefault();
        document.body.classList.remove("dragging");
        const file = fileIn(event.dataTransfer);
        if (file) {
            open(file);
        } else {
            alert.replaceChildren(
                messageElement("error", "That is not a file. Save the picture first, then drop it here."));
        }
    });
    document.addEventListener("paste", event => {
        const file = fileIn(event.clipboardData);
        if (file) {
            event.preventDefault();
            open(file);
        }
    });

    /** @type {import("./types.js").Picture | null} */
    let shown = null;
    editor.subscribe(({picture}) => {
        if (picture && picture !== shown) {
            shown = picture;
            showPicture(picture);
        }
    });
}
