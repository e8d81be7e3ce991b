/** The page's files, as the server's disk. */

import { Directory, File, type Inode, PreopenDirectory } from "@bjorn3/browser_wasi_shim";
import { type FileChange, FOLDER } from "./messages.ts";

const MODIFIED = 48;

export class Disk {
  readonly #folder = new Directory([]);
  readonly root = new PreopenDirectory("/", new Map([[FOLDER.slice(1), this.#folder]]));
  #changes = 0n;

  apply({ name, text }: FileChange): void {
    const files = this.#folder.contents;
    if (text === null || !files.has(name)) this.#touch(this.#folder);
    if (text === null) files.delete(name);
    else files.set(name, this.#touch(new File(new TextEncoder().encode(text))));
  }

  /** What the page must hear of a file that the server has written. */
  noteWritten(path: string): FileChange | undefined {
    const name = path.slice(FOLDER.length + 1);
    const file = path.startsWith(`${FOLDER}/`) && this.#folder.contents.get(name);
    if (!(file instanceof File)) return undefined;
    [file, this.#folder].forEach((it) => this.#touch(it));
    return { kind: "file", name, text: new TextDecoder().decode(file.data) };
  }

  /** The server tells versions apart by their times, which the library does not keep. */
  #touch(inode: File | Directory): Inode {
    const time = ++this.#changes;
    const plain = (Object.getPrototypeOf(inode) as Inode).stat.bind(inode);
    inode.stat = () => {
      const stat = plain();
      const write = stat.write_bytes.bind(stat);
      // It would put the field `mtim` at another offset than WASI's.
      stat.write_bytes = (memory, at) => {
        write(memory, at);
        memory.setBigUint64(at + MODIFIED, time, true);
      };
      return stat;
    };
    return inode;
  }
}
