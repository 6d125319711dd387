// The exact best teams, by branch and bound. Drivers are tried in order of worth, and a branch ends when even the best
// drivers left, the best boost and the best constructors could not beat the last team kept, or nothing is affordable.
// Two more bounds charge for a limit in place of enforcing it (Lagrangian relaxation). At any rate λ ≥ 0, what is still
// to be bought is worth at most λ × the money left + the best sum of (worth − λ × price). The last also charges the
// penalty for every transfer, and refunds the free ones.
import { sum, sumBy } from '../../math/statistics.ts';
import { TEAM_SIZE } from '../rules/seasons.ts';

export interface Candidate {
  readonly id: number;
  readonly price: number;
  /** In each race, already weighted. */
  readonly points: readonly number[];
  /** Worth that no boost multiplies. */
  readonly bonus?: number;
  readonly owned: boolean;
}

export interface TeamProblem {
  readonly drivers: readonly Candidate[];
  readonly constructors: readonly Candidate[];
  readonly budget: number;
  readonly freeTransfers: number;
  readonly transferPenalty: number;
  /** Whether the first race triples the best driver and doubles the second best. */
  readonly extraBoost: boolean;
  readonly top: number;
}

export interface FoundTeam {
  readonly ids: readonly number[];
  /** With the boost on each race's best driver, less penalties. */
  readonly worth: number;
}

const ASSETS = TEAM_SIZE.driver + TEAM_SIZE.constructor;

/** The `top` best teams within the budget, best first. */
export function searchTeams(problem: TeamProblem): FoundTeam[] {
  const { budget, freeTransfers, transferPenalty, extraBoost, top } = problem;
  const drivers = problem.drivers.toSorted((one, other) => worthOf(other) - worthOf(one));
  const pairs = constructorPairs(problem.constructors);
  if (drivers.length < TEAM_SIZE.driver || pairs.length === 0) return [];
  const races = drivers[0].points.length;
  const { points, worthBefore, bestFrom, cheapestFrom } = driverTables(drivers, races);
  const cheapestPair = Math.min(...pairs.map((pair) => pair.price));
  const rate = moneyRate(problem);
  const netOfMoney = netWorthTable(drivers, pairs, rate, 0);
  const netOfBoth = netWorthTable(drivers, pairs, rate, transferPenalty);
  const chosen: number[] = [];
  /** By depth and race, the most points of a chosen driver. */
  const best = new Float64Array((TEAM_SIZE.driver + 1) * races).fill(-Infinity);
  const found: FoundTeam[] = [];
  let toBeat = -Infinity;

  const penalty = (transfers: number): number => Math.max(0, transfers - freeTransfers) * transferPenalty;

  function addConstructors(driversWorth: number, price: number, transfers: number): void {
    const net = driversWorth - penalty(transfers);
    for (let index = 0; index < pairs.length && net + pairs[index].worth > toBeat; index++) {
      const pair = pairs[index];
      if (price + pair.price > budget) continue;
      const worth = driversWorth + pair.worth - penalty(transfers + pair.transfers);
      if (worth <= toBeat) continue;
      const ids = chosen.concat(pair.ids);
      found.splice(found.findLastIndex((team) => team.worth >= worth) + 1, 0, { ids, worth });
      if (found.length > top) found.pop();
      if (found.length === top) toBeat = found[top - 1].worth;
    }
  }

  function addDrivers(
    depth: number,
    from: number,
    worth: number,
    price: number,
    transfers: number,
    second: number,
  ): void {
    const needed = TEAM_SIZE.driver - depth;
    const row = depth * races;
    if (needed === 0) {
      let boost = extraBoost ? best[row] + second : 0;
      for (let race = 0; race < races; race++) boost += best[row + race];
      addConstructors(worth + boost, price, transfers);
      return;
    }
    const paid = penalty(transfers);
    const money = rate > 0 ? rate * (budget - price) : 0;
    const refund = (Math.min(freeTransfers, ASSETS) - transfers) * transferPenalty;
    for (let next = from; next <= drivers.length - needed; next++) {
      let boosted = worth;
      for (let race = 0; race < races; race++) boosted += Math.max(best[row + race], bestFrom[next * races + race]);
      if (extraBoost) boosted += 2 * Math.max(best[row], bestFrom[next * races]);
      const unlimited = worthBefore[next + needed] - worthBefore[next] + pairs[0].worth - paid;
      const charged = Math.min(netOfMoney[needed][next] - paid, netOfBoth[needed][next] + refund);
      if (boosted + Math.min(unlimited, money + charged) <= toBeat) return;
      const spent = price + drivers[next].price;
      if (spent + (needed - 1) * cheapestFrom[next] + cheapestPair > budget) continue;
      chosen[depth] = drivers[next].id;
      for (let race = 0; race < races; race++) {
        best[row + races + race] = Math.max(best[row + race], points[next * races + race]);
      }
      const gained = worthBefore[next + 1] - worthBefore[next];
      const runnerUp = Math.max(second, Math.min(best[row], points[next * races]));
      addDrivers(depth + 1, next + 1, worth + gained, spent, transfers + Number(!drivers[next].owned), runnerUp);
    }
  }

  addDrivers(0, 0, 0, 0, 0, -Infinity);
  return found;
}

