/** Small helpers for the document. Text from a file only ever becomes a text node. */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
    const element = document.getElementById(id);
    if (!(element instanceof type)) {
        throw new TypeError(`the page has no element #${id} of the expected type`);
    }
    return element;
}

/**
 * @param {() => void} action
 * @param {...(string | Node)} content
 */
export function newButton(action, ...content) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...content);
    button.addEventListener("click", action);
    return button;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {ImageData} image
 */
export function showImage(canvas, image) {
    canvas.width = image.width;
    canvas.height = image.height;
    /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")).putImageData(image, 0, 0);
}
