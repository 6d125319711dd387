import { groupBy } from '../../collections.ts';
import { counted, fixed, percent, pounds } from '../../format.ts';
import type { Advice, SummarisedAdvice } from '../../fpl/advice/types.ts';
import { matchesSeen } from '../../fpl/data/matches-seen.ts';
import { nearFlags } from '../../fpl/forecast/near-flags.ts';
import type { Candidate, Plan, PlanWeek } from '../../fpl/plan/types.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { type Column, paragraph, section, titledTable } from '../format.ts';
import type { Listing, Roster } from './roster.ts';

/** `GW15`, or `GW15-22`. */
export function span(gameweeks: readonly number[]): string {
  return gameweeks.length === 1 ? `GW${gameweeks[0]}` : `GW${gameweeks[0]}-${gameweeks.at(-1)}`;
}

function isFlagged(player: Listing): boolean {
  return player.status !== 'a' || nearFlags(player, player.weeks).length > 0;
}

export const PLAYER_COLUMNS: readonly Column<Listing>[] = [
  { title: 'Pos', cell: ({ position }) => position },
  { title: 'Player', cell: (player) => (isFlagged(player) ? `${player.name} !` : player.name) },
  { title: 'Club', cell: ({ club }) => club },
];

/** Expected points by week, with `*` for a double and `-` for a blank. */
export function weekColumns<Row>(gameweeks: readonly number[], weeksOf: (row: Row) => Listing['weeks']): Column<Row>[] {
  const cell = ({ fixtures, mean }: Listing['weeks'][number]): string =>
    fixtures.length === 0 ? '-' : `${fixtures.length > 1 ? '*' : ''}${fixed(mean)}`;
  return gameweeks.map((id, week) => ({ title: `GW${id}`, cell: (row) => cell(weeksOf(row)[week]), align: 'right' }));
}

/** The first week's eleven, armbands and bench. */
export function lineupSection({ forecast }: Advice, { weeks: [week] }: Plan, roster: Roster): string {
  const starters = week.lineup.map(roster);
  const formation = ['DEF', 'MID', 'FWD'].map((line) => starters.filter(({ position }) => position === line).length);
  const chip = week.chip ? `, with the ${CHIP_NAMES[week.chip]}` : '';
  const later: Column<Listing> = {
    title: span(forecast.gameweeks),
    cell: ({ weeks }) => sumBy(weeks, ({ mean }) => mean).toFixed(1),
  };
  return titledTable(
    `Line-up for gameweek ${week.gameweek}: ${formation.join('-')}, ${week.expectedPoints.toFixed(1)} expected points${chip}`,
    [...week.lineup, ...week.bench].map(roster),
    [
      { title: '', cell: ({ id }) => placeOf(id, week), align: 'left' },
      ...PLAYER_COLUMNS,
      { title: 'Price', cell: ({ price }) => pounds(price) },
      { title: 'Opponents', cell: ({ opponents }) => opponents[0] },
      { title: `GW${week.gameweek}`, cell: ({ weeks }) => weeks[0].mean.toFixed(1) },
      ...(forecast.gameweeks.length > 1 ? [later] : []),
    ],
  );
}

/** The game's news of those players who are flagged, then each announced risk with everyone who runs it. */
export function flagNotes(ids: readonly number[], roster: Roster): string[] {
  const players = [...new Set(ids)].map(roster);
  const news = players
    .filter(({ status }) => status !== 'a')
    .map(({ name, club, news }) => `! ${name} (${club}): ${news || 'flagged, with no news'}`);
  const risks = players.flatMap((player) => nearFlags(player, player.weeks).map(({ label }) => ({ label, player })));
  const shared = [...groupBy(risks, ({ label }) => label)];
  return [...news, ...shared.map(([label, all]) => `! ${all.map(({ player }) => player.name).join(', ')}: ${label}`)];
}

export function flagsSection(ids: readonly number[], roster: Roster): string | false {
  const lines = flagNotes(ids, roster).map(paragraph);
  return lines.length > 0 && section('Flags', ...lines);
}

