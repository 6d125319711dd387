import { groupBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import { collapseToGameweeks } from '../doubles.ts';

/** What the form models average, in the order of `FormWeek.measures`. */
export const MEASURES = [
  'points',
  'minutes',
  'played',
  'playedHour',
  'expectedGoals',
  'expectedAssists',
  'bps',
  'influence',
  'creativity',
  'threat',
  'bonus',
  'saves',
] as const;
export type Measure = (typeof MEASURES)[number];

/** A player's gameweek, per fixture, so that a double does not pass for a great match. */
export interface FormWeek extends Readonly<Record<Measure, number>> {
  readonly measures: readonly number[];
  /** He missed it while flagged. That says nothing of his form, and availability is applied apart. */
  readonly excused: boolean;
}

export interface PlayerForm {
  readonly player: Player;
  /** Oldest first. */
  readonly weeks: readonly FormWeek[];
  /** Those for which he was not excused. */
  readonly availableWeeks: readonly FormWeek[];
}

/** A season's worth. */
const FIXTURES_KEPT = 38;
const MATCH_MINUTES = 90;
/** Rough stand-ins for seasons without xG and xA, for each point of the game's threat and creativity. */
const GOALS_PER_THREAT = 0.01;
const ASSISTS_PER_CREATIVITY = 0.006;

export function formReader({ history }: Snapshot): (player: Player) => PlayerForm {
  const histories = groupBy(history, (row) => row.playerCode);
  return (player) => {
    const rows = withUsualIct(histories.get(player.code)?.slice(-FIXTURES_KEPT) ?? []);
    const weeks: FormWeek[] = [];
    for (let first = 0, end = 1; end <= rows.length; end++) {
      if (rows[end]?.gameweek === rows[first].gameweek && rows[end].season === rows[first].season) continue;
      weeks.push(end - first === 1 ? singleWeek(rows[first]) : toWeek(rows.slice(first, end)));
      first = end;
    }
    return { player, weeks, availableWeeks: weeks.filter((week) => !week.excused) };
  };
}

/** Where influence, creativity and threat are not out yet, his usual rates a minute stand in for them. */
function withUsualIct(rows: readonly PlayerFixture[]): readonly PlayerFixture[] {
  if (!rows.some((row) => row.ictPending)) return rows;
  const known = rows.filter((row) => !row.ictPending);
  const knownMinutes = sumBy(known, (row) => row.minutes);
  return rows.map((row) => {
    if (!row.ictPending) return row;
    const usual = (measure: 'influence' | 'creativity' | 'threat'): number =>
      (row.minutes * sumBy(known, (each) => each[measure])) / Math.max(MATCH_MINUTES, knownMinutes);
    return { ...row, influence: usual('influence'), creativity: usual('creativity'), threat: usual('threat') };
  });
}

/** Each measure's average, in which a week counts `kept` times as much as the one after. Zeros without a week. */
export function movingAverages(weeks: readonly FormWeek[], kept: number): number[] {
  const totals = MEASURES.map(() => 0);
  let weight = 0;
  for (const { measures } of weeks) {
    weight = weight * kept + 1;
    for (let index = 0; index < totals.length; index++) totals[index] = totals[index] * kept + measures[index];
  }
  return totals.map((total) => (weight === 0 ? 0 : total / weight));
}

/** Snapshots share their rows, so a backtest converts each one once. */
const singleWeeks = new WeakMap<PlayerFixture, FormWeek>();

function singleWeek(row: PlayerFixture): FormWeek {
  if (!singleWeeks.has(row)) singleWeeks.set(row, toWeek([row]));
  return singleWeeks.get(row) as FormWeek;
}

function toWeek(rows: readonly PlayerFixture[]): FormWeek {
  const week = rows.length === 1 ? undefined : collapseToGameweeks(rows)[0];
  const { points, minutes, bps, bonus, saves } = week?.perFixture ?? rows[0];
  const rates = week ?? rows[0];
  const { influence, creativity, threat } = rates;
  const share = (least: number): number => rows.filter((row) => row.minutes >= least).length / rows.length;
  const expectedGoals = rates.expectedGoals ?? threat * GOALS_PER_THREAT;
  const expectedAssists = rates.expectedAssists ?? creativity * ASSISTS_PER_CREATIVITY;
  const counts = { points, minutes, played: share(1), playedHour: share(60), bps, bonus, saves };
  const values = Object.assign(counts, { expectedGoals, expectedAssists, influence, creativity, threat });
  const excused = minutes === 0 && rows.some(({ flag }) => flag !== null && flag.status !== 'a');
  return Object.assign(values, { measures: MEASURES.map((measure) => values[measure]), excused });
}
