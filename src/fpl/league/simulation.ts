// A league played out by Monte Carlo. In each draw, a manager's total at the season's end is
//   his points so far + the next gameweek + the later weeks (later-weeks.ts) + the chips that he has left.
// The next gameweek's matches are simulated once for everyone, so players whom managers share cancel out.

import { randomNormal } from 'd3-random';
import { lookUp } from '../../collections.ts';
import { DEFAULT_SEED, type Random, seededRandom } from '../../math/random.ts';
import { mean, sumBy } from '../../math/statistics.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Matches } from '../forecast/match/matches.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Outcomes } from '../live/outcomes.ts';
import { isTransferChip } from '../rules/chips.ts';
import type { Chip } from '../rules/types.ts';
import { type Contender, choiceAt } from './contenders.ts';
import { type LaterWeeks, projectLaterWeeks, WEEKLY_LUCK } from './later-weeks.ts';
import { drawGameweek } from './open-week.ts';

/** A league played out many times, to the season's end. */
export interface Simulation {
  readonly snapshot: Snapshot;
  readonly managers: readonly SimulatedManager[];
  /** The next gameweek's draws, on which other line-ups can be scored. */
  readonly outcomes: Outcomes;
  /** What these players bring in the later weeks of each draw, beyond what is expected. */
  sharedLuck(exposure: LaterWeeks['exposure']): Float64Array;
}

/** A manager's points in each draw: at the next deadline, in its gameweek, and at the end. Only gaps in `final` mean anything. */
export interface SimulatedManager {
  readonly contender: Contender;
  readonly laterWeeks: LaterWeeks;
  readonly before: Float64Array;
  readonly gameweek: Float64Array;
  readonly final: Float64Array;
}

/** What a chip is taken to add for a rival, and how much of that a wildcard or free hit adds in its own week. */
const CHIP_POINTS: Readonly<Record<Chip, number>> = { wc: 15, fh: 10, bb: 12, tc: 8 };
const NEW_SQUAD_GAIN = 6;
/** The standard deviation of one player's score less another's. */
const TRANSFER_LUCK = 5;
/** Keys of the seed's streams. Fixtures take theirs by id. */
const STREAM = { manager: -1, player: -2 } as const;

export function simulateSeason(
  snapshot: Snapshot,
  forecast: Forecast,
  matches: Pick<Matches, 'simulate'>,
  contenders: readonly Contender[],
  { draws, seed = DEFAULT_SEED }: { readonly draws: number; readonly seed?: number },
): Simulation {
  const [gameweek] = forecast.gameweeks;
  const lastGameweek = snapshot.gameweeks[snapshot.gameweeks.length - 1].id;
  const outcomes = drawGameweek(snapshot, matches, gameweek, draws);
  const openWeeks = new Set(contenders.flatMap(({ open }) => open?.gameweek ?? []));
  const openOutcomes = new Map([...openWeeks].map((week) => [week, drawGameweek(snapshot, matches, week, draws)]));
  const projections = projectLaterWeeks(contenders, forecast, lastGameweek);
  const sharedLuck = luckOfPlayers(draws, seed);

  const choices = contenders.map((contender) => {
    const random = seededRandom(seed, STREAM.manager, contender.entry.id);
    const chips = Array.from({ length: draws }, () => choiceAt(contender.chipOdds, random()) ?? null);
    return { random, chips, held: heldScores(contender, chips, outcomes, random) };
  });
  const leagueScores = new Float64Array(draws).map((_, draw) => mean(choices.map(({ held }) => held[draw])));

  const managers = contenders.map((contender, index): SimulatedManager => {
    const { random, chips, held } = choices[index];
    const normal = randomNormal.source(random)();
    const { settled, open, transferGain } = contender;
    const inPlay =
      open && lookUp(openOutcomes, open.gameweek).score(open.picks, () => ({ ...open.picks, chip: open.chip }));
    const before = new Float64Array(draws).map(
      (_, draw) => settled + (open && inPlay ? inPlay[draw] - open.hitPoints : 0),
    );
    const week = held.map((points, draw) => {
      // Nothing is known of a rebuilt squad, so it scores around the league's average.
      if (isTransferChip(chips[draw])) return Math.round(leagueScores[draw] + NEW_SQUAD_GAIN + WEEKLY_LUCK * normal());
      return Math.round(points + transferGain + TRANSFER_LUCK * normal());
    });
    const laterWeeks = projections[index];
    const luck = sharedLuck(laterWeeks.exposure);
    const final = week.map((points, draw) => {
      const chipPoints = laterChipPoints(contender, chips[draw], gameweek, lastGameweek);
      return before[draw] + points + laterWeeks.mean + luck[draw] + laterWeeks.ownSpread * normal() + chipPoints;
    });
    return { contender, laterWeeks, before, gameweek: week, final };
  });
  return { snapshot, managers, outcomes, sharedLuck };
}

/** Each one's chance of coming top, ties shared, and his mean rank. */
export function placings(scores: readonly Float64Array[]): { winProbability: number; expectedRank: number }[] {
  const [wins, ranks] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  const order = [...scores.keys()];
  const draws = scores[0]?.length ?? 0;
  for (let draw = 0; draw < draws; draw++) {
    order.sort((one, other) => scores[other][draw] - scores[one][draw]);
    for (let first = 0, end = 1; first < order.length; first = end++) {
      while (end < order.length && scores[order[end]][draw] === scores[order[first]][draw]) end++;
      for (let place = first; place < end; place++) {
        ranks[order[place]] += (first + 1 + end) / 2;
        if (first === 0) wins[order[place]] += 1 / end;
      }
    }
  }
  return scores.map((_, index) => ({ winProbability: wins[index] / draws, expectedRank: ranks[index] / draws }));
}

function heldScores(
  { lineups, captains }: Contender,
  chips: readonly (Chip | null)[],
  outcomes: Outcomes,
  random: Random,
): Float64Array {
  const [favourite, second] = captains.map(({ choice }) => choice);
  return outcomes.score(lineups[0], (draw) => {
    const captain = choiceAt(captains, random()) ?? favourite;
    return { captain, vice: captain === favourite ? second : favourite, chip: chips[draw] };
  });
}

function laterChipPoints({ chips }: Contender, played: Chip | null, gameweek: number, lastGameweek: number): number {
  if (gameweek === lastGameweek) return 0;
  return sumBy(chips, ({ chip, firstGameweek, lastGameweek: expiry }) => {
    if (chip === played && firstGameweek <= gameweek) return chip === 'wc' ? CHIP_POINTS.wc - NEW_SQUAD_GAIN : 0;
    return expiry > gameweek ? CHIP_POINTS[chip] : 0;
  });
}

function luckOfPlayers(draws: number, seed: number): Simulation['sharedLuck'] {
  const luck = new Map<number, Float64Array>();
  return (exposure) => {
    const total = new Float64Array(draws);
    for (const [id, spread] of exposure) {
      if (!luck.has(id))
        luck.set(id, new Float64Array(draws).map(randomNormal.source(seededRandom(seed, STREAM.player, id))()));
      const own = lookUp(luck, id);
      for (let draw = 0; draw < draws; draw++) total[draw] += spread * own[draw];
    }
    return total;
  };
}
