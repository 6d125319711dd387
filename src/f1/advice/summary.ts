import { fixed } from '../../format.ts';
import type { Summary as GameSummary } from '../../summary.ts';
import type { Race } from '../data/archive.ts';
import type { Forecast } from '../forecast/types.ts';
import type { FinalFixAdvice, Swap } from '../plan/final-fix.ts';
import type { Planning } from '../plan/planner.ts';
import type { Position, RacePlan } from '../plan/types.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import type { Chip } from '../rules/types.ts';
import { chanceOfBeating, chanceOfSwapBeating, explainLead, isSameMove } from './certainty.ts';
import { type Assets, describeFinalFix, describeMove, type Move, NO_MOVE, shortName } from './describe-move.ts';
import { WORTH_A_FURTHER_MOVE } from './saved-round.ts';

export type Summary = GameSummary<Move>;
type Verdict = Omit<Summary, 'assumptions'>;

/** The plans made without the manager's controls, and his own best plan valued as they are. */
export interface FreePlanning extends Planning {
  readonly chosen: RacePlan;
}

/** A lead that holds in fewer of the simulated weekends than this is a close call. */
const CLEAR_LEAD = 0.55;

/** The manager's own orders, each in a few words. */
export function controlLabels({ locks, bans }: Position, assets: Assets, play?: Chip): string[] {
  return [
    ...locks.map((id) => `Lock ${shortName(assets[id])}`),
    ...bans.map((id) => `Ban ${shortName(assets[id])}`),
    ...(play ? [`Play ${CHIP_NAMES[play]}`] : []),
  ];
}

/** The decision before a round locks. */
export function summarisePlans(
  advice: Planning & { forecast: Forecast; assets: Assets },
  free: FreePlanning,
  labels: readonly string[],
): Verdict {
  const { forecast, plans } = advice;
  const [best, second] = plans;
  const { chosen, hold: rolling } = free;
  const isRolling = rolling !== null && isSameMove(best, rolling);
  const baseline = isRolling ? null : rolling;
  const why = (): string => {
    if (baseline) return `Against rolling, it ${explainLead(chosen, baseline) || 'makes little difference'}.`;
    if (second) return `Against the next best, it ${explainLead(best, second) || 'makes little difference'}.`;
    return 'No other move is allowed.';
  };
  return {
    occasion: occasionOf(forecast.races[0]),
    deadline: forecast.races[0].lockAt,
    decision: describeMove(best, advice),
    gain: rolling && {
      baseline: 'rolling',
      points: baseline ? chosen.expectedPoints - baseline.expectedPoints : 0,
      now: baseline ? chosen.rounds[0].expectedPoints - baseline.rounds[0].expectedPoints : 0,
      horizon: forecast.races.length,
    },
    nextBest: second
      ? {
          move: describeMove(second, advice),
          behind: best.expectedPoints - second.expectedPoints,
          close: chanceOfBeating(forecast, best, second) < CLEAR_LEAD,
        }
      : null,
    chance: baseline && chanceOfBeating(forecast, chosen, baseline),
    why: why(),
    controls: controlsCost(
      labels,
      free.plans[0].expectedPoints - chosen.expectedPoints,
      describeMove(free.plans[0], advice),
    ),
  };
}

/** The round's moves are made, and no further one is worth making. */
export function summariseSavedRound(advice: Planning & { forecast: Forecast; assets: Assets }): Verdict {
  const { races } = advice.forecast;
  return {
    occasion: occasionOf(races[0]),
    deadline: races[0].lockAt,
    decision: describeMove(advice.plans[0], advice),
    gain: { baseline: 'rolling', points: 0, now: 0, horizon: races.length },
    nextBest: null,
    chance: null,
    why: `Your team is saved for this round, and no further transfer gains ${WORTH_A_FURTHER_MOVE} points.`,
    controls: null,
  };
}

/** The decision between qualifying and the race, where to roll is to keep the chip. */
export function summariseFinalFix(
  { forecast, assets }: { forecast: Forecast; assets: Assets },
  fix: FinalFixAdvice,
  free: FinalFixAdvice,
  labels: readonly string[],
): Verdict {
  // Null stands for keeping the chip.
  const worth = (swap: Swap | null): number => swap?.gain ?? fix.keptValue;
  const ranked = ({ swaps }: FinalFixAdvice): (Swap | null)[] =>
    [null, ...swaps].sort((one, other) => worth(other) - worth(one));
  const moveOf = (swap: Swap | null): Move =>
    swap ? describeFinalFix(assets[swap.out], assets[swap.in]) : { ...NO_MOVE, headline: 'Keep Final Fix' };
  const [best, second] = ranked(fix);
  const [freeBest] = ranked(free);
  const chanceOver = (rival: Swap | null): number => chanceOfSwapBeating(forecast, fix, best, rival);
  const bestSwap =
    fix.swaps.length > 0 ? `The best swap gains ${fixed(fix.swaps[0].gain)} in this race` : 'No swap is open';
  return {
    occasion: `${occasionOf(forecast.races[0])}, after qualifying`,
    deadline: forecast.races[0].raceAt,
    decision: moveOf(best),
    gain: { baseline: 'rolling', points: worth(best) - fix.keptValue, now: best?.gain ?? 0, horizon: 1 },
    nextBest:
      second === undefined
        ? null
        : { move: moveOf(second), behind: worth(best) - worth(second), close: chanceOver(second) < CLEAR_LEAD },
    chance: best && chanceOver(null),
    why: `${bestSwap}, and the chip is worth ${fixed(fix.keptValue)} if kept.`,
    controls: controlsCost(labels, worth(freeBest) - worth(best), moveOf(freeBest)),
  };
}

/** The season's last round has locked, and Final Fix is not open. */
export function summariseSeasonEnd(race: Race): Verdict {
  return {
    occasion: occasionOf(race),
    deadline: race.lockAt,
    decision: { ...NO_MOVE, headline: 'Nothing left to do' },
    gain: null,
    nextBest: null,
    chance: null,
    why: "The season's last round has locked, so there are no transfers to plan.",
    controls: null,
  };
}

function controlsCost(labels: readonly string[], cost: number, freeMove: Move): Summary['controls'] {
  return labels.length > 0 ? { labels, cost: Math.max(0, cost), freeMove } : null;
}

function occasionOf({ round, name }: Race): string {
  return `Round ${round}: ${name}`;
}
