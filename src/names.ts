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
