import { InputError } from '../../errors.ts';
import { chipsLeft } from '../rules/chips.ts';
import { type Demand, impose } from './demands.ts';
import { searchPlans } from './search/index.ts';
import type { Problem } from './types.ts';

/** No plan meets all of some controls. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
  /** Those that conflict. Without any one of them, the others can be met. */
  readonly controls: readonly string[];

  constructor(demands: readonly Demand[], cause?: string) {
    const labels = demands.map(({ label }) => label);
    const because = cause ? ` (${cause})` : '';
    super(
      labels.length === 1
        ? `No plan can meet this control${because}: ${labels[0]}. Drop or change it.`
        : `These controls conflict${because}: ${labels.join('; ')}. Drop or change one of them.`,
    );
    this.controls = labels;
  }
}

/** Any legal plan will do, and the search finds one long before a good one. */
const TRIAL_ITERATIONS = 40_000;

/** The conflict, if any, that shows without a search: a demand that another denies, or a chip that is not there. */
export function plainConflict({ team }: Problem, demands: readonly Demand[]): ConflictError | undefined {
  const inWindow = ({ forced }: Demand): unknown =>
    forced &&
    chipsLeft(team.chips, [], forced.gameweek).find(
      ({ chip, firstGameweek }) => chip === forced.chip && firstGameweek <= forced.gameweek,
    );
  for (const one of demands) {
    const { forced } = one;

    if (forced && !inWindow(one)) return new ConflictError([one], 'you have no such chip then');
    for (const other of demands) {
      if (denies(other, one)) return new ConflictError(demands.filter((each) => each === one || each === other));
      if (forced && other.forced && other.forced.gameweek > forced.gameweek && inWindow(one) === inWindow(other)) {
        return new ConflictError([one, other], 'it is one chip');
      }
    }
  }
  return undefined;
}

/**
 * For demands that no plan meets: a set that still has none, though it has one without any single member. Each demand
 * in turn is dropped for good if the rest still conflict. Undefined if there is no plan even without them.
 */
export function smallestConflict(free: Problem, demands: readonly Demand[]): ConflictError | undefined {
  const canMeet = (problem: Problem, some: readonly Demand[]): boolean =>
    searchPlans(impose(problem, some), { iterations: TRIAL_ITERATIONS }).length > 0;
  const needed = demands.reduceRight((kept, demand) => {
    const rest = kept.filter((other) => other !== demand);
    return canMeet(free, rest) ? kept : rest;
  }, demands);
  if (needed.length === 0) return undefined;
  const [cause] = easings(free).find(([, eased]) => canMeet(eased, needed)) ?? [];
  return new ConflictError(needed, cause);
}

function denies(one: Demand, { locked, forced }: Demand): boolean {
  if (locked !== undefined) return one.banned === locked;
  if (!forced) return false;
  const otherChip = one.forced?.gameweek === forced.gameweek && one.forced.chip !== forced.chip;
  return (
    otherChip || Boolean(one.barred?.chips.includes(forced.chip) && one.barred.gameweeks.includes(forced.gameweek))
  );
}

/** The problem with one rule of the game lifted. If that ends a conflict, the rule is its cause. */
function easings(problem: Problem): [string, Problem][] {
  const { team, rules, players } = problem;
  return [
    ['there is not the money', { ...problem, team: { ...team, bank: team.bank + rules.budget } }],
    [
      `a squad may have only ${rules.maxPerClub} from a club`,
      { ...problem, rules: { ...rules, maxPerClub: Math.min(players.length, rules.maxTransfers) } },
    ],
  ];
}
