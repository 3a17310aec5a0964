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

/**
 * @param {HTMLCanvasElement} canvas
 * @param {ImageData} image
 * @param {number} width
 * @param {number} height
 */
export function showScaled(canvas, image, width, height) {
    const large = document.createElement("canvas");
    showImage(large, image);
    canvas.width = width;
    canvas.height = height;
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.imageSmoothingQuality = "high";
    context.drawImage(large, 0, 0, width, height);
}
