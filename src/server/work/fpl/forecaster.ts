import { comingGameweeks } from '../../../fpl/data/calendar.ts';
import type { Fixture, Snapshot } from '../../../fpl/data/snapshot.ts';
import { assembleForecast, type Forecaster } from '../../../fpl/forecast/assemble.ts';
import { matchModel } from '../../../fpl/forecast/match/model.ts';
import type { Forecast } from '../../../fpl/forecast/types.ts';
import type { Edits } from '../../shapes/settings.ts';

export type Reforecast = (horizon: number, minutes: Edits['minutes']) => Forecast;

/**
 * Gives what the library's `forecast` gives, but plays each match out only once. A player's minutes change nothing
 * outside his club's matches, so an edit plays only those again.
 */
export function reforecaster(snapshot: Snapshot, seed: number | undefined): Reforecast {
  const plain = matchModel(snapshot, { seed });
  return (horizon, minutes) => {
    const edited = minutes.length > 0 ? matchModel(snapshot, { seed, minutes }) : plain;
    const clubs = new Set(minutes.map(({ player }) => snapshot.players.find(({ id }) => id === player)?.clubId));
    const modelOf = ({ homeClubId, awayClubId }: Fixture): Forecaster =>
      clubs.has(homeClubId) || clubs.has(awayClubId) ? edited : plain;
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
