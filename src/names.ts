import { distance } from 'fastest-levenshtein';

/** Letters that Unicode does not split into a base letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
};

/** A name as it is compared: lower case, without accents, its words parted by single spaces. */
export function foldName(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .replace(/[^a-z]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/**
 * The items that a typed name can mean: those with exactly that name or, failing that, those with a name that holds
 * all of its words. The caller reports none or several; nothing is guessed.
 */
export function matchName<T>(typed: string, items: readonly T[], namesOf: (item: T) => readonly string[]): T[] {
  const wanted = foldName(typed);
  if (wanted === '') return [];
  const having = (fits: (name: string) => boolean): T[] =>
    items.filter((item) => namesOf(item).map(foldName).some(fits));
  const exact = having((name) => name === wanted);
  if (exact.length > 0) return exact;
  return having((name) => wanted.split(' ').every((word) => name.split(' ').includes(word)));
}

/** The lengths from which a word may be one letter off, and two. Shorter words differ by a letter too often. */
const NEAR_FROM_LENGTHS = [5, 8];

/** Whether two words differ by no more than a slip of the keys or another transliteration would explain. */
export function isNearSpelling(one: string, other: string): boolean {
  const allowed = NEAR_FROM_LENGTHS.filter((length) => Math.max(one.length, other.length) >= length).length;
  if (Math.abs(one.length - other.length) > allowed) return false;
  const edits = distance(one, other);
  const swapped = allowed > 0 && edits === 2 && [...one].sort().join() === [...other].sort().join();
  return edits <= allowed || swapped;
}

/** The items with a name that is spelt nearly as typed: as a whole, or in each typed word. */
export function matchNearName<T>(typed: string, items: readonly T[], namesOf: (item: T) => readonly string[]): T[] {
  const wanted = foldName(typed).split(' ');
  const fits = (words: readonly string[]): boolean =>
    isNearSpelling(wanted.join(''), words.join('')) ||
    wanted.every((word) => words.some((own) => isNearSpelling(word, own)));
  return items.filter((item) => namesOf(item).some((name) => fits(foldName(name).split(' '))));
}
