import { indexBy, lookUp } from '../../../collections.ts';
import { InputError, PitchwallError } from '../../../errors.ts';
import { priceOutlook } from '../../../fpl/advice/prices.ts';
import { fixtureGrid } from '../../../fpl/data/calendar.ts';
import type { Snapshot } from '../../../fpl/data/snapshot.ts';
import { rankPlayers } from '../../../fpl/forecast/ranking.ts';
import { gameweekDistribution, spreadOf } from '../../../fpl/forecast/spread.ts';
import type { Forecast, GameweekForecast } from '../../../fpl/forecast/types.ts';
import { POINT_SOURCES } from '../../../fpl/rules/types.ts';
import type { Team } from '../../../fpl/team/types.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Player, PlayerPage } from '../../shapes/fpl.ts';
import type { JobContext, Task } from '../job.ts';
import { outlookOf, read, withProjections } from './data.ts';
import { teamOf } from './team.ts';

const FORM_MATCHES = 12;

export const players: Task<'fpl/players'> = async (job) => {
  const outlook = await outlookOf(job);
  const team = await teamIfAny(job);
  const squad = team?.squad.map(({ id }) => id) ?? [];
  const { forecast } = withProjections(job, outlook, [...squad, ...outlook.edits.lock]);
  return { gameweeks: forecast.gameweeks, squad, players: playersOf(outlook.snapshot, forecast, team) };
};

export const prices: Task<'fpl/prices'> = async (job) => priceOutlook((await read(job)).snapshot, await teamIfAny(job));

/** A player's page shows the model's own forecast, since a projections file has no distributions or sources. */
export const player: Task<'fpl/player'> = async (job, { id }) => {
  const { snapshot, forecast } = await outlookOf(job);
  const found = playersOf(snapshot, forecast, await teamIfAny(job)).find((each) => each.id === id);
  if (!found) throw new InputError(`There is no player ${id} in ${snapshot.season}. Find him in the player table.`);
  const { completeness, gameweeks } = lookUp(forecast.players, id);
  return { player: found, completeness, weeks: gameweeks.map(weekOf), form: formOf(snapshot, id) };
};

export const fixtures: Task<'fpl/fixtures'> = async (job) => {
  const { snapshot, forecast } = await outlookOf(job);
  const { gameweeks, clubs, unscheduled } = fixtureGrid(snapshot, job.fpl.horizon);
  const expected = indexBy(forecast.matches, ({ fixtureId }) => fixtureId);
  return {
    gameweeks,
    clubs: clubs.map(({ name, shortName, gameweeks }) => ({
      name,
      shortName,
      weeks: gameweeks.map((matches) =>
        matches.map(({ fixtureId, opponent, home, difficulty }) => {
          const { homeGoals, awayGoals } = lookUp(expected, fixtureId);
          const [goalsFor, goalsAgainst] = home ? [homeGoals, awayGoals] : [awayGoals, homeGoals];
          return { club: opponent.shortName, home, difficulty, goalsFor, goalsAgainst };
        }),
      ),
    })),
    postponed: unscheduled.map(({ home, away }) => `${home.name} v ${away.name}`),
  };
};

/** Every player, the highest expected total first. Those of `team` have their selling prices. */
export function playersOf(snapshot: Snapshot, forecast: Forecast, team?: Team): Player[] {
  const holdings = indexBy(team?.squad ?? [], ({ id }) => id);
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const matches = indexBy(snapshot.fixtures, ({ id }) => id);
  return rankPlayers(snapshot, forecast).map(({ player, club, total, gameweeks, flags }) => ({
    ...player,
    ...holdings.get(player.id),
    flags,
    club: club.shortName,
    clubName: club.name,
    total,
    weeks: gameweeks.map(({ gameweek, mean, minutes, startChance, fixtures }) => ({
      gameweek,
      points: mean,
      minutes: Math.round(minutes),
      startChance,
      opponents: fixtures.map(({ fixtureId, opponentId, home }) => ({
        club: lookUp(clubs, opponentId).shortName,
        home,
        difficulty: lookUp(matches, fixtureId)[home ? 'homeDifficulty' : 'awayDifficulty'],
      })),
    })),
  }));
}

/** A team that cannot be had is the advice's to report. The table is of use without it. */
function teamIfAny(job: JobContext): Promise<Team | undefined> {
  return teamOf(job).catch((error) => (error instanceof PitchwallError ? undefined : Promise.reject(error)));
}

function weekOf(week: GameweekForecast): PlayerPage['weeks'][number] {
  const distribution = week.fixtures.length > 0 ? gameweekDistribution(week) : undefined;
  const spread = distribution && { ...spreadOf(distribution), distribution };
  return {
    gameweek: week.gameweek,
    playChance: week.playChance,
    spread: spread ? { ...spread, low: spread.quantiles.p10, high: spread.quantiles.p90 } : null,
    sources: POINT_SOURCES.map((source) => ({
      source,
      points: sumBy(week.fixtures, ({ sources }) => sources?.[source] ?? 0),
    })),
  };
}

function formOf({ players, clubs, history }: Snapshot, id: number): PlayerPage['form'] {
  const code = players.find((player) => player.id === id)?.code;
  const byCode = indexBy(clubs, (club) => club.code);
  return history
    .filter(({ playerCode }) => playerCode === code)
    .slice(-FORM_MATCHES)
    .map((row) => ({ ...row, club: byCode.get(row.opponentCode)?.shortName ?? 'Relegated' }));
}
