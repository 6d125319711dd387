import { InputError } from '../../errors.ts';
import { isRound, type Race } from '../data/archive.ts';
import { marketOf, type Snapshot } from '../data/snapshot.ts';

/** What a manager knows of one round before the feeds do. Drivers are asset ids. */
export interface WhatIf {
  /** Default: the forecast's first. A forecast that does not cover the round is left as it is. */
  readonly round?: number;
  /** Places lost on the race's grid. A driver's penalties add up, and any beyond the grid put him at the back. */
  readonly gridPenalties?: readonly { readonly driver: number; readonly places: number }[];
  /** Each misses the weekend, and a stand-in drives his car. Once qualifying has run, he misses only the race. */
  readonly out?: readonly number[];
  /** Rain in the race itself. */
  readonly wet?: boolean;
}

/** One that is kept from day to day, as the dashboard's is. */
export type KeptWhatIf = Required<WhatIf> & { readonly season: number };

/** What is left of a kept what-if. It lapses with its season, and for a driver who has since lost his seat. */
export function standingWhatIf({ season, races, market }: Snapshot, kept: KeptWhatIf | undefined): WhatIf | undefined {
  if (kept?.season !== season || !races.some(isRound(kept))) return undefined;
  const hasSeat = (driver: number): boolean =>
    market?.assets.some(({ id, kind, active }) => id === driver && kind === 'driver' && active) ?? false;
  const gridPenalties = kept.gridPenalties.filter(({ driver }) => hasSeat(driver));
  return { ...kept, gridPenalties, out: kept.out.filter(hasSeat) };
}

/** The what-if with every part filled in, or undefined if it changes none of these races. */
export function resolveWhatIf(
  snapshot: Snapshot,
  races: readonly Race[],
  { round = races[0].round, gridPenalties = [], out = [], wet = false }: WhatIf = {},
): Required<WhatIf> | undefined {
  for (const driver of out) checkDriver(snapshot, 'out', driver);
  for (const { driver, places } of gridPenalties) {
    checkDriver(snapshot, 'gridPenalties', driver);
    if (Number.isInteger(places) && places >= 1) continue;
    throw new InputError('gridPenalties', `${places} is not a number of places`, 'Give a whole number from 1.');
  }
  if (!snapshot.races.some((race) => race.season === snapshot.season && race.round === round)) {
    throw new InputError('round', `${snapshot.season} has no round ${round}`, 'Leave it out for the next one.');
  }
  const applies = races.some((race) => race.round === round) && (wet || out.length + gridPenalties.length > 0);
  return applies ? { round, gridPenalties, out, wet } : undefined;
}

/** Whether the what-if takes this asset out of this round. */
export function isOut(whatIf: WhatIf | undefined, id: number, round: number): boolean {
  return whatIf?.round === round && (whatIf.out?.includes(id) ?? false);
}

function checkDriver(snapshot: Snapshot, field: keyof WhatIf, id: number): void {
  const asset = marketOf(snapshot).assets.find((listed) => listed.id === id);
  if (asset?.kind === 'driver' && asset.active) return;
  const problem = asset ? `${asset.name} is not a driver with a seat` : `${id} is not listed`;
  throw new InputError(field, problem, 'Run "pitchwall f1 roster" for the drivers.');
}
