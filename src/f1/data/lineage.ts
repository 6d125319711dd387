/** Ergast gives a renamed team a new id. Each old id leads to today's. */
const TODAYS_ID: ReadonlyMap<string, string> = new Map([
  ['toro_rosso', 'rb'],
  ['alphatauri', 'rb'],
  ['sauber', 'audi'],
  ['alfa', 'audi'],
  ['force_india', 'aston_martin'],
  ['racing_point', 'aston_martin'],
  ['renault', 'alpine'],
]);

/** One id for a team under all of its names. */
export function lineageOf(constructorId: string): string {
  return TODAYS_ID.get(constructorId) ?? constructorId;
}
