/**
 * What is assumed of a manager at the next deadline, since nobody's moves are public until it has passed. He keeps his
 * squad but for one unseen transfer, fields its best eleven, mostly captains its best player, and may play a chip.
 * The constants are set by judgement, not fitted.
 */
import { indexBy, lookUp } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Instant } from '../../time.ts';
import type { Entry } from '../data/entry.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { pickLineup } from '../plan/lineup.ts';
import type { Problem } from '../plan/types.ts';
import { chipsLeft } from '../rules/chips.ts';
import type { Chip, ChipWindow, Picks } from '../rules/types.ts';
import { isOpen, type LiveScore, liveScore, type OpenWeek } from './open-week.ts';

export interface Contender {
  readonly entry: Entry;
  /** League points from the gameweeks before the open one. */
  readonly settled: number;
  /** His last gameweek, while it has to be scored from his picks. */
  readonly open: (OpenWeek & { readonly live: LiveScore }) | undefined;
  /** His squad's best line-up in each week of the forecast. */
  readonly lineups: readonly Picks[];
  /** The chance that each starter gets the armband, likeliest first. */
  readonly captains: readonly Odds<number>[];
  readonly chips: readonly ChipWindow[];
  /** The chance that each chip is played at this deadline. */
  readonly chipOdds: readonly Odds<Chip>[];
  /** What his unseen transfer is expected to add this week. */
  readonly transferGain: number;
}

export interface Odds<T> {
  readonly choice: T;
  readonly chance: number;
}

/** A starter's odds of the armband fall by a factor e for each this many expected points. */
const CAPTAIN_SCALE = 0.7;
/** Last week's captain counts as this many points better: people are slow to change. */
const CAPTAIN_HABIT = 0.7;
/** The expected points of the player whom a transfer brings in for the weakest starter. */
const USUAL_SIGNING = 4;

/** Undefined for a team without a known squad. */
export function contenderOf(
  entry: Entry,
  firstGameweek: number,
  snapshot: Snapshot,
  problem: Problem,
  fetchedAt?: Instant,
): Contender | undefined {
  const [gameweek] = problem.gameweeks;
  const weeks = entry.weeks.filter((week) => week.gameweek < gameweek);
  const held = weeks.findLast(({ chip }) => chip !== 'fh')?.picks;
  if (!held) return undefined;
  const players = indexBy(problem.players, ({ id }) => id);
  const squad = [...held.lineup, ...held.bench].map((id) => {
    const player = players.get(id);
    if (player) return player;
    throw new PitchwallError(`Team ${entry.id}: its player ${id} is not in the store. Sync first.`);
  });
  const lineups = problem.gameweeks.map((_, week) => pickLineup(problem, squad, week, null));
  const pointsOf = (id: number): number => lookUp(players, id).points[0];
  const appeal = (id: number): number =>
    Math.exp((pointsOf(id) + (id === held.captain ? CAPTAIN_HABIT : 0)) / CAPTAIN_SCALE);

  const last = weeks[weeks.length - 1];
  const counts = last.gameweek >= firstGameweek && isOpen(last.gameweek, snapshot, fetchedAt);
  const submitted = counts && last.picks ? { ...last, picks: last.picks } : undefined;
  const open = submitted && { ...submitted, live: liveScore(submitted, snapshot) };
  const totalBefore = (end: number): number => weeks.findLast((week) => week.gameweek < end)?.totalPoints ?? 0;
  const chips = chipsLeft(snapshot.rules.chips, weeks, gameweek);
  // Each chip is as likely in any week left to it.
  const playable = chips.filter((window) => window.firstGameweek <= gameweek);
  const weeklyChance = ({ lastGameweek }: ChipWindow): number => 1 / (lastGameweek - gameweek + 1);
  return {
    entry,
    settled: totalBefore(open?.gameweek ?? gameweek) - totalBefore(firstGameweek),
    open,
    lineups,
    captains: odds(lineups[0].lineup, appeal, 0),
    chips,
    chipOdds: odds(playable, weeklyChance, 1).map(({ choice, chance }) => ({ choice: choice.chip, chance })),
    transferGain: Math.max(0, USUAL_SIGNING - Math.min(...lineups[0].lineup.map(pointsOf))),
  };
}

/** The choice that a uniform number falls on; undefined beyond them all. */
export function choiceAt<T>(options: readonly Odds<T>[], uniform: number): T | undefined {
  let left = uniform;
  for (const { choice, chance } of options) {
    left -= chance;
    if (left < 0) return choice;
  }
  return undefined;
}

/** Weights over their sum, or over `leastTotal` if that is more. */
function odds<T>(choices: readonly T[], weightOf: (choice: T) => number, leastTotal: number): Odds<T>[] {
  const total = Math.max(leastTotal, sumBy(choices, weightOf));
  const chances = choices.map((choice) => ({ choice, chance: weightOf(choice) / total }));
  return chances.sort((one, other) => other.chance - one.chance);
}
