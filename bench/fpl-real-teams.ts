// The planner on real teams, against proven optima:
//   npx tsx bench/fpl-real-teams.ts [moves] [alternatives] [controls] [--tuning] [--cache FOLDER]
// Problems and proofs are kept in the cache, by default in the temporary folder. Empty it when the forecast changes.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepare } from '../src/fpl/advice/planning.ts';
import { type ManagerConstraint, withConstraints, withoutChipsNow } from '../src/fpl/plan/constraints.ts';
import { applyControls } from '../src/fpl/plan/controls/problem.ts';
import { DEFAULT_PLAN_COUNT } from '../src/fpl/plan/controls/weights.ts';
import { provePlan } from '../src/fpl/plan/proof/prover.ts';
import { isAllowed } from '../src/fpl/plan/schedule.ts';
import { bestDistinct, DEFAULT_ITERATIONS, searchPlans } from '../src/fpl/plan/search/index.ts';
import { Planner } from '../src/fpl/plan/search/planner.ts';
import { forcedSchedule } from '../src/fpl/plan/transfer-rules.ts';
import type { Plan, Problem } from '../src/fpl/plan/types.ts';
import { CHIPS } from '../src/fpl/rules/types.ts';
import { loadHighs } from '../src/math/highs.ts';
import { mean, round } from '../src/math/statistics.ts';
import { REAL_TEAMS, sceneOf } from './fpl-scenes.ts';

/** A loss that counts as a miss, in points. */
const MISS = 0.1;
/** Alternatives have no proof, so they are set against a search with this many times the effort. */
const WIDER = 4;

interface Case {
  readonly name: string;
  readonly problem: Problem;
  /** Those of default advice. */
  readonly plans: readonly Plan[];
}

/** Each gives losses in points, by kind. */
const PARTS: Record<string, (team: Case) => Promise<Record<string, number[]>>> = {
  async moves({ name, problem, plans: [plan] }) {
    const optimum = await proven(`${name} optimum`, problem, plan);
    const { chip, squad } = plan.weeks[0];
    const isSame = chip === optimum.weeks[0].chip && squad.every((id) => optimum.weeks[0].squad.includes(id));
    const isBest = isSame || optimum.objective === plan.objective;
    const settled = isBest ? optimum : await proven(`${name} ${chip} ${squad}`, withFirstWeek(problem, plan), plan);
    return { 'first week': [optimum.objective - settled.objective], plan: [optimum.objective - plan.objective] };
  },
  async alternatives({ problem, plans }) {
    const wider = searchPlans(problem, { count: plans.length, iterations: WIDER * DEFAULT_ITERATIONS });
    const known = bestDistinct(problem, [...plans, ...wider]);
    return { 'second and third': plans.map((plan, rank) => known[rank].objective - plan.objective).slice(1) };
  },
  async controls({ problem, plans }) {
    const leads = controlsOf(problem, plans).flatMap((control) => {
      const found = searchPlans(withConstraints(problem, [control]), { from: plans[0] });
      return found.map(({ objective }) => Math.max(0, objective - plans[0].objective));
    });
    return { 'lead over the free plan': leads };
  },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { tuning: { type: 'boolean' }, cache: { type: 'string', default: join(tmpdir(), 'pitchwall-real-teams') } },
});
const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
const stranger = parts.find((part) => !(part in PARTS));
if (stranger) throw new Error(`${stranger} is not one of ${Object.keys(PARTS).join(', ')}`);
mkdirSync(flags.cache, { recursive: true });

const losses = new Map<string, number[]>();
for (const name of REAL_TEAMS[flags.tuning ? 'tuning' : 'report']) {
  const team = await caseOf(name);
  for (const part of parts) {
    for (const [kind, found] of Object.entries(await PARTS[part](team))) {
      losses.set(kind, [...(losses.get(kind) ?? []), ...found]);
      console.log(`${name}, ${kind}: ${found.map((loss) => loss.toFixed(2)).join(' ')}`);
    }
  }
}
console.table(Object.fromEntries([...losses].map(([kind, all]) => [kind, summaryOf(all)])));

function summaryOf(all: readonly number[]): object {
  const misses = all.filter((loss) => loss > MISS).length;
  return { cases: all.length, misses, mean: round(mean(all), 3), worst: round(Math.max(...all), 2) };
}

async function caseOf(name: string): Promise<Case> {
  const problem = await cached(`${name} problem`, async () => {
    const { snapshot, forecast, team } = await sceneOf(name);
    return prepare(applyControls(snapshot, forecast, team)).problem;
  });
  // The planner is as advice would have it, but the credits stay those that the proofs were made with.
  const planner = new Planner(problem, prepare({ problem, free: problem, constraints: [] }).planner);
  return { name, problem, plans: searchPlans(problem, { planner, count: DEFAULT_PLAN_COUNT }) };
}

function proven(key: string, problem: Problem, known: Plan): Promise<Plan> {
  return cached(key, async () => provePlan(await loadHighs(), problem, known) ?? known);
}

async function cached<Value>(key: string, make: () => Promise<Value>): Promise<Value> {
  const path = join(flags.cache, `${key}.json`);
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(await make()));
  return JSON.parse(readFileSync(path, 'utf8'));
}

function withFirstWeek(problem: Problem, { weeks: [{ gameweek, chip, squad }] }: Plan): Problem {
  const pins = squad.map((id) => ({ label: 'pin', pinned: { gameweek, id, owned: true } }));
  const forced = chip ? [{ label: 'chip', forced: { chip, gameweek } }] : [];
  return withConstraints(withoutChipsNow(problem), [...pins, ...forced]);
}

/** Controls that only restrict. They lie near the free plan, where they have the best chance to beat it. */
function controlsOf(problem: Problem, [{ weeks }, second]: readonly Plan[]): ManagerConstraint[] {
  const { gameweek, in: bought, out: sold } = weeks[0];
  const others = (ids: readonly number[], own: readonly number[]): number[] => ids.filter((id) => !own.includes(id));
  const [buy] = others(second.weeks[0].in, bought);
  const [sell] = others(second.weeks[0].out, sold);
  const unplayed = CHIPS.filter((chip) => chip !== weeks[0].chip);
  const chips = unplayed.filter((chip) => isAllowed(problem, forcedSchedule(problem).with(0, chip)));
  const controls: (Omit<ManagerConstraint, 'label'> | false)[] = [
    buy !== undefined && { booked: { gameweek, id: buy, direction: 'in' } },
    sell !== undefined && { booked: { gameweek, id: sell, direction: 'out' } },
    sold.length > 0 && { locked: sold[sold.length - 1] },
    bought.length > 0 && { banned: bought[bought.length - 1] },
    ...chips.map((chip) => ({ forced: { chip, gameweek } })),
  ];
  return controls.flatMap((control) => (control ? [{ label: 'control', ...control }] : []));
}
