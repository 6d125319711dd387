import { PitchwallError } from '../../../errors.ts';
import { dollars } from '../../../format.ts';
import { seededRandom } from '../../../math/random.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Asset, Market } from '../../data/archive.ts';
import type { PlannedRound } from '../../plan/types.ts';
import { STARTING_BUDGET, TEAM_SIZE } from '../../rules/seasons.ts';
import type { AssetKind } from '../../rules/types.ts';
import type { Manager } from './managers.ts';

/** A real first team spends nearly all of its budget. In tenths of a million. */
const MOST_BANK = 50;
/** About one random team in ten fits. */
const MOST_TRIES = 2000;

/** A first round's team, drawn evenly from those that spend nearly all of the budget. Its dearest driver has the 2x. */
export function drawStart({ assets, round }: Market, seed: number, start: number): PlannedRound {
  const random = seededRandom(seed, start);
  const draw = (wanted: AssetKind): Asset[] =>
    assets
      .filter(({ kind, active }) => kind === wanted && active)
      .map((asset) => ({ asset, place: random() }))
      .sort((one, other) => one.place - other.place)
      .slice(0, TEAM_SIZE[wanted])
      .map(({ asset }) => asset)
      .sort((one, other) => other.price - one.price);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const [drivers, constructors] = [draw('driver'), draw('constructor')];
    const bank = STARTING_BUDGET - sumBy([...drivers, ...constructors], ({ price }) => price);
    if (bank < 0 || bank > MOST_BANK) continue;
    return {
      round,
      chip: null,
      drivers: drivers.map(({ id }) => id),
      constructors: constructors.map(({ id }) => id),
      boost: drivers[0].id,
      extraBoost: null,
      transfers: 0,
      in: [],
      out: [],
      penalty: 0,
      bank,
      expectedPoints: 0,
    };
  }
  throw new PitchwallError(
    `Round ${round}'s prices give no starting team near ${dollars(STARTING_BUDGET)}. Run "pitchwall f1 check".`,
  );
}

/** The manager who is handed this first round. Changes before it would be free, and would make all starts the same. */
export function startingWith(first: PlannedRound, manager: Manager): Manager {
  return {
    ...manager,
    atLock: (snapshot, team) => (team.drivers.length === 0 ? first : manager.atLock(snapshot, team)),
  };
}
