import { InputError } from '../../errors.ts';
import { chipsLeft } from '../rules/chips.ts';
import { type ManagerConstraint, withConstraints } from './constraints.ts';
import { searchPlans } from './search/index.ts';
import type { Problem } from './types.ts';

/** No plan meets all of some controls. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
  /** Those that conflict. Without any one of them, the others can be met. */
  readonly controls: readonly string[];

  constructor(constraints: readonly ManagerConstraint[], cause?: string) {
    const labels = constraints.map(({ label }) => label);
    const because = cause ? ` (${cause})` : '';
    const alone = labels.length === 1;
    const problem = `${alone ? 'no plan can meet this one' : 'these conflict'}${because}: ${labels.join('; ')}`;
    super('controls', problem, alone ? 'Drop or change it.' : 'Drop or change one of them.');
    this.controls = labels;
  }
}

/** Any legal plan will do, and the search finds one long before a good one. */
const TRIAL_ITERATIONS = 40_000;

/** The conflict, if any, that shows without a search: a constraint that another contradicts, or a chip that is not there. */
export function plainConflict({ team }: Problem, constraints: readonly ManagerConstraint[]): ConflictError | undefined {
  const inWindow = ({ forced }: ManagerConstraint): unknown =>
    forced &&
    chipsLeft(team.chips, [], forced.gameweek).find(
      ({ chip, firstGameweek }) => chip === forced.chip && firstGameweek <= forced.gameweek,
    );
  for (const one of constraints) {
    const { forced } = one;
    if (forced && !inWindow(one)) return new ConflictError([one], 'you have no such chip then');
    for (const other of constraints) {
      if (contradicts(other, one))
        return new ConflictError(constraints.filter((each) => each === one || each === other));
      if (forced && other.forced && other.forced.gameweek > forced.gameweek && inWindow(one) === inWindow(other)) {
        return new ConflictError([one, other], 'it is one chip');
      }
    }
  }
  return undefined;
}

/**
 * An irreducible infeasible subset of constraints that no plan meets, by the deletion filter: each in turn is dropped for
 * good if the rest still conflict. Undefined if there is no plan even without them.
 */
export function smallestConflict(free: Problem, constraints: readonly ManagerConstraint[]): ConflictError | undefined {
  const canMeet = (problem: Problem, some: readonly ManagerConstraint[]): boolean =>
    searchPlans(withConstraints(problem, some), { iterations: TRIAL_ITERATIONS }).length > 0;
  let needed = constraints;
  for (const constraint of constraints.toReversed()) {
    const rest = needed.filter((other) => other !== constraint);
    if (!canMeet(free, rest)) needed = rest;
  }
  if (needed.length === 0) return undefined;
  const [cause] = relaxations(free).find(([, relaxed]) => canMeet(relaxed, needed)) ?? [];
  return new ConflictError(needed, cause);
}

function contradicts(one: ManagerConstraint, { locked, forced }: ManagerConstraint): boolean {
  if (locked !== undefined) return one.banned === locked;
  if (!forced) return false;
  const otherChip = one.forced?.gameweek === forced.gameweek && one.forced.chip !== forced.chip;
  return (
    otherChip || Boolean(one.barred?.chips.includes(forced.chip) && one.barred.gameweeks.includes(forced.gameweek))
  );
}

/** The problem with one rule of the game lifted. If that ends a conflict, the rule is its cause. */
function relaxations(problem: Problem): [string, Problem][] {
  const { team, rules, players } = problem;
  const anyClubs = { ...rules, maxPerClub: Math.min(players.length, rules.maxTransfers) };
  return [
    ['there is not the money', { ...problem, team: { ...team, bank: team.bank + rules.budget } }],
    [`a squad may have only ${rules.maxPerClub} from a club`, { ...problem, rules: anyClubs }],
  ];
}
