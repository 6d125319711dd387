import { bonusPoints } from '../../rules/scoring.ts';
import { AT, type Line } from '../store/record.ts';

// What the feeds leave out between a final whistle and the game's check of the gameweek.

const FULL_TIME = 90;
const ICT_COLUMNS = [AT.influence, AT.creativity, AT.threat, AT.ict_index];

/** Whether these lines of a match were taken after it ended: somebody always plays all of it. */
export function reachFullTime(lines: readonly Line[]): boolean {
  return lines.some((line) => (line[AT.minutes] ?? 0) >= FULL_TIME);
}

/** Adds the bonus that BPS earns, to the lines of a match whose points have none yet. */
export function withBonusFromBps(lines: readonly Line[]): Line[] {
  const earned = bonusPoints(lines.map((line) => (line[AT.minutes] ? (line[AT.bps] ?? 0) : -Infinity)));
  return lines.map((line, index) => {
    const bonus = line[AT.minutes] && line[AT.bps] ? earned[index] : 0;
    return line.with(AT.bonus, bonus).with(AT.total_points, (line[AT.total_points] ?? 0) + bonus);
  });
}

/** Influence, creativity and threat are 0 for everyone until the game has worked them out. That means unknown. */
export function withoutBlankIct(lines: readonly Line[]): readonly Line[] {
  if (lines.some((line) => ICT_COLUMNS.some((at) => line[at]))) return lines;
  return lines.map((line) => line.map((value, at) => (line[AT.minutes] && ICT_COLUMNS.includes(at) ? null : value)));
}
