/** Writes a 1-bit PNG file, which a canvas cannot do. */

/** @param {Uint8Array} bytes */
function crc32(bytes) {
    let crc = ~0;
    for (const byte of bytes) {
        crc ^= byte;
        for (let bit = 0; bit < 8; bit++) {
            crc = (crc >>> 1) ^ (0xEDB88320 & -(crc & 1));
        }
    }
    return ~crc;
}

/** @param {number} number */
function bigEndian(number) {
    return [24, 16, 8, 0].map(shift => (number >>> shift) & 0xFF);
}

/**
 * @param {string} type
 * @param {number[] | Uint8Array} data
 */
function chunk(type, data) {
    const body = Uint8Array.from([...new TextEncoder().encode(type), ...data]);
    return Uint8Array.from([...bigEndian(data.length), ...body, ...bigEndian(crc32(body))]);
}

/**
 * White where a dot is lit.
 * @param {import("./types.js").Raster} raster
 */
export async function encodePng({width, height, dots}) {
    const rowSize = 1 + Math.ceil(width / 8); // the first byte is the filter type, 0
    const rows = new Uint8Array(rowSize * height);
    dots.forEach((lit, index) => {
        const x = index % width;
        rows[Math.floor(index / width) * rowSize + 1 + (x >> 3)] |= lit << (7 - x % 8);
    });
    const deflated = new Blob([rows]).stream().pipeThrough(new CompressionStream("deflate"));
    const greyOneBit = [1, 0, 0, 0, 0];
    return new Blob([
        Uint8Array.of(0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A),
        chunk("IHDR", [...bigEndian(width), ...bigEndian(height), ...greyOneBit]),
        chunk("IDAT", new Uint8Array(await new Response(deflated).arrayBuffer())),
        chunk("IEND", []),
    ], {type: "image/png"});
}
