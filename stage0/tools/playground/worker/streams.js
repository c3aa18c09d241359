// streams.js - standard input, output and error.
import {Fd, Inode, wasi} from "@bjorn3/browser_wasi_shim";

/** Ends a command that would wait for a person. */
export class WantsInput extends Error {}

class StandardStream extends Fd {
    /** @param {boolean} isTerminal */
    constructor(isTerminal) {
        super();
        this.type = isTerminal ? wasi.FILETYPE_CHARACTER_DEVICE : wasi.FILETYPE_UNKNOWN;
        this.inode = Inode.issue_ino();
    }

    fd_fdstat_get() {
        return {ret: wasi.ERRNO_SUCCESS, fdstat: new wasi.Fdstat(this.type, 0)};
    }

    fd_filestat_get() {
        return {ret: wasi.ERRNO_SUCCESS, filestat: new wasi.Filestat(this.inode, this.type, 0n)};
    }
}

/** Gives a line at a time, as a terminal does, so that more input never changes an earlier read. */
export class Reader extends StandardStream {
    /**
     * @param {Uint8Array} bytes
     * @param {boolean} isTerminal
     * @param {boolean} isWhole Whether nothing can follow them.
     */
    constructor(bytes, isTerminal, isWhole) {
        super(isTerminal);
        this.unread = bytes;
        this.isWhole = isWhole;
    }

    /** @param {number} size */
    fd_read(size) {
        const LINE_FEED = 10;
        if (this.unread.length === 0 && !this.isWhole)
            throw new WantsInput();
        const most = this.unread.subarray(0, size);
        const data = most.subarray(0, most.indexOf(LINE_FEED) + 1 || size);
        this.unread = this.unread.subarray(data.length);
        return {ret: wasi.ERRNO_SUCCESS, data};
    }
}

export class Writer extends StandardStream {
    /**
     * @param {(bytes: Uint8Array) => void} write
     * @param {boolean} isTerminal
     */
    constructor(write, isTerminal) {
        super(isTerminal);
        this.write = write;
    }

    /** @param {Uint8Array} bytes */
    fd_write(bytes) {
        this.write(bytes);
        return {ret: wasi.ERRNO_SUCCESS, nwritten: bytes.length};
    }
}
