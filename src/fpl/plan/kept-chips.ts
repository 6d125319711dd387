// What a chip is worth if it is kept beyond the horizon. Each later week will offer gains like those that replays met
// at that time of the season, and the manager will play the best chip or wait, whichever is then worth more:
//   V(chips, week) = mean over the replays' weeks of max( V(chips, week + 1), gain of c + V(chips − c, week + 1) ).
// A chip's value is what V loses without it. So it falls to nothing at its expiry, and sooner if others expire too.
// A week with doubles or blanks already scheduled offers what it would to this squad instead (calendar-gains.ts).

import { range } from '../../collections.ts';
import { mean, round } from '../../math/statistics.ts';
import type { Chip, ChipWindow, Season } from '../rules/types.ts';
import type { IrregularWeek } from './calendar-gains.ts';
import fitted from './fitted/chips.json' with { type: 'json' };
import type { KeptChipValue, Problem } from './types.ts';

type Gains = Readonly<Record<Chip, number>>;

/** From `npm run fit:fpl-chips`. */
export interface ChipFit {
  readonly seasons: readonly Season[];
  /** What playing each chip at once would have added to the objective, at each deadline of a replay without chips. */
  readonly weeks: readonly (Gains & { readonly gameweek: number })[];
}

/** Doubles and blanks come in the same months every year, but not in the same gameweeks. */
const NEARBY_WEEKS = 5;

/** The value of leaving each of the team's chips unplayed, for those that open within the horizon. */
export function keptChipValues(
  { team, gameweeks, controls }: Problem,
  irregular: readonly IrregularWeek[],
  fit: ChipFit = fitted,
): KeptChipValue[] {
  const horizonEnd = gameweeks[gameweeks.length - 1];
  const chips = team.chips.filter(({ firstGameweek }) => firstGameweek <= horizonEnd);
  const weeksLeft = chips.map(({ chip, lastGameweek }) =>
    range(horizonEnd + 1, lastGameweek).filter((week) => controls?.chipGameweeks?.[chip]?.includes(week) ?? true),
  );
  const worth = worthOfSets(chips, weeksLeft, (gameweek) => gainsIn(gameweek, irregular, fit));
  const all = worth.length - 1;
  const values = chips.map((_, index) => worth[all] - worth[all ^ (1 << index)]);
  const placed = withRoom(values, weeksLeft);
  return chips.map((window, index) => ({ ...window, value: placed.includes(index) ? round(values[index], 2) : 0 }));
}

export function keptValueOf({ keptChipValues: values }: Problem, { chip, lastGameweek }: ChipWindow): number {
  return values?.find((kept) => kept.chip === chip && kept.lastGameweek === lastGameweek)?.value ?? 0;
}

/** The gains that a week may offer, all equally likely. */
function gainsIn(gameweek: number, irregular: readonly IrregularWeek[], { weeks }: ChipFit): readonly Gains[] {
  const extra = irregular.find((week) => week.gameweek === gameweek)?.extra;
  if (!extra) return weeks.filter((sample) => Math.abs(sample.gameweek - gameweek) <= NEARBY_WEEKS);
  const median = (chip: Chip): number =>
    weeks.map((gains) => gains[chip]).sort((one, other) => one - other)[weeks.length >> 1];
  const gain = (chip: Chip): number => median(chip) + extra[chip];
  return [{ wc: gain('wc'), fh: gain('fh'), bb: gain('bb'), tc: gain('tc') }];
}

/** V at the horizon's end for every set of the chips. A set has a bit for each. */
function worthOfSets(
  chips: readonly ChipWindow[],
  weeksLeft: readonly (readonly number[])[],
  samplesOf: (gameweek: number) => readonly Gains[],
): number[] {
  const latestFirst = [...new Set(weeksLeft.flat())].sort((one, other) => other - one);
  let worth = range(1, 2 ** chips.length).map(() => 0);
  for (const gameweek of latestFirst) {
    const later = worth;
    const samples = samplesOf(gameweek);
    const open = [...chips.keys()].filter((index) => weeksLeft[index].includes(gameweek));
    worth = later.map((waiting, set) => {
      const held = open.filter((index) => set & (1 << index));
      const best = samples.map((gains) =>
        Math.max(waiting, ...held.map((index) => gains[chips[index].chip] + later[set ^ (1 << index)])),
      );
      return samples.length > 0 ? mean(best) : waiting;
    });
  }
  return worth;
}

/** The chips that can each still have a week of their own, the most valuable first. Any other would expire unplayed. */
function withRoom(values: readonly number[], weeksLeft: readonly (readonly number[])[]): number[] {
  const taken = new Set<number>();
  return [...values.keys()]
    .sort((one, other) => values[other] - values[one])
    .filter((index) => {
      const week = weeksLeft[index].findLast((each) => !taken.has(each));
      return week !== undefined && taken.add(week);
    });
}