function worthOf({ points, bonus = 0 }: Candidate): number {
  return sum(points) + bonus;
}

/** Any rate gives a true bound. On real markets, twice the points that money buys on average prunes the most. */
function moneyRate({ drivers, constructors, budget }: TeamProblem): number {
  const assets = [...drivers, ...constructors];
  const rate = (2 * sumBy(assets, ({ points }) => sum(points))) / sumBy(assets, ({ price }) => price);
  return budget < Infinity && rate > 0 && rate < Infinity ? rate : 0;
}

/** By how many drivers are needed and the first that may be taken: their best worth with a pair, less the charges. */
function netWorthTable(
  drivers: readonly Candidate[],
  pairs: readonly Pair[],
  rate: number,
  fee: number,
): Float64Array[] {
  const net = drivers.map((driver) => worthOf(driver) - rate * driver.price - (driver.owned ? 0 : fee));
  const bestPair = Math.max(...pairs.map(({ worth, price, transfers }) => worth - rate * price - fee * transfers));
  const table = [new Float64Array(drivers.length + 1).fill(bestPair)];
  for (let needed = 1; needed <= TEAM_SIZE.driver; needed++) {
    const row = new Float64Array(drivers.length + 1).fill(-Infinity);
    for (let first = drivers.length - 1; first >= 0; first--) {
      row[first] = Math.max(row[first + 1], net[first] + table[needed - 1][first + 1]);
    }
    table.push(row);
  }
  return table;
}

type DriverTables = Record<'points' | 'worthBefore' | 'bestFrom' | 'cheapestFrom', Float64Array>;

/** Points by driver and race, the running total of worth, and the best points and lowest price from each driver on. */
function driverTables(drivers: readonly Candidate[], races: number): DriverTables {
  const points = Float64Array.from(drivers.flatMap((driver) => driver.points));
  const worthBefore = new Float64Array(drivers.length + 1);
  for (const [index, driver] of drivers.entries()) worthBefore[index + 1] = worthBefore[index] + worthOf(driver);
  const bestFrom = points.slice();
  for (let cell = points.length - races - 1; cell >= 0; cell--)
    bestFrom[cell] = Math.max(bestFrom[cell], bestFrom[cell + races]);
  const cheapestFrom = Float64Array.from(drivers, (driver) => driver.price);
  for (let index = drivers.length - 2; index >= 0; index--)
    cheapestFrom[index] = Math.min(cheapestFrom[index], cheapestFrom[index + 1]);
  return { points, worthBefore, bestFrom, cheapestFrom };
}

interface Pair {
  readonly ids: readonly number[];
  readonly worth: number;
  readonly price: number;
  readonly transfers: number;
}

function constructorPairs(constructors: readonly Candidate[]): Pair[] {
  const pairs = constructors.flatMap((first, index) =>
    constructors.slice(index + 1).map((second) => ({
      ids: [first.id, second.id],
      worth: worthOf(first) + worthOf(second),
      price: first.price + second.price,
      transfers: Number(!first.owned) + Number(!second.owned),
    })),
  );
  return pairs.sort((one, other) => other.worth - one.worth);
}
