// The best plan that starts with a manager's own transfers, and how it compares with the best of all.

import { InputError } from '../../errors.ts';
import { marketOf } from '../data/snapshot.ts';
import { type Planning, planRaces } from '../plan/planner.ts';
import { positionOf } from '../plan/position.ts';
import type { PlannedRound, Position, RacePlan } from '../plan/types.ts';
import { lineupAfter } from '../team/moves.ts';
import type { NamedTransfer, Team } from '../team/types.ts';
import { explainLead } from './certainty.ts';
import { type Assets, describeMove, type Move, shortName } from './describe-move.ts';
import { type Grounds, withLimitlessTeam } from './saved-round.ts';

/** A manager's own move, with the best plan after it. */
export interface Tried extends RacePlan {
  /** The best plan's `expectedPoints` less its own. Never below 0. */
  readonly behind: number;
  readonly move: Move;
  /** Each round's points beside the best plan's. */
  readonly byRound: readonly {
    readonly round: number;
    readonly points: number;
    readonly bestPoints: number;
    readonly behind: number;
  }[];
  readonly why: string;
}

/** A gap that prints as 0.0. */
const NEGLIGIBLE = 0.05;

/** Of several teams, those that can make the transfers try them. */
export function triedLineups(
  teams: readonly Team[],
  transfers: readonly NamedTransfer[],
  grounds: Grounds,
): (number[] | undefined)[] {
  const refusals: Pick<InputError, 'problem' | 'fix'>[] = [];
  const lineups = teams.map((team, index) => {
    try {
      return triedLineup(team, transfers, grounds);
    } catch (error) {
      if (!(error instanceof InputError) || error.field !== 'try' || teams.length === 1) throw error;
      refusals.push({ problem: `for ${team.name || `team ${index + 1}`}, ${error.problem}`, fix: error.fix });
      return undefined;
    }
  });
  if (refusals.length < teams.length) return lineups;
  throw new InputError('try', refusals.map(({ problem }) => problem).join('; '), refusals[0].fix);
}

/**
 * The team that some transfers lead to in the next race.
 * @throws {InputError} if the game or the manager's own controls rule them out.
 */
function triedLineup(team: Team, transfers: readonly NamedTransfer[], grounds: Grounds): number[] {
  const { snapshot, forecast, options } = grounds;
  const market = marketOf(snapshot);
  const { owned, play, locks, bans, isSaved } = positionOf(snapshot, forecast.races[0], team, options);
  const from = (isSaved && team.saved?.lineup) || owned;
  const lineup = lineupAfter(from, play === 'limitless' ? Infinity : team.bank, transfers, market);
  const banned = lineup.find(({ id }) => bans.includes(id));
  if (banned)
    throw new InputError(
      'try',
      `it leaves you with ${banned.name}, whom you have banned`,
      'Drop the ban, or change the move.',
    );
  const locked = market.assets.find((asset) => locks.includes(asset.id) && !lineup.includes(asset));
  if (locked)
    throw new InputError(
      'try',
      `it leaves you without ${locked.name}, whom you have locked`,
      'Drop the lock, or change the move.',
    );
  return lineup.map(({ id }) => id);
}

/** The best plans, and as `tried` the best that fields this team in the next race. */
export function planTrying(team: Team, lineup: readonly number[], grounds: Grounds): Planning {
  const { snapshot, forecast, options } = grounds;
  const isLimitless = positionOf(snapshot, forecast.races[0], team, options).play === 'limitless';
  const planning = planRaces(snapshot, forecast, team, { ...options, startWith: isLimitless ? undefined : lineup });
  const tried = isLimitless ? withLimitlessTeam(lineup, planning, grounds) : planning.tried;
  if (tried) return { ...planning, tried };
  throw new InputError('try', 'no plan that starts so meets your controls', 'Drop one of them, or try another move.');
}

export function describeTried(plan: RacePlan, best: RacePlan, advice: { assets: Assets; position: Position }): Tried {
  const behind = Math.max(0, best.expectedPoints - plan.expectedPoints);
  const gap = `Against the best plan, it ${explainLead(plan, best) || 'makes little difference'}.`;
  return {
    ...plan,
    behind,
    move: describeMove(plan, advice),
    byRound: plan.rounds.map(({ round, expectedPoints: points }, race) => {
      const bestPoints = best.rounds[race].expectedPoints;
      return { round, points, bestPoints, behind: bestPoints - points };
    }),
    why: [behind < NEGLIGIBLE ? 'No plan is better.' : gap, boughtBack(plan.rounds, advice.assets)].join(' ').trim(),
  };
}

/** Says so if an asset that is sold now is bought again later. */
function boughtBack([first, ...later]: readonly PlannedRound[], assets: Assets): string {
  if (first.chip === 'limitless') return '';
  for (const round of later.filter(({ chip }) => chip !== 'limitless')) {
    const back = round.in.find((id) => first.out.includes(id));
    if (back !== undefined) return `The plan buys ${shortName(assets[back])} back in round ${round.round}.`;
  }
  return '';
}
