// The best squad to buy and keep, as an integer program. One variable says that a player is in the squad; in each
// week others give him exactly one place (the eleven, or a seat on the bench) and, if he starts, an armband or none.

import { groupBy, range } from '../../collections.ts';
import { InputError, PitchwallError } from '../../errors.ts';
import { pounds } from '../../format.ts';
import { type BinaryProgram, type Constraint, maximise, type Terms } from '../../math/highs.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { type Picks, POSITIONS } from '../rules/types.ts';
import { buildPlan } from './build.ts';
import { checked } from './check.ts';
import { undominated } from './dominance.ts';
import { idsByPosition } from './lineup.ts';
import { armbandWorth, benchShares, worthOf } from './objective.ts';
import type { Candidate, Plan, Problem } from './types.ts';

/** The variables of one player in one week. A keeper has only the first seat, and no one else has that one. */
interface Roles {
  readonly player: Candidate;
  readonly starts: number;
  readonly captain: number;
  readonly vice: number;
  readonly seats: ReadonlyMap<number, number>;
}

interface SquadProgram extends BinaryProgram {
  /** By week. */
  readonly roles: readonly (readonly Roles[])[];
}

/**
 * The optimal squad for a team that has none, kept without transfers or chips through the problem's weeks, with each
 * week's eleven, bench order, captain and vice. If `seconds` run out first, `bound` lies above `objective`.
 */
export async function optimalSquad(problem: Problem, seconds?: number): Promise<Plan> {
  const program = formulate(problem, undominated(problem));
  const outcome = await maximise(program, seconds);
  if (outcome.kind === 'infeasible') {
    const reason = `no legal squad costs ${pounds(problem.team.bank)} or less`;
    throw new InputError('budget', reason, 'Give a larger budget.');
  }
  if (outcome.kind !== 'solved')
    throw new PitchwallError('No squad was found in the time. Give `seconds` a larger value.');
  const decisions = program.roles.map((roles) => {
    const picks = readPicks(roles, outcome.chosen);
    return { squad: [...picks.lineup, ...picks.bench], chip: null, picks };
  });
  const plan = buildPlan(problem, decisions);
  // The program leaves out the objective's constant terms, so its gap carries over but its bound does not.
  const gap = Math.max(0, outcome.bound - outcome.objective);
  return checked(problem, { ...plan, bound: Number.isFinite(gap) ? round(plan.objective + gap, 6) : null });
}

function formulate(problem: Problem, pool: readonly Candidate[]): SquadProgram {
  const { gameweeks, rules, settings, team } = problem;
  const weights = gameweeks.map((_, week) => settings.decay ** week);
  const tenthValue = sumBy(weights, (weight) => (weight * settings.bankValuePerMillion) / 10);
  // The first variables are the pool's places in the squad.
  const gains = pool.map(({ price }) => -tenthValue * price);
  const variable = (gain: number): number => gains.push(gain) - 1;
  const shares = benchShares(settings, null);
  const roles = weights.map((weight, week) =>
    pool.map((player): Roles => {
      const worth = weight * worthOf(player, week, settings);
      const seats = [...shares.keys()].filter((seat) => (seat === 0) === (player.position === 'GKP'));
      return {
        player,
        starts: variable(worth),
        captain: variable(weight * armbandWorth(player, week, settings, null)),
        vice: variable(settings.viceWeight * worth),
        seats: new Map(seats.map((seat) => [seat, variable(shares[seat] * worth)])),
      };
    }),
  );
  const members = [...pool.keys()];
  const inPosition = groupBy(members, (member) => pool[member].position);
  const clubs = [...groupBy(members, (member) => pool[member].club).values()];
  const constraints: Constraint[] = [
    { terms: pool.map(({ price }, member) => [member, price]), most: team.bank },
    ...POSITIONS.map((position) => exactly(rules.squad[position], inPosition.get(position) ?? [])),
    ...clubs.map((club) => ({ terms: total(club), most: rules.maxPerClub })),
    ...roles.flatMap((week) => lineupConstraints(problem, week, shares.length)),
  ];
  return { gains, constraints, roles };
}

function lineupConstraints({ rules }: Problem, roles: readonly Roles[], seatCount: number): Constraint[] {
  const onePlayer = (variableOf: (role: Roles) => number | undefined): Constraint =>
    exactly(
      1,
      roles.flatMap((role) => variableOf(role) ?? []),
    );
  return [
    ...roles.flatMap(({ starts, captain, vice, seats }, member): Constraint[] => [
      { terms: [...total([starts, ...seats.values()]), [member, -1]], least: 0, most: 0 },
      { terms: [...total([captain, vice]), [starts, -1]], most: 0 },
    ]),
    ...POSITIONS.map((position) => ({
      terms: total(roles.filter(({ player }) => player.position === position).map(({ starts }) => starts)),
      least: rules.lineupMinimum[position],
    })),
    ...range(0, seatCount - 1).map((seat) => onePlayer(({ seats }) => seats.get(seat))),
    onePlayer(({ captain }) => captain),
    onePlayer(({ vice }) => vice),
  ];
}

function readPicks(roles: readonly Roles[], chosen: readonly boolean[]): Picks {
  const starters = roles.filter(({ starts }) => chosen[starts]);
  const seated = roles.flatMap(({ player, seats }) =>
    [...seats].filter(([, variable]) => chosen[variable]).map(([seat]) => ({ seat, id: player.id })),
  );
  const [captain] = starters.filter((role) => chosen[role.captain]);
  const [vice] = starters.filter((role) => chosen[role.vice]);
  return {
    lineup: idsByPosition(starters.map(({ player }) => player).sort((first, second) => second.price - first.price)),
    bench: seated.sort((first, second) => first.seat - second.seat).map(({ id }) => id),
    captain: captain.player.id,
    vice: vice.player.id,
  };
}

function total(variables: readonly number[]): Terms {
  return variables.map((variable) => [variable, 1]);
}

function exactly(count: number, variables: readonly number[]): Constraint {
  return { terms: total(variables), least: count, most: count };
}
