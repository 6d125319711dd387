// The advice's edge over the greedy manager. Both play the season from each of N starting teams, which gives a
// difference d(s, r) for each start s and each of the R rounds after the first. The edge is the mean over s of Σ_r d.
// All starts meet the same results, so more starts do not average out a season's luck. The variance therefore has a
// term for each (two-way clustering, without the correction that would shrink it):
//   R × var_r(mean over s of d) + var_s(Σ_r d) / N
import { range } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import type { Progress } from '../../../io/settings.ts';
import { DEFAULT_SEED } from '../../../math/random.ts';
import { mean, sum, sumBy } from '../../../math/statistics.ts';
import type { Archive, Race } from '../../data/archive.ts';
import { marketOf, snapshotAt } from '../../data/snapshot.ts';
import {
  type Forecaster,
  forecaster,
  greedyManager,
  type Manager,
  type ManagerOptions,
  type PlayedRound,
  plannerManager,
  playSeason,
} from './managers.ts';
import { drawStart, startingWith } from './starts.ts';

/** In points over the season. */
export interface Estimate {
  readonly mean: number;
  readonly standardError: number;
}

/** The advice's total less the greedy manager's, from the same starting teams. */
export interface Edge extends Estimate {
  readonly starts: number;
  /** The two managers' mean totals. */
  readonly total: number;
  readonly greedyTotal: number;
  /** The same when neither plays a chip. */
  readonly withoutChips: Estimate & Pick<Edge, 'total' | 'greedyTotal'>;
  /** What each step from the greedy manager to the advice adds. Their means add up to the edge. */
  readonly parts: {
    /** The best moves for one race on the advice's model, and not on season means. */
    readonly forecast: Estimate;
    /** Plans over the horizon. */
    readonly planning: Estimate;
    /** Plans that count price moves. */
    readonly budgetGrowth: Estimate;
    /** What chips add to the advice, less what they add to the greedy manager in the same rounds. */
    readonly chips: Estimate;
  };
}

/** One start's rounds under each manager. */
type Seasons = Record<'greedy' | 'forecast' | 'planning' | 'growth' | 'advice' | 'rival', readonly PlayedRound[]>;

const MOST_STARTS = 1000;
/** The first round is the same for both managers, and a spread takes two more. */
const FEWEST_ROUNDS = 3;

export function edgeOf(
  archive: Archive,
  races: readonly Race[],
  starts: number,
  options: ManagerOptions & { readonly onProgress?: (progress: Progress) => void },
  foresee: Forecaster,
): Edge {
  checkStarts(starts, races);
  const market = marketOf(snapshotAt(archive, races[0].lockAt));
  const means = forecaster({ model: 'mean', horizon: 1 });
  const played = range(1, starts).map((start): Seasons => {
    options.onProgress?.({ task: `Playing ${market.season} from each start`, done: start - 1, total: starts });
    const first = drawStart(market, options.seed ?? DEFAULT_SEED, start);
    const play = (manager: Manager): PlayedRound[] => playSeason(archive, races, startingWith(first, manager));
    const plain = {
      greedy: play(greedyManager(means)),
      forecast: play(greedyManager(foresee)),
      planning: play(plannerManager({ ...options, chips: false, budgetGrowth: false }, foresee)),
      growth: play(plannerManager({ ...options, chips: false }, foresee)),
    };
    if (options.chips === false) return { ...plain, advice: plain.growth, rival: plain.greedy };
    const adviser = plannerManager(options, foresee);
    const advice = play(adviser);
    // The greedy manager has no view of later rounds, so he borrows the advice's timing, and its rule for Final Fix.
    const chips = new Map(advice.map(({ round, chip }) => [round, chip === 'finalFix' ? null : chip]));
    return { ...plain, advice, rival: play({ ...adviser, atLock: greedyManager(means, chips).atLock }) };
  });
  return summarise(played);
}

function summarise(played: readonly Seasons[]): Edge {
  type Name = keyof Seasons;
  const totalOf = (name: Name): number => mean(played.map((own) => sumBy(own[name], ({ points }) => points)));
  const gain = (added: readonly Name[], taken: readonly Name[]): Estimate =>
    estimateOf(
      played.map((own) => {
        const pointsIn = (round: number, names: readonly Name[]): number =>
          sumBy(names, (name) => own[name][round].points);
        return range(1, own.greedy.length - 1).map((round) => pointsIn(round, added) - pointsIn(round, taken));
      }),
    );
  return {
    ...gain(['advice'], ['rival']),
    starts: played.length,
    total: totalOf('advice'),
    greedyTotal: totalOf('rival'),
    withoutChips: { ...gain(['growth'], ['greedy']), total: totalOf('growth'), greedyTotal: totalOf('greedy') },
    parts: {
      forecast: gain(['forecast'], ['greedy']),
      planning: gain(['planning'], ['forecast']),
      budgetGrowth: gain(['growth'], ['planning']),
      chips: gain(['advice', 'greedy'], ['growth', 'rival']),
    },
  };
}

/** @param differences By start, then by round. */
export function estimateOf(differences: readonly (readonly number[])[]): Estimate {
  const byStart = differences.map((rounds) => sum(rounds));
  const byRound = differences[0].map((_, round) => mean(differences.map((rounds) => rounds[round])));
  const variance = byRound.length * sampleVariance(byRound) + sampleVariance(byStart) / byStart.length;
  return { mean: mean(byStart), standardError: Math.sqrt(variance) };
}

function sampleVariance(values: readonly number[]): number {
  const centre = mean(values);
  return sumBy(values, (value) => (value - centre) ** 2) / Math.max(1, values.length - 1);
}

function checkStarts(starts: number, races: readonly Race[]): void {
  if (!Number.isInteger(starts) || starts < 1 || starts > MOST_STARTS) {
    throw new InputError('starts', `${starts} is out of range`, `Give a whole number from 1 to ${MOST_STARTS}.`);
  }
  if (races.length < FEWEST_ROUNDS) {
    const problem = `an edge takes ${FEWEST_ROUNDS} scored rounds, and ${races[0].season} has ${races.length}`;
    throw new InputError('starts', problem, 'Leave it out, or choose an earlier season.');
  }
}
