import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { InputError, messageOf } from '../errors.ts';
import { LIMITS } from './limits.ts';

const READ_PROBLEMS: Readonly<Record<string, readonly [problem: string, fix: string]>> = {
  ENOENT: ['there is no such file', 'Check the path.'],
  ENOTDIR: ['there is no such file', 'Check the path.'],
  EISDIR: ['this is a folder', 'Name a file.'],
  EACCES: ['you may not read this file', 'Check its permissions.'],
};

const NON_ASCII = /[\x80-\xff]+/g;

/** Enough accented letters to tell one encoding from another. */
const SAMPLED_RUNS = 10_000;

/** Replacing holds every match in memory at once, so a text is joined up after this many parts. */
const PIECE = 100_000;

/** A file's text, however it was saved. Every file that a user brings comes through here. */
export async function readText(path: string): Promise<string> {
  const refuse = (cause: NodeJS.ErrnoException): never => {
    const [problem, fix] = READ_PROBLEMS[cause.code ?? ''] ?? [messageOf(cause), 'Check the file.'];
    throw new InputError(path, problem, fix, { cause });
  };
  const checkSize = (size: number): void => {
    if (size <= LIMITS.fileBytes) return;
    throw new InputError(path, `the file is over ${LIMITS.fileBytes / 1e6} MB`, 'Check that it is the right one.');
  };
  checkSize((await stat(path).catch(refuse)).size);
  // A pipe states no size, so the read is bounded too.
  const bytes = Buffer.concat(await createReadStream(path, { end: LIMITS.fileBytes }).toArray().catch(refuse));
  checkSize(bytes.length);
  return decodeText(bytes, path);
}

/** Decodes UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and ends every line with `\n`. */
export function decodeText(bytes: Buffer, source: string): string {
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') {
    throw new InputError(source, 'this is a workbook or a zip file', 'Save it as CSV or JSON.');
  }
  const encoding = encodingOf(bytes);
  const text = encoding ? iconv.decode(bytes, encoding) : decodeLegacy(bytes);
  if (text.includes('\0')) throw new InputError(source, 'this is not a text file', 'Save it as CSV or JSON.');
  return replaceInPieces(text, /\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)));
}

function encodingOf(bytes: Buffer): iconv.Encoding | undefined {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16-le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf16-be';
  return isUtf8(bytes) ? 'utf8' : undefined;
}

/** Windows-1252, unless it is mostly UTF-8 that another editor added to: then only the stray bytes are. */
function decodeLegacy(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  const sample = new Set<string>();
  for (const [run] of text.matchAll(NON_ASCII)) if (sample.add(run).size === SAMPLED_RUNS) break;
  const inUtf8 = [...sample].filter((run) => isUtf8(Buffer.from(run, 'latin1')));
  if (inUtf8.length * 2 < sample.size) return iconv.decode(bytes, 'windows-1252');
  const decoded = new Map([...sample].map((run) => [run, decodeRun(run)]));
  return replaceInPieces(text, NON_ASCII, (run) => decoded.get(run) ?? decodeRun(run));
}

function decodeRun(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  return iconv.decode(bytes, isUtf8(bytes) ? 'utf8' : 'windows-1252');
}

function replaceInPieces(text: string, pattern: RegExp, replace: (match: string) => string): string {
  const pieces: string[] = [];
  let parts: string[] = [];
  let end = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    parts.push(text.slice(end, index), replace(match));
    end = index + match.length;
    if (parts.length < PIECE) continue;
    pieces.push(parts.join(''));
    parts = [];
  }
  return [...pieces, ...parts, text.slice(end)].join('');
}
