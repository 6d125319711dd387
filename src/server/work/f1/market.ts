import { indexBy } from '../../../collections.ts';
import { forecastAssumptions } from '../../../f1/advice/assumptions.ts';
import type { Snapshot } from '../../../f1/data/snapshot.ts';
import { forecast } from '../../../f1/forecast/index.ts';
import { priceOutlook } from '../../../f1/forecast/prices/outlook.ts';
import type { Forecast } from '../../../f1/forecast/types.ts';
import { distributionOf } from '../../../math/distribution.ts';
import type { Market } from '../../shapes/f1.ts';
import type { Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { forecastOptions, read } from './data.ts';

const markets = new ResultCache<Market>(2);

export const market: Task<'f1/market'> = async (job) => {
  const { snapshot, serial } = await read(job);
  const options = forecastOptions(job, snapshot);
  return markets.get([serial, options], () => marketOf(snapshot, forecast(snapshot, options)));
};

export function marketOf(snapshot: Snapshot, expected: Forecast): Market {
  const constructors = expected.assets.map(({ asset }) => asset).filter(({ kind }) => kind === 'constructor');
  const outlook = priceOutlook(snapshot, expected);
  const prices = indexBy(outlook.assets, ({ asset }) => asset.id);
  const { holds, matched, moves } = outlook.fit;
  const record = moves > 0 ? `It gave ${matched} of the last ${moves} moves.` : 'No move is on record to check it.';
  return {
    season: snapshot.season,
    races: expected.races.map((race) => ({ ...race, sprint: race.sprintAt !== undefined })),
    assets: expected.assets.map(({ asset, races }) => {
      const draws = expected.draws?.[0].assets.get(asset.id);
      const price = prices.get(asset.id);
      return {
        ...asset,
        team: constructors.find((team) => team.constructorId === asset.constructorId)?.name ?? asset.constructorId,
        races,
        distribution: draws ? distributionOf(draws.points.map(Math.round)) : null,
        priceMove: price ? { expected: price.expectedChanges[0], outcomes: price.moves } : null,
      };
    }),
    notes: [
      ...forecastAssumptions(snapshot, expected),
      `${holds ? 'Price moves are forecast by a rule of points for money.' : 'No price move is forecast, as prices do not fit our rule. Plans count only on their drift this season.'} ${record}`,
    ],
  };
}
