import { sumBy } from '../../math/statistics.ts';
import type { Picks, PlayedChip } from './types.ts';
import { POSITIONS, type Position, type Rules } from './types.ts';

/** What a player did in a gameweek, over all his matches. */
export interface Outcome {
  readonly position: Position;
  readonly points: number;
  /** He had minutes, or a card without any. */
  readonly played: boolean;
}

export interface GameweekScore {
  /** Before hits. */
  readonly points: number;
  /** The players who count, after automatic substitutions: all 15 under a bench boost. */
  readonly counted: readonly number[];
  /** Who wore the armband in the end; null if neither captain nor vice played. */
  readonly captain: number | null;
}

type Formation = Pick<Rules, 'lineupSize' | 'lineupMinimum'>;

/** A team's score in a finished gameweek, with automatic substitutions, the armband and the chip. */
export function scoreGameweek(
  picks: Picks,
  chip: PlayedChip | null,
  outcomeOf: (id: number) => Outcome,
  rules: Formation,
): GameweekScore {
  const counted = chip === 'bb' ? [...picks.lineup, ...picks.bench] : substitute(picks, outcomeOf, rules);
  const captain = [picks.captain, picks.vice].find((id) => outcomeOf(id).played) ?? null;
  const players = sumBy(counted, (id) => outcomeOf(id).points * (id === captain ? captainMultiplier(chip) : 1));
  const manager = picks.assistantManager === undefined ? 0 : outcomeOf(picks.assistantManager).points;
  return { points: players + manager, counted, captain };
}

export function captainMultiplier(chip: PlayedChip | null): number {
  return chip === 'tc' ? 3 : 2;
}

/** The eleven after automatic substitutions: in bench order, each who played replaces the first absentee he legally can. */
export function substitute(picks: Picks, outcomeOf: (id: number) => Outcome, rules: Formation): number[] {
  const lineup = [...picks.lineup];
  for (const reserve of picks.bench.filter((id) => outcomeOf(id).played)) {
    const positions = lineup.map((id) => outcomeOf(id).position);
    const place = lineup.findIndex(
      (id, index) => !outcomeOf(id).played && isLegalLineup(positions.with(index, outcomeOf(reserve).position), rules),
    );
    if (place >= 0) lineup[place] = reserve;
  }
  return lineup;
}

/** Eleven players, with exactly one keeper and the minimum in each other position. */
export function isLegalLineup(positions: readonly Position[], { lineupSize, lineupMinimum }: Formation): boolean {
  const count = (position: Position): number => positions.filter((own) => own === position).length;
  return (
    positions.length === lineupSize &&
    count('GKP') === lineupMinimum.GKP &&
    POSITIONS.every((position) => count(position) >= lineupMinimum[position])
  );
}

/** Whether these are the positions of a full squad. */
export function isFullSquad(positions: readonly Position[], { squad }: Pick<Rules, 'squad'>): boolean {
  return POSITIONS.every((position) => positions.filter((own) => own === position).length === squad[position]);
}