/** Whose points these are: `the match model`, or a file and its share. */
export function pointsSource({ forecast, projections }: Advice): string {
  const model = `the ${forecast.model} model`;
  if (!projections) return model;
  const { source, weight } = projections;
  return weight === 1 ? source : `a mix of ${source} (${percent(weight)}) and ${model}`;
}

/** The summary's assumptions, with every row of the user's projections that was not read as it stands. */
export function allNotes({ summary, projections }: SummarisedAdvice): string[] {
  const { otherRows = 0, respelt = [], unmatched = [] } = projections ?? {};
  const others = `  Skipped: ${counted(otherRows, 'row')} of assistant managers or unregistered players.`;
  return [
    ...summary.assumptions,
    ...(otherRows > 0 ? [others] : []),
    ...respelt.map((row) => `  Line ${row.line}, ${row.name} (${row.club}), is read as ${row.playerName}.`),
    ...unmatched.map((row) => `  Line ${row.line}, ${row.name} (${row.club}), is left out: ${row.reason}.`),
  ];
}

/** A gap smaller than this is the solver's rounding. */
const PROVEN_GAP = 1e-3;

export function isProven({ objective, bound }: Plan): boolean {
  return bound !== null && bound - objective < PROVEN_GAP;
}

/** The JSON that advice and a squad have in common. `players` names every id in it. */
export function plansJson(advice: SummarisedAdvice, roster: Roster): object {
  const { snapshot, gameweek, forecast, team, plans, projections, summary } = advice;
  const ids = new Set([
    ...team.squad.map(({ id }) => id),
    ...plans.flatMap(({ weeks }) => weeks.flatMap(({ squad }) => squad)),
    ...Object.keys(advice.players).map(Number),
  ]);
  const players = [...ids].map(roster).map(({ id, name, position, club, price, status, news, flags, weeks }) => ({
    ...{ id, name, position, club, price, status, news, flags },
    expectedPoints: weeks.map(({ mean }) => round(mean, 3)),
    expectedMinutes: weeks.map(({ minutes }) => round(minutes, 1)),
    startChances: weeks.map(({ startChance }) => (startChance === undefined ? null : round(startChance, 3))),
  }));
  const deadline = new Date(gameweek.deadline).toISOString();
  return {
    summary,
    season: snapshot.season,
    gameweek: gameweek.id,
    deadline,
    model: forecast.model,
    matchesSeen: matchesSeen(snapshot),
    projections,
    plans,
    players,
  };
}

export function moveJson({ chip, in: bought, out, captain }: PlanWeek): object {
  return { chip, in: bought, out, captain };
}

/** One record for each plan, week and player, those sold included. */
export function planRecords({ plans }: Advice, roster: Roster): object[] {
  return weekRecords(plans, (id) => ({ ...roster(id), points: roster(id).weeks.map(({ mean }) => mean) }));
}

export function weekRecords(plans: readonly Plan[], playerOf: (id: number) => Candidate): object[] {
  return plans.flatMap(({ weeks }, rank) =>
    weeks.flatMap((week, index) =>
      [...week.lineup, ...week.bench, ...week.out].map(playerOf).map(({ id, name, position, club, price, points }) => ({
        ...{ plan: rank + 1, gameweek: week.gameweek, chip: week.chip ?? '', id, name, position, club, price },
        transfer: week.in.includes(id) ? 'in' : week.out.includes(id) ? 'out' : '',
        role: week.out.includes(id) ? '' : placeOf(id, week).toLowerCase() || 'starter',
        expected_points: round(points[index], 3),
      })),
    ),
  );
}

export function placeOf(id: number, { captain, vice, bench }: PlanWeek): string {
  if (bench.includes(id)) return id === bench[0] ? 'Sub GK' : `Sub ${bench.indexOf(id)}`;
  return id === captain ? 'Captain' : id === vice ? 'Vice' : '';
}
