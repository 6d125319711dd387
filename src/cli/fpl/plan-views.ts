import type { Advice } from '../../fpl/advise.ts';
import type { Plan, PlanWeek } from '../../fpl/plan/types.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { describeSpan } from '../../time.ts';
import { type Column, localTime, pounds, section, table } from '../format.ts';
import type { Listing, Roster } from './roster.ts';

export function deadlineLine({ gameweek, snapshot }: Advice): string {
  return `  Deadline: ${localTime(gameweek.deadline)}, in ${describeSpan(gameweek.deadline - snapshot.asOf)}`;
}

/** `GW15`, or `GW15-22`. */
export function span(gameweeks: readonly number[]): string {
  return gameweeks.length === 1 ? `GW${gameweeks[0]}` : `GW${gameweeks[0]}-${gameweeks.at(-1)}`;
}

export const PLAYER_COLUMNS: readonly Column<Listing>[] = [
  { title: 'Pos', cell: ({ position }) => position },
  { title: 'Player', cell: ({ name, status }) => (status === 'a' ? name : `${name} !`) },
  { title: 'Club', cell: ({ club }) => club },
];

/** The first week's eleven, armbands and bench. */
export function lineupSection({ forecast }: Advice, { weeks: [week] }: Plan, roster: Roster): string {
  const starters = week.lineup.map(roster);
  const formation = ['DEF', 'MID', 'FWD'].map((line) => starters.filter(({ position }) => position === line).length);
  const chip = week.chip ? `, with the ${CHIP_NAMES[week.chip]}` : '';
  const later: Column<Listing> = {
    title: span(forecast.gameweeks),
    cell: ({ weeks }) => sumBy(weeks, ({ mean }) => mean).toFixed(1),
  };
  return section(
    `Line-up for gameweek ${week.gameweek}: ${formation.join('-')}, ${week.expectedPoints.toFixed(1)} expected points${chip}`,
    table(
      [...starters, ...week.bench.map(roster)],
      [
        { title: '', cell: ({ id }) => placeOf(id, week), align: 'left' },
        ...PLAYER_COLUMNS,
        { title: 'Price', cell: ({ price }) => pounds(price) },
        { title: 'Opponents', cell: ({ opponents }) => opponents[0] },
        { title: `GW${week.gameweek}`, cell: ({ weeks }) => weeks[0].mean.toFixed(1) },
        ...(forecast.gameweeks.length > 1 ? [later] : []),
      ],
    ),
  );
}

/** The game's news of those players who are flagged. */
export function flagsSection(ids: readonly number[], roster: Roster): string | false {
  const flagged = [...new Set(ids)].map(roster).filter(({ status }) => status !== 'a');
  const lines = flagged.map(({ name, club, news }) => `  ! ${name} (${club}): ${news || 'flagged, with no news'}`);
  return lines.length > 0 && section('Flags', ...lines);
}

/** What the figures rest on. */
export function notes({ snapshot: { rules }, team }: Advice): string[] {
  const borrowed = `The rules of ${rules.season} are taken from the game's feed and, for the rest, from ${rules.borrowedFrom}.`;
  return [...team.assumptions, ...(rules.borrowedFrom ? [borrowed] : [])];
}

/** The JSON that advice and a squad have in common. `players` names every id in it. */
export function plansJson(advice: Advice, roster: Roster): object {
  const { snapshot, gameweek, forecast, team, plans } = advice;
  const ids = new Set([
    ...team.squad.map(({ id }) => id),
    ...plans.flatMap(({ weeks }) => weeks.flatMap(({ squad }) => squad)),
  ]);
  const players = [...ids].map(roster).map(({ id, name, position, club, price, status, news, weeks }) => {
    return { id, name, position, club, price, status, news, expectedPoints: weeks.map(({ mean }) => round(mean, 3)) };
  });
  const deadline = new Date(gameweek.deadline).toISOString();
  return { season: snapshot.season, gameweek: gameweek.id, deadline, model: forecast.model, plans, players };
}

/** One record for each plan, week and player, those sold included. */
export function planRecords({ plans }: Advice, roster: Roster): object[] {
  return plans.flatMap(({ weeks }, rank) =>
    weeks.flatMap((week, index) =>
      [...week.lineup, ...week.bench, ...week.out]
        .map(roster)
        .map(({ id, name, position, club, price, weeks: points }) => ({
          ...{ plan: rank + 1, gameweek: week.gameweek, chip: week.chip ?? '', id, name, position, club, price },
          transfer: week.in.includes(id) ? 'in' : week.out.includes(id) ? 'out' : '',
          role: week.out.includes(id) ? '' : placeOf(id, week).toLowerCase() || 'starter',
          expected_points: round(points[index].mean, 3),
        })),
    ),
  );
}

function placeOf(id: number, { captain, vice, bench }: PlanWeek): string {
  if (bench.includes(id)) return id === bench[0] ? 'Sub GK' : `Sub ${bench.indexOf(id)}`;
  return id === captain ? 'Captain' : id === vice ? 'Vice' : '';
}
