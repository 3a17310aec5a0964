/** Undo and redo. */

/** @typedef {import("./types.js").State} State */

const STEP_LIMIT = 500;

export class History {
    /** @param {State} first */
    constructor(first) {
        this.states = [first];
        this.index = 0;
        this.gesture = "";
    }

    get current() {
        return this.states[this.index];
    }

    /** The page cannot go back to having no picture. */
    get canUndo() {
        return this.index > 0 && this.states[this.index - 1].picture !== null;
    }

    get canRedo() {
        return this.index + 1 < this.states.length;
    }

    /**
     * @param {State} state
     * @param {string} gesture Changes with the same name, such as those of one drag, are one step.
     */
    push(state, gesture = "") {
        const continues = gesture !== "" && gesture === this.gesture;
        const earlier = this.states.slice(0, continues ? this.index : this.index + 1);
        // Pictures are large, so only the last two are kept.
        const pictures = [...new Set([...earlier, state].map(each => each.picture))].slice(-2);
        this.states = [...earlier, state].filter(each => pictures.includes(each.picture))
            .slice(-STEP_LIMIT);
        this.index = this.states.length - 1;
        this.gesture = gesture;
    }

    endGesture() {
        this.gesture = "";
    }

    undo() {
        this.endGesture();
        if (this.canUndo) {
            this.index--;
        }
    }

    redo() {
        if (this.canRedo) {
            this.index++;
        }
    }
}
