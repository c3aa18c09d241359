// What the page and its worker say to each other.

/** Files by their path from the root, which is also the current folder. */
export type Files = Map<string, string | Uint8Array>;

/** Standard output, or standard error. */
export type Stream = 1 | 2;

export interface Command {
    /** Those after `ciao`. */
    words: string[];
    files: Files;
    /** Standard input, as far as it has been typed. */
    input: string;
    /** Whether a person is there, who may type more. */
    isAttended: boolean;
    /** Whether they have said that there is no more. */
    isInputOver: boolean;
    /** How many bytes of each stream the page has from an earlier try with less input. */
    known: Record<Stream, number>;
}

export interface Order {
    command: Command;
    ciao: WebAssembly.Module;
    /** The text of graphviz.js, the first time that a command needs it. */
    graphviz: string | null;
}

export type Ending =
    | {kind: "exited"; status: number; written: Map<string, Uint8Array>}
    | {kind: "wants input"}
    | {kind: "stopped"}
    | {kind: "failed"; message: string};

export type Report = Ending | {kind: "output"; stream: Stream; bytes: Uint8Array};
