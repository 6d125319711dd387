// The exact best plans among those that keep to given teams.
import { indexBy, range } from '../../collections.ts';
import { chipNow, OPENING_CHIPS } from '../rules/chips.ts';
import type { Chip } from '../rules/types.ts';
import { keptTogether, keptValue } from './chips.ts';
import { bestFor } from './pool.ts';
import { finalStage, type Move, movesFrom, NO_WAY, type Pool, pathFrom, type Stage, stageOf } from './stages.ts';
import type { ChipOutlook } from './types.ts';
import type { Lineup, Problem, Valuer } from './worth.ts';

/** One race of a plan. Only under Limitless is the team fielded not the team held. */
export interface Step {
  readonly chip: Chip | null;
  readonly fielded: Lineup;
  readonly held: Lineup;
  readonly penalty: number;
}

export interface Solution {
  /** Best first, and each with its own team or chip in the next race. */
  readonly paths: readonly (readonly Step[])[];
  /** The best that changes nothing now, unless the locks and bans rule that out. */
  readonly hold: readonly Step[] | undefined;
  readonly chips: readonly ChipOutlook[];
  /** The best that holds this team after the next race, and plays this chip in it: by default, any but Limitless. */
  readonly after: (held: Lineup, chip?: Chip | null) => readonly Step[] | undefined;
}

/** The team held now comes first in every pool. */
const START = 0;

/**
 * Makes a solver that can be asked again with more teams, and remembers what each is worth.
 * What the chips are worth if kept is settled by the first answer, unless it is given.
 */
export function createSolver(
  problem: Problem,
  valuer: Valuer,
  kept = new Map<Chip, number>(),
): (more: readonly Lineup[], top: number) => Solution {
  const races = range(0, problem.forecast.races.length - 1);
  const limitless = races.map((race) => bestFor(problem, { first: race, last: race, top: 1, chip: 'limitless' })[0]);
  const known = new Map<string, number[]>();
  let lineups: Lineup[] = [problem.owned.toSorted((one, other) => one - other)];
  const entry = { team: START, freeTransfers: problem.isOpening ? Infinity : problem.freeTransfers };
  const isOpenNow = (chip: Chip): boolean =>
    (!problem.isOpening || OPENING_CHIPS.includes(chip)) &&
    (!problem.isSaved || chip === problem.play || chip === 'finalFix');
  const isOpen = (chip: Chip, race: number): boolean => race > 0 || isOpenNow(chip);

  return (more, top) => {
    lineups = [...indexBy([...lineups, ...more], (lineup) => lineup.join()).values()];
    const pool = poolOf(problem, valuer, lineups, limitless, known);
    const chips = chipGains(pool, problem, isOpen, (stage) => bestValue(movesFrom(pool, stage, entry))).map(
      ({ chip, gains }) => {
        const open = gains.filter((gain) => gain !== null);
        const value = kept.get(chip) ?? keptValue(chip, problem.racesAfter, open);
        kept.set(chip, value);
        return { chip, gains, keptValue: value };
      },
    );
    const moves = movesFrom(pool, firstStage(pool, problem, isOpen, chips), entry).sort(
      (one, other) => other.value - one.value,
    );
    const stepsOf = (first: Move): Step[] =>
      pathFrom(pool, first).map(({ chip, team, penalty }, race) => ({
        chip,
        fielded: chip === 'limitless' ? limitless[race] : lineups[team],
        held: lineups[team],
        penalty,
      }));
    const distinct = new Set(indexBy(moves.toReversed(), (move) => `${move.team} ${chipNow(move)}`).values());
    const hold = moves.find((move) => move.team === START && (chipNow(move) === null || move.chip === problem.play));
    const best = moves.filter((move) => distinct.has(move)).slice(0, top);
    const after: Solution['after'] = (held, chip) => {
      const team = lineups.findIndex((lineup) => lineup.every((id) => held.includes(id)) && lineup.length > 0);
      const plays = (move: Move): boolean =>
        chip === undefined ? move.chip !== 'limitless' : chipNow(move) === chipNow({ chip });
      const first = moves.find((move) => move.team === team && plays(move));
      return first && stepsOf(first);
    };
    return { paths: best.map(stepsOf), hold: hold && stepsOf(hold), chips, after };
  };
}

function bestValue(moves: readonly Move[]): number {
  return moves.reduce((best, { value }) => Math.max(best, value), -Infinity);
}

