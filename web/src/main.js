/** The logo converter: starts the WebAssembly code and connects the parts of the page. */

import code from "converter.wasm";
import {connectControls} from "./controls_view.js";
import {Converter} from "./converter.js";
import {DisplayView} from "./display_view.js";
import {byId} from "./dom.js";
import {Editor} from "./editor.js";
import {connectHandover} from "./handover_view.js";
import {connectSource} from "./source_view.js";
import {TilesView} from "./tiles_view.js";
import {messageElement, translatedMessage} from "./wording.js";

/** @param {Editor} editor */
function connectMessages(editor) {
    /** @type {import("./types.js").Message[]} */
    let shown = [];
    editor.subscribe(({messages}) => {
        if (messages !== shown) {
            shown = messages;
            byId("messages", HTMLElement).replaceChildren(...messages.map(message =>
                translatedMessage(message, options => editor.addOptions(options))));
        }
    });
}

async function start() {
    const editor = new Editor(await Converter.load(code));
    connectSource(editor);
    connectMessages(editor);
    connectControls(editor);
    connectHandover(editor);
    new DisplayView(editor);
    new TilesView(editor);
}

start().catch(() => byId("alert", HTMLElement).replaceChildren(messageElement(
    "error", "This browser cannot run the converter. Use a current Chrome, Edge, Firefox or Safari.")));
