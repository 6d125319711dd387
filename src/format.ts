// Money, points and chances as every screen writes them.

const LIST = new Intl.ListFormat('en-GB');

export const pounds = (tenths: number): string => `£${(tenths / 10).toFixed(1)}m`;
export const dollars = (tenths: number): string => `$${(tenths / 10).toFixed(1)}M`;
export const percent = (share: number): string => `${Math.round(share * 100)}%`;

/** `Saka, Palmer and Foden`. */
export const listed = (words: readonly string[]): string => LIST.format(words);

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** What rounds to zero has no sign. */
export function fixed(value: number, decimals = 1): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

export function signed(value: number, decimals = 1): string {
  return `${Number(value.toFixed(decimals)) > 0 ? '+' : ''}${fixed(value, decimals)}`;
}

/** A percentage that never rounds a possible thing to certain or impossible. */
export function chance(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return share < 1 && share >= 0.995 ? '>99%' : percent(share);
}

/** `1 transfer`, `2 transfers`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
