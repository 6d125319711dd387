import { sumBy } from '../../../math/statistics.ts';
import type { Archive, Asset, Race } from '../../data/archive.ts';
import { lockedRace, marketOf, type Snapshot, snapshotAt } from '../../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../../forecast/index.ts';
import { adviseFinalFix, type Swap } from '../../plan/final-fix.ts';
import { planRaces } from '../../plan/planner.ts';
import { bestPlans } from '../../plan/plans.ts';
import { positionOf } from '../../plan/position.ts';
import { teamAfter, teamAfterFinalFix } from '../../plan/team-after.ts';
import type { PlannedRound, PlanOptions } from '../../plan/types.ts';
import { FREE_TRANSFERS, STARTING_BUDGET } from '../../rules/seasons.ts';
import type { Team } from '../../team/types.ts';
import { outcomesOf, scoreTeam } from './score.ts';

export type ManagerOptions = Omit<ForecastOptions, 'locked'> & Pick<PlanOptions, 'chips' | 'effort'>;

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

/** Follows the best plan's first round, and plans again at every lock. */
export function plannerManager(chosen: ManagerOptions, foresee = forecast): Manager {
  const options = { ...chosen, weekends: chosen.weekends ?? REPLAY_WEEKENDS };
  return {
    atLock: (snapshot, team) =>
      planRaces(snapshot, foresee(snapshot, options), team, { ...options, top: 1 }).plans[0].rounds[0],
    afterQualifying(snapshot, team) {
      if (options.chips === false || team.chipsUsed?.includes('finalFix') || !lockedRace(snapshot)) return null;
      const advice = adviseFinalFix(snapshot, foresee(snapshot, { ...options, locked: true, horizon: 1 }), team);
      return advice?.play ? advice.swaps[0] : null;
    },
  };
}

export const greedyManager: Manager = {
  atLock(snapshot, team) {
    const expected = forecast(snapshot, { model: 'mean', horizon: 1 });
    return bestPlans(expected, { ...positionOf(snapshot, expected.races[0], team), chip: null }, 1)[0].rounds[0];
  },
};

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