type IsOpen = (chip: Chip, race: number) => boolean;

function firstStage(pool: Pool, problem: Problem, isOpen: IsOpen, chips: readonly ChipOutlook[]): Stage {
  const stages = new Map<string, Stage>();
  function build(race: number, inHand: readonly ChipOutlook[]): Stage {
    if (race === problem.forecast.races.length) {
      const values = inHand.map((outlook) => outlook.keptValue);
      return finalStage(pool, race, keptTogether(values, problem.racesAfter));
    }
    const open = [null, ...inHand.map(({ chip }) => chip).filter((chip) => isOpen(chip, race))];
    const choices = (race === 0 && problem.play ? [problem.play] : open).map((chip) => {
      const left = inHand.filter((outlook) => outlook.chip !== chip);
      const key = `${race} ${left.map((outlook) => outlook.chip)}`;
      const next = stages.get(key) ?? build(race + 1, left);
      stages.set(key, next);
      return { chip, next };
    });
    return stageOf(pool, race, choices);
  }
  return build(0, chips);
}

function chipGains(
  pool: Pool,
  { forecast: { races }, chips }: Problem,
  isOpen: IsOpen,
  valueFrom: (first: Stage) => number,
): Pick<ChipOutlook, 'chip' | 'gains'>[] {
  const before = (next: Stage, chip: Chip | null = null): Stage => stageOf(pool, next.race - 1, [{ chip, next }]);
  const plain = [finalStage(pool, races.length, 0)];
  while (plain[0].race > 0) plain.unshift(before(plain[0]));
  const without = valueFrom(plain[0]);
  return chips.map((chip) => ({
    chip,
    gains: races.map((_, race) => {
      if (!isOpen(chip, race)) return null;
      let stage = before(plain[race + 1], chip);
      while (stage.race > 0) stage = before(stage);
      const gain = valueFrom(stage) - without;
      return Number.isFinite(gain) ? gain : null;
    }),
  }));
}

/** @param known Worths by race and chip, for the first teams of the pool. The rest are added. */
function poolOf(
  problem: Problem,
  { assetOf, field, growth }: Valuer,
  lineups: readonly Lineup[],
  limitless: readonly Lineup[],
  known: Map<string, number[]>,
): Pool {
  const { locks, bans, moneyWorth, transferPenalty } = problem;
  const isSeatless = (id: number): boolean => !assetOf(id).active;
  const worthOf = (lineup: Lineup, race: number, chip: Chip | null): number => {
    const fielded = chip === 'limitless' ? limitless[race] : lineup;
    const isAllowed =
      fielded.length > 0 && locks.every((id) => fielded.includes(id)) && !bans.some((id) => fielded.includes(id));
    // These two chips do not look at the team before, so they cannot tell keeping such a driver from buying him.
    const mayBeBought = (id: number): boolean => isSeatless(id) && !locks.includes(id);
    if (!isAllowed || ((chip === 'wildcard' || chip === 'limitless') && fielded.some(mayBeBought))) return -Infinity;
    return field(fielded, race, chip).points + moneyWorth[race] * growth(lineup, race);
  };
  const tables = new Map<string, Float64Array>();
  const worth = (race: number, chip: Chip | null): Float64Array => {
    const key = `${race} ${chip}`;
    const ready = tables.get(key);
    if (ready) return ready;
    const earlier = known.get(key) ?? [];
    const all = lineups.map((lineup, team) => earlier[team] ?? worthOf(lineup, race, chip));
    const table = Float64Array.from(all);
    known.set(key, all);
    tables.set(key, table);
    return table;
  };
  return { size: lineups.length, transfers: transferTable(lineups, isSeatless), transferPenalty, worth };
}

function transferTable(lineups: readonly Lineup[], isSeatless: (id: number) => boolean): Uint8Array {
  const ids = [...new Set(lineups.flat())];
  const members = lineups.map((lineup) => lineup.map((id) => ids.indexOf(id)));
  const table = new Uint8Array(lineups.length ** 2);
  for (const [from, lineup] of lineups.entries()) {
    const costs = Uint8Array.from(ids, (id) => (lineup.includes(id) ? 0 : isSeatless(id) ? NO_WAY : 1));
    for (let to = 0; to < members.length; to++) {
      let count = 0;
      for (const member of members[to]) count += costs[member];
      table[from * members.length + to] = Math.min(NO_WAY, count);
    }
  }
  return table;
}
