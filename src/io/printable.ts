import { stripVTControlCharacters } from 'node:util';

/** C0 and C1 controls, and the marks that reorder text or break its line. A line feed is left to the caller. */
const CONTROLS = /(?!\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Text without escape sequences or control characters, other than line feeds. A tab becomes a space. */
export function printable(text: string): string {
  if (text.search(CONTROLS) < 0) return text;
  return stripVTControlCharacters(text).replaceAll('\t', ' ').replace(CONTROLS, '');
}

/** The same on one line, for a cell of a table. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}

/** Indented JSON that loses nothing: it also escapes the controls that `JSON.stringify` lets through. */
export function printableJson(value: unknown): string {
  const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value ?? null, null, 2).replace(CONTROLS, escaped);
}
