// What a team is worth in each race of the horizon: its points under each chip, and what its price moves will buy.
import { indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Asset } from '../data/archive.ts';
import { autopilotGain, drawsOf, finalFixValuer } from '../forecast/draws.ts';
import type { AssetForecast, Forecast } from '../forecast/types.ts';
import type { Chip } from '../rules/types.ts';
import type { Position } from './types.ts';

/** A team's ids in ascending order. */
export type Lineup = readonly number[];

/** All that the search needs to know. */
export interface Problem extends Position {
  readonly forecast: Forecast;
  /** By asset id, the expected move after each race. Assets that it lacks stay as they are. */
  readonly priceChanges: ReadonlyMap<number, readonly number[]>;
  /** By race, the points that a tenth of a million gained after it brings in the rest of the season. */
  readonly moneyWorth: readonly number[];
  /** The season's races beyond the horizon. */
  readonly racesAfter: number;
}

export interface Fielded {
  readonly boost: number;
  readonly extraBoost: number | null;
  readonly points: number;
}

export interface Valuer {
  readonly assetOf: (id: number) => Asset;
  /** The boosts and expected points of a team in a race. */
  readonly field: (lineup: Lineup, race: number, chip: Chip | null) => Fielded;
  /** The expected change in a team's price after a race. */
  readonly growth: (lineup: Lineup, race: number) => number;
}

/** Its gain varies far less between weekends than Autopilot's, and costs far more to work out. */
const FINAL_FIX_WEEKENDS = 250;

/** @param sample How many weekends Autopilot and Final Fix are judged on. */
export function createValuer(problem: Problem, sample: number): Valuer {
  const { forecast, budget, locks, bans, chips } = problem;
  const entries = indexBy(forecast.assets, ({ asset }) => asset.id);
  const market = forecast.assets.map(({ asset }) => asset);
  const draws = chips.includes('autopilot') ? drawsOf(forecast) : [];
  const mayBuy = ({ id, active }: Asset): boolean => active && !bans.includes(id);
  // Only a model that simulates qualifying can say what a swap after it is worth.
  const fixes = chips.includes('finalFix')
    ? forecast.draws?.map((round) => finalFixValuer(round, market, mayBuy, Math.min(sample, FINAL_FIX_WEEKENDS)))
    : undefined;

  function field(lineup: Lineup, race: number, chip: Chip | null): Fielded {
    const team = lineup.map((id) => lookUp(entries, id));
    const meanOf = ({ races }: AssetForecast): number => races[race][chip === 'noNegative' ? 'noNegativeMean' : 'mean'];
    const ranked = team
      .filter(({ asset }) => asset.kind === 'driver')
      .sort((one, other) => meanOf(other) - meanOf(one));
    const [first, second] = ranked;
    const boost = first.asset.id;
    let points = sumBy(team, meanOf) + meanOf(first);
    if (chip === 'extraBoost') {
      return { boost: second.asset.id, extraBoost: boost, points: points + meanOf(first) + meanOf(second) };
    }
    if (chip === 'autopilot') {
      const drivers = ranked.map(({ asset }) => asset.id);
      points += autopilotGain(draws[race], drivers, boost, sample);
    }
    if (chip === 'finalFix' && fixes) {
      const sellable = ranked.map(({ asset }) => asset).filter(({ id }) => !locks.includes(id));
      points += fixes[race](sellable, lineup, boost, budget - sumBy(team, ({ asset }) => asset.price));
    }
    return { boost, extraBoost: null, points };
  }

  return {
    assetOf: (id) => lookUp(entries, id).asset,
    field,
    growth: (lineup, race) => sumBy(lineup, (id) => problem.priceChanges.get(id)?.[race] ?? 0),
  };
}
