// packing.js - bytes as gzip in base64: for links, and for the parts of the page that load later.

/** @param {string} text */
export async function pack(text) {
    const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return base64.replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}

/**
 * Takes either alphabet of base64. Fails if the text is damaged or holds over `limit` bytes.
 * @param {string} packed
 * @param {number} limit
 */
export async function unpack(packed, limit) {
    const binary = atob(packed.replace(/-/g, "+").replace(/_/g, "/"));
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++)
        bytes[i] = binary.charCodeAt(i);
    const reader =
        new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces = [];
    let size = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
        size += read.value.length;
        if (size > limit)
            throw new RangeError("too large");
        pieces.push(read.value);
    }
    return new Blob(pieces);
}
