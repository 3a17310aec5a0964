// What TypeScript cannot know by itself.

/** The bundler embeds the compiled conversion under this name. */
declare module "converter.wasm" {
    const code: Uint8Array;
    export default code;
}

declare class CompressionStream extends TransformStream<Uint8Array, Uint8Array> {
    constructor(format: "deflate");
}
