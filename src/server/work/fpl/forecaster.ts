import { lookUp } from '../../../collections.ts';
import { comingGameweeks } from '../../../fpl/data/calendar.ts';
import type { Fixture, Snapshot } from '../../../fpl/data/snapshot.ts';
import { assembleForecast, type Forecaster } from '../../../fpl/forecast/assemble.ts';
import { onForecastClock } from '../../../fpl/forecast/clock.ts';
import { matchModel } from '../../../fpl/forecast/match/model.ts';
import type { Forecast } from '../../../fpl/forecast/types.ts';
import type { Edits } from '../../shapes/settings.ts';

export type Reforecast = (horizon: number, minutes: Edits['minutes']) => Forecast;

/**
 * Gives what the library's `forecast` gives, but seldom plays a match out twice. A player's minutes change nothing
 * outside his club's matches, so an edit plays only those again, and not those of earlier edits.
 */
export function reforecaster(known: Snapshot, seed: number | undefined): Reforecast {
  const snapshot = onForecastClock(known);
  const clubOf = new Map(snapshot.players.map(({ id, clubId }) => [id, clubId]));
  const plain = matchModel(snapshot, { seed });
  /** By fixture: the last model that was asked about it with edits, and those edits. */
  const lastEdited = new Map<number, { edits: string; model: Forecaster }>();
  return (horizon, minutes) => {
    let edited: Forecaster | undefined;
    const modelOf = ({ id, homeClubId, awayClubId }: Fixture): Forecaster => {
      const own = minutes.filter(({ player }) => [homeClubId, awayClubId].includes(lookUp(clubOf, player)));
      if (own.length === 0) return plain;
      const edits = JSON.stringify(own);
      const last = lastEdited.get(id);
      if (last?.edits === edits) return last.model;
      edited ??= matchModel(snapshot, { seed, minutes });
      lastEdited.set(id, { edits, model: edited });
      return edited;
    };
    const spliced: Forecaster = {
      match: (fixture) => modelOf(fixture).match(fixture),
      player: (player) => ({
        ...plain.player(player),
        fixture: (fixture, home) => modelOf(fixture).player(player).fixture(fixture, home),
      }),
    };
    return assembleForecast('match', spliced, snapshot, comingGameweeks(snapshot, horizon));
  };
}
