import { atomically } from '../../../io/database.ts';
import type { Season } from '../../rules/types.ts';
import type { Store } from './store.ts';

/** Where a model's forecast for a past deadline is kept. One under another key is out of date. */
export interface ForecastLabel {
  readonly season: Season;
  readonly gameweek: number;
  readonly model: string;
  readonly key: string;
}

export interface KeptForecasts {
  load(label: ForecastLabel): Promise<string | undefined>;
  save(label: ForecastLabel, body: string): Promise<void>;
}

export function keptForecasts(store: Store): KeptForecasts {
  return {
    async load(label) {
      const matching = store.selectFrom('fpl_forecasts').where((row) => row.and({ ...label }));
      return (await matching.select('body').executeTakeFirst())?.body;
    },
    async save(label, body) {
      const row = { ...label, body };
      await atomically(store, (writer) => writer.replaceInto('fpl_forecasts').values(row).execute());
    },
  };
}
