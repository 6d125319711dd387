import { type Advice, advise } from '../../f1/advice/advise.ts';
import { describeMove, type Move } from '../../f1/advice/describe-move.ts';
import { nextRace, type Snapshot } from '../../f1/data/snapshot.ts';
import type { WhatIf } from '../../f1/forecast/what-if.ts';
import type { Team } from '../../f1/team/types.ts';
import { type Advised, type Adviser, isSameMove, type Lead, type NotedMove } from '../alerts/advice.ts';
import type { WatchOptions } from '../types.ts';

export type Advising = Pick<WatchOptions, 'horizon' | 'seed' | 'threshold'> & { readonly whatIf?: WhatIf };

/** Half of what an extra transfer costs. */
const DEFAULT_THRESHOLD = 5;
const PLANS_COMPARED = 10;

export function f1Adviser(snapshot: Snapshot, team: Team, options: Advising): Adviser {
  const { season, market, results, upcoming } = snapshot;
  const { horizon, seed, whatIf, threshold = DEFAULT_THRESHOLD } = options;
  const { round } = nextRace(snapshot);
  return {
    game: 'f1',
    position: [season, round, team, whatIf],
    inputs: [market?.assets, results.slice(-3), upcoming, horizon, seed],
    isInPlay: market?.round !== round,
    threshold,
    advise: (earlier) => describe(advise(snapshot, team, { horizon, seed, whatIf, top: PLANS_COMPARED }), earlier),
  };
}

function describe(advice: Advice, earlier: NotedMove | undefined): Advised {
  const { summary } = advice;
  const { boost, extraBoost } = summary.decision;
  return {
    move: noted(summary.decision),
    nextBuys: [],
    ...(earlier ? leadOver(advice, earlier) : { lead: 0 }),
    summary,
    details: [extraBoost && `3x: ${extraBoost.name}.`, boost && `2x: ${boost.name}.`],
  };
}

function noted({ headline, chip, transfers }: Move): NotedMove {
  return { headline, chip, in: transfers.map((each) => each.in.id), out: transfers.map(({ out }) => out.id) };
}

function leadOver(advice: Advice, earlier: NotedMove): Lead {
  const { plans, margins, assets } = advice;
  if (earlier.in.some((id) => !assets[id]?.active)) return { lead: null };
  if (earlier.in.length === 0 && earlier.chip === null) return { lead: margins[0].gain };
  const rank = plans.findIndex((plan) => isSameMove(noted(describeMove(plan, advice)), earlier));
  // A move that is not listed is at least as far behind as the last that is.
  return { lead: margins.at(rank)?.behind ?? null, isLowerBound: rank < 0 };
}
