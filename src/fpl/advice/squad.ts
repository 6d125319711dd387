import type { Snapshot } from '../data/snapshot.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { teamProblem } from '../plan/problem.ts';
import { optimalSquad } from '../plan/squad.ts';
import type { RiskAversion } from '../plan/types.ts';
import { newTeam } from '../team/types.ts';
import { checkHorizon, comingGameweek, forecastWith, type OutlookOptions } from './advise.ts';
import { findingsOf, withSmallJson } from './summary.ts';
import type { SummarisedAdvice } from './types.ts';

export interface SquadOptions extends OutlookOptions {
  /** Gameweeks for which the squad is kept; 1 by default. */
  readonly horizon?: number;
  /** In tenths of a million. Default: the game's £100.0m. */
  readonly budget?: number;
  readonly risk?: RiskAversion;
  /** Stop after this long with the best squad so far and a bound. */
  readonly seconds?: number;
}

/** The optimal 15 under a budget, with each week's eleven, bench order, captain and vice. It is the advice's one plan. */
export async function pickSquad(snapshot: Snapshot, options: SquadOptions = {}): Promise<SummarisedAdvice> {
  const { horizon = 1, budget, risk, seconds } = options;
  checkHorizon(horizon);
  const gameweek = comingGameweek(snapshot);
  const { forecast, projections } = forecastWith(snapshot, { ...options, horizon });
  const team = newTeam(snapshot.rules, budget);
  const problem = teamProblem(snapshot, forecast, team, { risk, bankValuePerMillion: 0, freeTransferStateValue: [] });
  const plans = [withFinalPicks(problem, await optimalSquad(problem, seconds), forecast)];
  const advice = {
    snapshot,
    gameweek,
    forecast,
    projections,
    team,
    problem,
    holding: null,
    plans,
    chips: [],
    certainty: null,
  };
  return withSmallJson({ ...advice, ...findingsOf(advice) });
}
