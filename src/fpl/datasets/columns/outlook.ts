import { lookUp, range } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { type Column, float, int, PERCENT, text } from '../definition.ts';
import { comingWeeks, currentGameweek, type SeasonFacts } from '../season-facts.ts';
import type { ExpectedPlayer } from '../week-forecast.ts';
import { type SideForecast, sideForecasts } from './fixtures.ts';
import type { PlayerRow } from './players.ts';
import { GAMEWEEK_RANGE } from './seasons.ts';

const [, LAST_GAMEWEEK] = GAMEWEEK_RANGE;
const HALFWAY = LAST_GAMEWEEK / 2;
/** Far beyond the best season that any player has had. */
const SPAN_RANGE = [-50, 1000] as const;
const COMPLETENESS = ['Low', 'Medium', 'High'];

/** A player's coming gameweeks side by side. The columns are the same all season, so past gameweeks' are empty. */
export function outlookColumns(season: SeasonFacts): Column<PlayerRow>[] {
  const coming = comingWeeks(season);
  const spans = {
    'Next GW': { words: 'the next gameweek', gameweeks: coming.slice(0, 1) },
    'Next 8 GWs': { words: 'the next 8 gameweeks', gameweeks: coming.slice(0, 8) },
    'GWs To Half': {
      words: `the rest of this half of the season, which ends with gameweek ${HALFWAY} or ${LAST_GAMEWEEK}`,
      gameweeks: coming.filter((gameweek) => coming[0] > HALFWAY || gameweek <= HALFWAY),
    },
    'GWs To End': { words: 'the rest of the season', gameweeks: coming },
  };
  const pointsOver = (name: string, words: string, gameweeks: readonly number[]): Column<PlayerRow> =>
    float(`Expected Points ${name}`, `His forecast points in ${words}.`, (row) => pointsIn(row, gameweeks), {
      range: SPAN_RANGE,
    });
  const strengthOver = (name: string, words: string, gameweeks: readonly number[]): Column<PlayerRow> =>
    float(`Rel. Fixture Strength ${name}`, `The mean of his club's Rel. Fixture Strength in ${words}.`, (row) => {
      const matches = clubMatches(row, gameweeks);
      return matches.length > 0 ? sumBy(matches, ({ overall }) => overall) / matches.length : null;
    });
  const completeness = (row: PlayerRow): number | undefined => expectedIn(row, coming[0])?.completeness;

  return [
    ...(['Next GW', 'GWs To Half', 'GWs To End'] as const).map((name) =>
      pointsOver(name, spans[name].words, spans[name].gameweeks),
    ),
    ...range(2, LAST_GAMEWEEK).map((count) =>
      pointsOver(`Next ${count} GWs`, `the next ${count} gameweeks, or as many as are left`, coming.slice(0, count)),
    ),
    ...range(1, LAST_GAMEWEEK).map((gameweek) =>
      pointsOver(
        `GW ${gameweek}`,
        `gameweek ${gameweek}, until its deadline`,
        coming.filter((each) => each === gameweek),
      ),
    ),
    int('Current Game Week', 'The gameweek of the last deadline that has passed.', () => currentGameweek(season)),
    ...Object.entries(spans).flatMap(([name, { words, gameweeks }]): Column<PlayerRow>[] => [
      int(name, `How many matches his club has in ${words}.`, (row) => clubMatches(row, gameweeks).length),
      strengthOver(name, words, gameweeks),
    ]),
    strengthOver('Finished GWs', 'the finished gameweeks', [...season.finished]),
    ...(['Next GW', 'Next 8 GWs'] as const).map((name) =>
      text<PlayerRow>(`Fixtures ${name}`, `His opponents in ${spans[name].words}, each home (H) or away (A).`, (row) =>
        opponentsIn(row, spans[name].gameweeks),
      ),
    ),
    float(
      'Stats Completeness Percent',
      'How much of the forecast rests on his own matches, and not on what is usual for players like him.',
      (row) => mapped(completeness(row), (share) => share * 100),
      { range: PERCENT },
    ),
    text('Stats Completeness', 'The same in thirds: Low, Medium or High.', (row) =>
      mapped(completeness(row), (share) => COMPLETENESS[Math.min(2, Math.floor(share * COMPLETENESS.length))]),
    ),
  ];
}

function expectedIn({ season, player }: PlayerRow, gameweek: number): ExpectedPlayer | undefined {
  return season.weeks.get(gameweek)?.players.get(player.id);
}

function pointsIn(row: PlayerRow, gameweeks: readonly number[]): number | null {
  return expectedIn(row, gameweeks[0]) ? sumBy(gameweeks, (gameweek) => expectedIn(row, gameweek)?.points ?? 0) : null;
}

function clubMatches({ season, club }: PlayerRow, gameweeks: readonly number[]): SideForecast[] {
  return gameweeks.flatMap(
    (gameweek) => mapped(season.weeks.get(gameweek), (week) => sideForecasts(week, club.id)) ?? [],
  );
}

/** `CHE (H), blank, LIV (A) + EVE (H)`. */
function opponentsIn(row: PlayerRow, gameweeks: readonly number[]): string | null {
  const named = ({ opponentId, home }: SideForecast): string =>
    `${lookUp(row.season.clubs, opponentId).shortName} (${home ? 'H' : 'A'})`;
  return gameweeks.map((gameweek) => clubMatches(row, [gameweek]).map(named).join(' + ') || 'blank').join(', ') || null;
}

function mapped<From, To>(value: From | undefined, change: (value: From) => To): To | undefined {
  return value === undefined ? undefined : change(value);
}
