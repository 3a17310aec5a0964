/** The controls for the module, the size, the position, and light and dark. */

import {byId, newButton} from "./dom.js";
import {lastPosition, positionOf} from "./placement.js";
import {DITHERS, INKS} from "./wording.js";

/** @typedef {import("./editor.js").Editor} Editor */

/** @param {Editor} editor */
function connectModule(editor) {
    const select = byId("module", HTMLSelectElement);
    select.append(...editor.modules.map(({title, name, width, height}) =>
        new Option(`${title} · ${width} × ${height}`, name)));
    select.addEventListener("change", () => editor.setModule(editor.modules[select.selectedIndex]));
    editor.subscribe(({module}) => {
        select.value = module.name;
    });
}

/**
 * A slider or a number input. It acts on each valid value, and one drag is one step of undo.
 * @param {Editor} editor
 * @param {string} id
 * @param {(value: number) => void} set
 */
function connectNumber(editor, id, set) {
    const input = byId(id, HTMLInputElement);
    input.addEventListener("input", () => {
        if (input.value !== "" && input.validity.valid) {
            set(input.valueAsNumber);
        }
    });
    input.addEventListener("change", () => {
        if (input.value !== "") {
            set(Math.round(Math.max(Number(input.min), Math.min(input.valueAsNumber, Number(input.max)))));
        }
        editor.history.endGesture();
    });
    input.addEventListener("blur", () => editor.notify());
    return input;
}

/** @param {Editor} editor */
function connectHeight(editor) {
    for (const id of ["height", "height-slider"]) {
        const input = connectNumber(editor, id, value => editor.addOptions({height: String(value)}, id));
        editor.subscribe(({module, options, raster}) => {
            input.max = String(module.height);
            input.value = options.height || String(raster ? raster.height : module.height);
        });
    }
}

/**
 * @param {Editor} editor
 * @param {"x" | "y"} axis
 */
function connectCoordinate(editor, axis) {
    const input = connectNumber(editor, axis, value => {
        const {place, module} = editor.state;
        const fraction = value * module.unit[axis] / lastPosition(editor.state)[axis];
        if (Number.isFinite(fraction) && fraction !== place[axis]) {
            editor.change({place: {...place, [axis]: fraction}}, axis);
        }
    });
    editor.subscribe(state => {
        const unit = state.module.unit[axis];
        input.max = String(lastPosition(state)[axis] / unit);
        input.step = String(state.module.step[axis] / unit);
        input.title = unit > 1 ? "In character cells" : `In dots, in steps of ${input.step}`;
        input.value = String(positionOf(state)[axis] / unit);
    });
}

/** @param {Editor} editor */
function connectAnchors(editor) {
    ["Top left", "Top", "Top right", "Left", "Centre", "Right", "Bottom left", "Bottom", "Bottom right"]
        .forEach((name, index) => {
            const anchor = {x: index % 3 / 2, y: Math.floor(index / 3) / 2};
            const button = newButton(() => editor.change({place: anchor}));
            button.title = name;
            button.setAttribute("aria-label", name);
            byId("anchors", HTMLElement).append(button);
            editor.subscribe(({place}) =>
                button.setAttribute("aria-pressed", String(place.x === anchor.x && place.y === anchor.y)));
        });
}

/**
 * @param {Editor} editor
 * @param {string} option is also the element's id
 * @param {Record<string, string>} labels by value, with the default first
 */
function connectSelect(editor, option, labels) {
    const select = byId(option, HTMLSelectElement);
    select.append(...Object.entries(labels).map(([value, label]) => new Option(label, value)));
    select.addEventListener("change", () => editor.addOptions({[option]: select.value}));
    editor.subscribe(({options}) => {
        select.value = options[option] || select.options[0].value;
    });
}

/**
 * @param {Editor} editor
 * @param {string} id
 * @param {string} option
 * @param {string} value that the option has while the box is checked
 */
function connectCheckbox(editor, id, option, value) {
    const box = byId(id, HTMLInputElement);
    box.addEventListener("change", () => editor.addOptions({[option]: box.checked ? value : ""}));
    editor.subscribe(({options}) => {
        box.checked = options[option] === value;
    });
}

/** @param {Editor} editor */
function connectThreshold(editor) {
    const slider = connectNumber(editor, "threshold", value =>
        editor.addOptions({threshold: String(value)}, "threshold"));
    editor.subscribe(({options}) => {
        slider.value = String(Number(options.threshold) || slider.defaultValue);
        byId("threshold-value", HTMLOutputElement).value = options.threshold || "default";
    });
}

/** @param {Editor} editor */
function connectHistory(editor) {
    const undo = byId("undo", HTMLButtonElement);
    const redo = byId("redo", HTMLButtonElement);
    undo.addEventListener("click", () => editor.undo());
    redo.addEventListener("click", () => editor.redo());
    document.addEventListener("keydown", event => {
        const key = event.key.toLowerCase();
        if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) {
            return;
        }
        event.preventDefault();
        if (key === "z" && !event.shiftKey) {
            editor.undo();
        } else {
            editor.redo();
        }
    });
    editor.subscribe(() => {
        undo.disabled = !editor.history.canUndo;
        redo.disabled = !editor.history.canRedo;
    });
}

/** @param {Editor} editor */
export function connectControls(editor) {
    connectModule(editor);
    connectHeight(editor);
    connectAnchors(editor);
    connectCoordinate(editor, "x");
    connectCoordinate(editor, "y");
    connectSelect(editor, "ink", INKS);
    connectThreshold(editor);
    connectSelect(editor, "dither", DITHERS);
    connectCheckbox(editor, "invert", "invert", "true");
    connectCheckbox(editor, "drop-lines", "thin-lines", "drop");
    connectCheckbox(editor, "pixel-art", "fit", "pixels");
    connectHistory(editor);
    byId("reset", HTMLButtonElement).addEventListener("click", () => editor.setOptions({}));
    editor.subscribe(({picture}) => {
        byId("panels", HTMLFieldSetElement).disabled = !picture;
        byId("pixel-art", HTMLInputElement).disabled = picture !== null && !picture.isLosslessRaster;
    });
}
