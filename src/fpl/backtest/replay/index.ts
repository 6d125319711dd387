import { range } from '../../../collections.ts';
import type { Progress } from '../../../io/settings.ts';
import type { Instant } from '../../../time.ts';
import { checkHorizon } from '../../advice/advise.ts';
import { type PlanningOptions, planWeek } from '../../advice/planning.ts';
import type { Archive } from '../../data/archive.ts';
import { DEFAULT_HORIZON } from '../../data/calendar.ts';
import type { Player, Snapshot } from '../../data/snapshot.ts';
import { DEFAULT_MODEL, forecast } from '../../forecast/index.ts';
import type { Forecast } from '../../forecast/types.ts';
import { buildPlan } from '../../plan/build.ts';
import type { Controls } from '../../plan/controls/schema.ts';
import { withFinalPicks } from '../../plan/final-picks.ts';
import { teamProblem } from '../../plan/problem.ts';
import type { PlanWeek } from '../../plan/types.ts';
import type { Season } from '../../rules/types.ts';
import type { Team } from '../../team/types.ts';
import { perfectForecast } from './hindsight.ts';
import { type PastWeek, pastWeeks } from './past.ts';
import { newSeason, type PlayedSeason, playWeek, type SeasonSoFar } from './play.ts';

export interface ReplayOptions extends Omit<PlanningOptions, 'controls'> {
  readonly model?: string;
  /** Gameweeks planned at each deadline; 8 by default. */
  readonly horizon?: number;
  /** Those that mean the same in every week. */
  readonly controls?: Pick<Controls, 'maxHits' | 'decay' | 'transferValue' | 'bankValue' | 'risk' | 'aversion'>;
  /** Stop at the last gameweek that was over by then. */
  readonly until?: Instant;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Replay extends PlayedSeason {
  readonly season: Season;
  readonly model: string;
  readonly horizon: number;
  /** The same first squad to the end, with a line-up and captain chosen each week, but no transfers or chips. */
  readonly holding: PlayedSeason;
  /** The same planner, told everyone's real points over its horizon and allowed any hits. It is not a proven optimum. */
  readonly hindsight: PlayedSeason;
  /** Names every id. */
  readonly players: readonly Pick<Player, 'id' | 'name' | 'position'>[];
}

/** The search's effort at each deadline: about half that of live advice. */
export const REPLAY_ITERATIONS = 140_000;
/** Hindsight is only a yardstick, and its choices are clear-cut. */
const HINDSIGHT_SHARE = 0.35;
/** Means do not depend on the simulations. Only risk aversion needs their spread. */
const SIMULATIONS = { means: 1, risk: 300 };

/**
 * Plays a season on the planner's advice, from no squad and the whole budget, knowing at each deadline only what was
 * known then. A season that is under way is played as far as it has gone.
 */
export function replaySeason(archive: Archive, season: Season, options: ReplayOptions = {}): Replay {
  const { model = DEFAULT_MODEL, horizon = DEFAULT_HORIZON, seed, iterations = REPLAY_ITERATIONS, controls } = options;
  checkHorizon(horizon);
  const simulations = controls?.risk ? SIMULATIONS.risk : SIMULATIONS.means;
  const past = pastWeeks(archive, season, options.until);
  const { rules } = past[0].snapshot;
  const anyHits = { maxHitsPerWeek: rules.maxTransfers };
  const foresight = { seed, iterations: iterations * HINDSIGHT_SHARE, settings: anyHits };
  let [advised, holding, hindsight] = range(1, 3).map(() => newSeason(rules));
  for (const [index, week] of past.entries()) {
    options.onProgress?.({ task: `Replaying ${season}`, done: index, total: past.length });
    const { snapshot } = week;
    const expected = forecast(snapshot, { model, horizon, seed, simulations });
    const real = perfectForecast(past.slice(index, index + horizon));
    advised = playWeek(advised, week, (team) => planWeek(snapshot, expected, team, { ...options, iterations }));
    const [{ squad }] = advised.weeks;
    holding = playWeek(holding, week, (team) => holdWeek(snapshot, expected, team, squad));
    hindsight = playWeek(hindsight, week, (team) => planWeek(snapshot, real, team, foresight));
  }
  return {
    ...{ season, model, horizon, ...played(advised), holding: played(holding), hindsight: played(hindsight) },
    players: namesIn(past, [advised, hindsight]),
  };
}

function holdWeek(snapshot: Snapshot, expected: Forecast, team: Team, squad: readonly number[]): PlanWeek {
  const problem = teamProblem(snapshot, { ...expected, gameweeks: expected.gameweeks.slice(0, 1) }, team);
  return withFinalPicks(problem, buildPlan(problem, [{ squad, chip: null }]), expected).weeks[0];
}

function played({ total, weeks }: SeasonSoFar): PlayedSeason {
  return { total, weeks };
}

function namesIn(past: readonly PastWeek[], seasons: readonly SeasonSoFar[]): Replay['players'] {
  const ids = new Set(seasons.flatMap(({ weeks }) => weeks.flatMap(({ squad }) => squad)));
  const { players } = past[past.length - 1].snapshot;
  return players.filter(({ id }) => ids.has(id)).map(({ id, name, position }) => ({ id, name, position }));
}
