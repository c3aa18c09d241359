// What bundle.mjs provides, and what the scripts that it writes leave for each other.

declare module "bundled" {
    /** The examples, the exercises and stage1: pairs of a path and a text. */
    export const files: [string, string][];
    /** The TextMate grammars of scripts/editors. */
    export const grammars: import("./page/highlight.js").Grammar[];
    export const workerScript: string;
}

/** Each is the whole of a script that is loaded later: gzipped bytes in base64. */
declare var packedParts: Record<string, string>;
declare var startGraphviz: typeof import("@viz-js/viz").instance;

// Of the browser, and unknown to TypeScript's library for pages.
declare function importScripts(address: string): void;
declare var OffscreenCanvas: new (width: number, height: number) =>
    {getContext(kind: "2d"): CanvasRenderingContext2D};
declare var CompressionStream: new (format: "gzip") => TransformStream;
declare var DecompressionStream: typeof CompressionStream;
