// Names from a feed are coloured and laid out along with our own words, and may hold colour codes of their own. So ours
// carry a random seal until the text is written, and `forTerminal` lets only sealed codes through.

import { randomInt } from 'node:crypto';
import picocolors from 'picocolors';
import { printable } from '../io/printable.ts';

const ESCAPE = '\u001B';

/** Further parameters of the code, so that it still measures as having no width. */
const SEAL = Array.from({ length: 3 }, () => randomInt(1000, 10_000)).join(';');
const SEALED_CODE = new RegExp(`${ESCAPE}\\[(\\d+);${SEAL}m`);

/** The codes that begin and end each style. */
const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  whiteBright: [97, 39],
  bgBlack: [40, 49],
} as const;

export type Colours = Readonly<Record<keyof typeof STYLES, (text: string) => string>>;

export function createColours(enabled: boolean): Colours {
  const style = ([begin, end]: readonly [number, number]): Colours['bold'] =>
    enabled ? (text) => `${sealed(begin)}${text}${sealed(end)}` : String;
  return Object.fromEntries(Object.entries(STYLES).map(([name, codes]) => [name, style(codes)])) as Colours;
}

export const colour = createColours(Boolean(process.stdout.isTTY) && picocolors.isColorSupported);

/** Text with our own colours, and no other control character but line feeds. */
export function forTerminal(text: string): string {
  return cleanAroundColours(text, printable, (code) => `${ESCAPE}[${code}m`);
}

/** Cleans the text between our colour codes. By default they stay sealed. */
export function cleanAroundColours(
  text: string,
  clean: (part: string) => string,
  write: (code: number) => string = sealed,
): string {
  return text
    .split(SEALED_CODE)
    .map((part, index) => (index % 2 === 0 ? clean(part) : write(Number(part))))
    .join('');
}

function sealed(code: number): string {
  return `${ESCAPE}[${code};${SEAL}m`;
}
