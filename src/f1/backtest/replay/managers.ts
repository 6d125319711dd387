import { sumBy } from '../../../math/statistics.ts';
import type { Archive, Asset, Race } from '../../data/archive.ts';
import { lockedRace, marketOf, type Snapshot, snapshotAt } from '../../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../../forecast/index.ts';
import type { Forecast } from '../../forecast/types.ts';
import { adviseFinalFix, type Swap } from '../../plan/final-fix.ts';
import { planRaces } from '../../plan/planner.ts';
import { bestPlans } from '../../plan/plans.ts';
import { positionOf } from '../../plan/position.ts';
import { teamAfter, teamAfterFinalFix } from '../../plan/team-after.ts';
import type { PlannedRound, PlanOptions } from '../../plan/types.ts';
import { FREE_TRANSFERS, STARTING_BUDGET } from '../../rules/seasons.ts';
import type { Chip } from '../../rules/types.ts';
import type { Team } from '../../team/types.ts';
import { outcomesOf, scoreTeam } from './score.ts';

export type ManagerOptions = Omit<ForecastOptions, 'locked'> & Pick<PlanOptions, 'chips' | 'effort' | 'budgetGrowth'>;

/** A manager sees snapshots and his own team, and nothing else. */
export interface Manager {
  readonly atLock: (snapshot: Snapshot, team: Team) => PlannedRound;
  readonly afterQualifying?: (snapshot: Snapshot, team: Team) => Swap | null;
}

export interface PlayedRound extends PlannedRound {
  /** The team's value and the bank, at the lock. */
  readonly budget: number;
  readonly finalFix: Swap | null;
  /** Official, with boosts and the chip, less the penalty. */
  readonly points: number;
}

/** A season takes over a hundred simulations, so each is smaller than a live forecast's. */
const REPLAY_WEEKENDS = 1000;

/** Forecasts at a lock and after qualifying. */
export interface Forecaster {
  readonly atLock: (snapshot: Snapshot) => Forecast;
  readonly onGrid: (snapshot: Snapshot) => Forecast;
}

/** Makes each moment's forecast once, however many managers ask for it. */
export function forecaster(options: Omit<ForecastOptions, 'locked'>): Forecaster {
  const made = new Map<string, Forecast>();
  const under = (more: ForecastOptions) => (snapshot: Snapshot) => {
    const key = `${snapshot.asOf} ${more.locked} ${marketOf(snapshot).assets.map(({ id }) => id)}`;
    const weekends = options.weekends ?? REPLAY_WEEKENDS;
    const result = made.get(key) ?? forecast(snapshot, { ...options, weekends, ...more });
    made.set(key, result);
    return result;
  };
  return { atLock: under({}), onGrid: under({ locked: true, horizon: 1 }) };
}

/** Follows the best plan's first round, and plans again at every lock. */
export function plannerManager(options: ManagerOptions, foresee = forecaster(options)): Manager {
  return {
    atLock: (snapshot, team) =>
      planRaces(snapshot, foresee.atLock(snapshot), team, { ...options, top: 1 }).plans[0].rounds[0],
    afterQualifying(snapshot, team) {
      if (options.chips === false || team.chipsUsed?.includes('finalFix') || !lockedRace(snapshot)) return null;
      const advice = adviseFinalFix(snapshot, foresee.onGrid(snapshot), team);
      return advice?.play ? advice.swaps[0] : null;
    },
  };
}

/**
 * Takes the best moves for one race, by default on the `mean` model.
 * @param chips By round, the chip that he plays at its lock.
 */
export function greedyManager(
  foresee = forecaster({ model: 'mean', horizon: 1 }),
  chips: ReadonlyMap<number, Chip | null> = new Map(),
): Manager {
  return {
    atLock(snapshot, team) {
      const expected = { ...foresee.atLock(snapshot), weights: [1] };
      const [race] = expected.races;
      const chip = chips.get(race.round) ?? null;
      const position = positionOf(snapshot, race, team);
      const isFree = position.isOpening || chip === 'wildcard' || chip === 'limitless';
      const terms = {
        ...position,
        freeTransfers: isFree ? Infinity : position.freeTransfers,
        chip: chip === 'extraBoost' || chip === 'noNegative' || chip === 'limitless' ? chip : null,
      };
      return { ...bestPlans(expected, terms, 1)[0].rounds[0], chip };
    },
  };
}

/** Starts from nothing with the opening budget. Only the scoring sees the whole archive. */
export function playSeason(
  archive: Archive,
  races: readonly Race[],
  manager: Manager,
  onRound?: (done: number) => void,
): PlayedRound[] {
  const everything = snapshotAt(archive, Infinity);
  let team: Team = { drivers: [], constructors: [], freeTransfers: FREE_TRANSFERS, bank: STARTING_BUDGET };
  let held: readonly Asset[] = [];
  return races.map((race, index) => {
    onRound?.(index);
    const atLock = withDelisted(snapshotAt(archive, race.lockAt), held);
    const round = manager.atLock(atLock, team);
    team = teamAfter(team, race, round, index === 0 ? null : team.freeTransfers);
    held = marketOf(atLock).assets.filter(({ id }) => team.drivers.includes(id) || team.constructors.includes(id));
    const mayFix = index > 0 && team.saved?.chip === null;
    const onGrid = (): Snapshot => withDelisted(snapshotAt(archive, race.raceAt), held);
    const finalFix = mayFix ? (manager.afterQualifying?.(onGrid(), team) ?? null) : null;
    if (finalFix) team = teamAfterFinalFix(team, race);
    const entered = { ...round, chip: team.saved?.chip ?? null };
    const points = scoreTeam(entered, outcomesOf(everything, race), finalFix);
    return { ...entered, budget: round.bank + sumBy(held, ({ price }) => price), finalFix, points };
  });
}

/** An asset that the market has dropped can still be sold, at its last price. */
function withDelisted(snapshot: Snapshot, held: readonly Asset[]): Snapshot {
  const market = marketOf(snapshot);
  const gone = held.filter(({ id }) => !market.assets.some((asset) => asset.id === id));
  const assets = [...market.assets, ...gone.map((asset) => ({ ...asset, active: false }))];
  return { ...snapshot, market: { ...market, assets } };
}
