import type { Instant } from '../../../time.ts';
import { type Archive, isRound, type Race, type RoundKey } from '../archive.ts';
import { WEEKEND } from './market.ts';

const BY_ROUND = ['results', 'classifications', 'components', 'markets', 'official', 'ownership'] as const;

/** What to write to the store, and what to remove from it first. */
export interface Renumbering {
  readonly moved: Partial<Archive>;
  readonly outdated: Partial<Archive>;
}

/**
 * Ergast numbers rounds without gaps, so a race that is called off or added renumbers the rest, and their records go
 * with them. A weekend that is off loses its sessions. Its prices stay, as they are those of the race that is now next.
 */
export function renumbered(archive: Archive, before: readonly Race[], after: readonly Race[]): Renumbering {
  const shifts = before.flatMap((race) => {
    const round = after.find(sharesWeekend(race))?.round;
    return round === undefined || round === race.round ? [] : [{ race, round }];
  });
  const shiftOf = (key: RoundKey) => shifts.find(({ race }) => isRound(race)(key));
  const moved: Record<string, RoundKey[]> = {};
  const outdated: Record<string, RoundKey[]> = {};
  for (const list of BY_ROUND) {
    outdated[list] = archive[list].filter(shiftOf);
    moved[list] = outdated[list].map((record) => ({ ...record, round: shiftOf(record)?.round ?? record.round }));
  }
  const wasRun = (race: Race): boolean =>
    archive.results.filter(isRound(race)).some(({ session }) => session === 'race');
  for (const race of before.filter((race) => !after.some(sharesWeekend(race)) && !wasRun(race))) {
    outdated.results.push(...archive.results.filter(isRound(race)));
    outdated.classifications.push(...archive.classifications.filter(isRound(race)));
  }
  return { moved, outdated };
}

/** The races that are off, moved or new, each in a few words. There are none if no calendar was known. */
export function calendarChanges(before: readonly Race[], after: readonly Race[]): string[] {
  if (before.length === 0) return [];
  const isAmong = (races: readonly Race[], { circuitId, raceAt }: Race): boolean =>
    races.some((race) => race.circuitId === circuitId && dayOf(race.raceAt) === dayOf(raceAt));
  const gone = before.filter((race) => !isAmong(after, race));
  const come = after.filter((race) => !isAmong(before, race));
  const hasCircuit = (races: readonly Race[], race: Race): boolean =>
    races.some(({ circuitId }) => circuitId === race.circuitId);
  return [
    ...gone.filter((race) => !hasCircuit(come, race)).map(({ name }) => `the ${name} is off`),
    ...come.map(
      (race) => `the ${race.name} is ${hasCircuit(gone, race) ? 'moved to' : 'added on'} ${dayOf(race.raceAt)}`,
    ),
  ];
}

function sharesWeekend({ raceAt }: Race): (race: Race) => boolean {
  return (race) => Math.abs(race.raceAt - raceAt) < WEEKEND;
}

function dayOf(instant: Instant): string {
  return new Date(instant).toISOString().slice(0, 10);
}
