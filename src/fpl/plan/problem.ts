import { indexBy, lookUp } from '../../collections.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { isBuyable } from '../team/moves.ts';
import type { Team } from '../team/types.ts';
import type { Candidate, PlanSettings, Problem } from './types.ts';

/** The weights that open FPL planners commonly use. They have not been fitted to replays. */
export const DEFAULT_SETTINGS: PlanSettings = {
  decay: 0.9,
  benchWeights: { gk: 0.03, outfield: [0.21, 0.06, 0.002] },
  viceWeight: 0.1,
  transferPenalty: 0.2,
  bankValuePerMillion: 0.08,
  freeTransferStateValue: [1.5, 3, 5, 6.6, 7.9, 9],
  // The search picks the players whose forecasts err upwards, so a second hit pays less than it seems to.
  maxHitsPerWeek: 1,
  noTransferGameweeks: [],
};

/** A transfer late in the horizon would be judged on a week or two, and the free transfer that it spends not at all. */
const CLOSED_LAST_WEEKS = 2;

/** The problem of a real team over a forecast's gameweeks. */
export function teamProblem(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  overrides: Partial<PlanSettings> = {},
): Problem {
  const { gameweeks } = forecast;
  const settings = { ...DEFAULT_SETTINGS, ...horizonSettings(snapshot, gameweeks), ...overrides };
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const players = snapshot.players
    .filter((player) => isBuyable(player) || team.squad.some((held) => held.id === player.id))
    .map(({ id, name, position, clubId, price }): Candidate => {
      const weeks = lookUp(forecast.players, id).gameweeks.slice(0, gameweeks.length);
      const measure = settings.risk?.measure;
      const risk = measure && weeks.map((week) => week[measure]);
      const club = lookUp(clubs, clubId).shortName;
      return { id, name, position, club, price, points: weeks.map(({ mean }) => mean), risk };
    });
  const forcedChips = team.activeChip ? { [gameweeks[0]]: team.activeChip } : {};
  return { gameweeks, players, team, rules: snapshot.rules, settings, forcedChips };
}

function horizonSettings(snapshot: Snapshot, gameweeks: readonly number[]): Partial<PlanSettings> {
  // Once the season's end is in sight, nothing lies beyond the horizon to save transfers or money for.
  if (gameweeks.at(-1) === snapshot.gameweeks.at(-1)?.id) return { freeTransferStateValue: [], bankValuePerMillion: 0 };
  return { noTransferGameweeks: gameweeks.slice(Math.max(2, gameweeks.length - CLOSED_LAST_WEEKS)) };
}
