// Reads rows straight from the pages of a SQLite file, for when SQLite itself refuses it. One bad page costs only its
// own rows. The layout is that of https://www.sqlite.org/fileformat2.html.

export type Value = string | number | null;

/** SQLite's default, which the store has always had. The header that states it may be lost. */
const PAGE_SIZE = 4096;
const FILE_HEADER = 100;
const INTERIOR_PAGE = 5;
const LEAF_PAGE = 13;
const MOST_LOCAL = PAGE_SIZE - 35;
const LEAST_LOCAL = Math.floor(((PAGE_SIZE - 12) * 32) / 255) - 23;
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8];
const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export interface Rows {
  readonly rows: Value[][];
  /** Whether every page and row was read. */
  readonly whole: boolean;
}

export class PageReader {
  readonly #pages = new Map<number, Buffer>();
  readonly #visited = new Set<number>();

  /** `log` is the write-ahead log, whose committed pages are newer than the file's. */
  constructor(file: Buffer, log: Buffer = Buffer.alloc(0)) {
    for (let at = 0; at < file.length; at += PAGE_SIZE) {
      this.#pages.set(at / PAGE_SIZE + 1, file.subarray(at, at + PAGE_SIZE));
    }
    for (const [number, page] of committedPages(log)) this.#pages.set(number, page);
  }

  /** The rows of the table whose tree starts at this page. Page 1 holds the schema. */
  table(root: number): Rows {
    const page = this.#pages.get(root);
    if (!page || this.#visited.has(root)) return { rows: [], whole: false };
    this.#visited.add(root);
    const start = root === 1 ? FILE_HEADER : 0;
    if (page[start] === LEAF_PAGE) return this.#leaf(page, start);
    const children = page[start] === INTERIOR_PAGE ? attempt(() => childrenOf(page, start)) : undefined;
    const parts = children?.map((child) => this.table(child));
    return { rows: parts?.flatMap(({ rows }) => rows) ?? [], whole: parts?.every(({ whole }) => whole) ?? false };
  }

  /** The rows on pages that no table read so far led to. Free pages hold deleted rows, and are passed over. */
  orphans(): Value[][] {
    const free = this.#freePages();
    const leaves = [...this.#pages].filter(
      ([number, page]) => page[0] === LEAF_PAGE && !this.#visited.has(number) && !free.has(number),
    );
    // The list of free pages may be lost too, so those that some tree points to come first.
    const linked = new Set(
      [...this.#pages.values()].flatMap(
        (page) => (page[0] === INTERIOR_PAGE && attempt(() => childrenOf(page, 0))) || [],
      ),
    );
    leaves.sort(([one], [other]) => Number(linked.has(other)) - Number(linked.has(one)));
    return leaves.flatMap(([, page]) => this.#leaf(page, 0).rows);
  }

  #leaf(page: Buffer, start: number): Rows {
    const cells = attempt(() => cellOffsets(page, start, 8));
    const rows = (cells ?? []).map((at) => attempt(() => decodeRecord(this.#payload(page, at))));
    return { rows: rows.filter((row) => row !== undefined), whole: cells !== undefined && !rows.includes(undefined) };
  }

  /** A cell is its size, its row id and its first bytes. The rest lies on a chain of overflow pages. */
  #payload(page: Buffer, at: number): Buffer {
    const [size, afterSize] = varint(page, at);
    const [, start] = varint(page, afterSize);
    if (size > this.#pages.size * PAGE_SIZE) throw new RangeError('larger than the file');
    const spilled = LEAST_LOCAL + ((size - LEAST_LOCAL) % (PAGE_SIZE - 4));
    const local = size <= MOST_LOCAL ? size : spilled <= MOST_LOCAL ? spilled : LEAST_LOCAL;
    const parts = [page.subarray(start, start + local)];
    let link = page.subarray(start + local);
    for (let read = local; read < size; read += PAGE_SIZE - 4) {
      link = this.#pages.get(link.readUInt32BE(0)) ?? Buffer.alloc(0);
      parts.push(link.subarray(4));
    }
    return Buffer.concat(parts).subarray(0, size);
  }

  #freePages(): Set<number> {
    const free = new Set<number>();
    attempt(() => {
      let number = this.#pages.get(1)?.readUInt32BE(32) ?? 0;
      for (let trunk = this.#pages.get(number); trunk && !free.has(number); trunk = this.#pages.get(number)) {
        free.add(number);
        for (let leaf = 0; leaf < trunk.readUInt32BE(4); leaf++) free.add(trunk.readUInt32BE(8 + 4 * leaf));
        number = trunk.readUInt32BE(0);
      }
    });
    return free;
  }
}

/** A frame is a header of 24 bytes and a page. Frames from before the log was last reset have another salt. */
function committedPages(log: Buffer): [number, Buffer][] {
  const frames: [number, Buffer][] = [];
  let committed = 0;
  for (let at = 32; at + 24 + PAGE_SIZE <= log.length; at += 24 + PAGE_SIZE) {
    if (!log.subarray(at + 8, at + 16).equals(log.subarray(16, 24))) break;
    frames.push([log.readUInt32BE(at), log.subarray(at + 24, at + 24 + PAGE_SIZE)]);
    if (log.readUInt32BE(at + 4) > 0) committed = frames.length;
  }
  return frames.slice(0, committed);
}

function cellOffsets(page: Buffer, start: number, headerSize: number): number[] {
  const length = page.readUInt16BE(start + 3);
  return Array.from({ length }, (_, cell) => page.readUInt16BE(start + headerSize + 2 * cell));
}

function childrenOf(page: Buffer, start: number): number[] {
  return [...cellOffsets(page, start, 12), start + 8].map((at) => page.readUInt32BE(at));
}

/** A record is a header of type codes, and then the values. */
function decodeRecord(record: Buffer): Value[] {
  let [at, typeAt] = varint(record, 0);
  const headerEnd = at;
  const values: Value[] = [];
  while (typeAt < headerEnd) {
    const [type, next] = varint(record, typeAt);
    const size = type >= 12 ? Math.floor((type - 12) / 2) : type === 7 ? 8 : (INTEGER_BYTES[type] ?? 0);
    values.push(decodeValue(type, record.subarray(at, at + size)));
    at += size;
    typeAt = next;
  }
  if (at !== record.length) throw new RangeError('the values do not fill the record');
  return values;
}

function decodeValue(type: number, bytes: Buffer): Value {
  if (type === 0) return null;
  if (type <= 5) return bytes.readIntBE(0, bytes.length);
  if (type === 6) return Number(bytes.readBigInt64BE());
  if (type === 7) return bytes.readDoubleBE();
  if (type <= 9) return type - 8;
  if (type < 13 || type % 2 === 0 || bytes.includes(0)) throw new RangeError('the store holds no binary data');
  return UTF8.decode(bytes);
}

/** A number in groups of seven bits, and where it ends. */
function varint(bytes: Buffer, start: number): [number, number] {
  let value = 0;
  for (let at = start; ; at++) {
    const byte = bytes.readUInt8(at);
    value = value * 128 + (byte & 127);
    if (byte < 128) return [value, at + 1];
  }
}

/** Undefined if the bytes make no sense. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
