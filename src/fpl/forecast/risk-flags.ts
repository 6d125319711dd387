import { range } from '../../collections.ts';
import { capitalised } from '../../format.ts';
import { gameweekRanges } from '../data/calendar.ts';
import { isOnInternationalDuty, TOURNAMENT } from '../data/risks.ts';
import type { Player, Risk, Snapshot } from '../data/snapshot.ts';
import { absencesOf, CAUSES } from './absences.ts';
import type { RiskFlag } from './types.ts';

/** What may keep a player out: the absences that forecasts count, then the game's other risks, which they do not. */
export function riskFlags(player: Player, snapshot: Snapshot): RiskFlag[] {
  const next = snapshot.nextGameweek ?? Infinity;
  const absences = absencesOf(player, snapshot);
  const counted = absences.flatMap(({ kind, cause, notes, chances }) => {
    const missed = snapshot.fixtures.filter(({ id, gameweek }) => chances.has(id) && (gameweek ?? next) >= next);
    const gameweeks = [...new Set(missed.flatMap(({ gameweek }) => gameweek ?? []))].sort((one, other) => one - other);
    return missed.length > 0 ? [toFlag({ kind, notes, gameweeks, counted: true }, cause)] : [];
  });
  const isSettled = ({ kind, gameweek, lastGameweek }: Risk): boolean =>
    absences.some((absence) => absence.kind === kind) ||
    (lastGameweek ?? gameweek ?? next) < next ||
    (kind === TOURNAMENT && isOnInternationalDuty(player));
  const others = (player.risks ?? []).filter((risk) => !isSettled(risk));
  return [...counted, ...others.map(asAnnounced)];
}

function asAnnounced({ kind, notes, gameweek, lastGameweek }: Risk): RiskFlag {
  const gameweeks = gameweek === null ? [] : range(gameweek, lastGameweek ?? gameweek);
  const cause = CAUSES.get(kind) ?? capitalised(kind.replace(/[\W_]+/g, ' ').trim());
  return toFlag({ kind, notes, gameweeks, counted: false }, cause);
}

function toFlag(flag: Omit<RiskFlag, 'label'>, cause: string): RiskFlag {
  return { ...flag, label: flag.gameweeks.length > 0 ? `${cause} (${gameweekRanges(flag.gameweeks)})` : cause };
}
