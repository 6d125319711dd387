import { lookUp } from '../../../collections.ts';
import { scheduleValue } from '../schedule.ts';
import { squadConstraints } from '../squad-constraints.ts';
import { type ChipSchedule, type TransferRules, transferRules } from '../transfer-rules.ts';
import type { Market } from './tables.ts';

/**
 * The weeks under one schedule of chips. A period is a run of weeks through which the squad cannot change. Through a
 * free hit the squad is held, and does not play.
 */
export interface Calendar {
  readonly chips: ChipSchedule;
  readonly weekRules: readonly TransferRules[];
  readonly periodCount: number;
  /** By period: its first week. The number of weeks follows the last. */
  readonly firstWeek: Int32Array;
  /** By week. */
  readonly periodOf: Int32Array;
  /** The first period that may have transfers: 1 if the first week is closed or a free hit, else 0. */
  readonly firstOpen: number;
  /** By period: the sum of its weeks' weights. */
  readonly weight: Float64Array;
  /** What the controls demand. */
  readonly pins: readonly Pin[];
  readonly scheduleValue: number;
}

/** A player who is in one period's squad, or is not, and must stay so. */
export interface Pin {
  readonly period: number;
  readonly player: number;
  readonly owned: boolean;
}

/** A plan as the search holds it. Line-ups, hits, the bank and the free hits' squads follow from it. */
export interface Solution {
  readonly calendar: Calendar;
  /** By period and slot. */
  readonly squads: Int32Array;
  /** The objective, less a prohibitive penalty for any overspending, transfer too many or clubmate too many. */
  readonly value: number;
  readonly legal: boolean;
}

/** Undefined if the controls contradict each other or the team under these chips. */
export function calendarOf({ problem, indexOf, start }: Market, chips: ChipSchedule): Calendar | undefined {
  const constraints = squadConstraints(problem, chips)?.filter(({ week }) => chips[week] !== 'fh');
  if (!constraints) return undefined;
  const weekRules = transferRules(problem, chips);
  const isOpen = (week: number): boolean => !weekRules[week].closed && chips[week] !== 'fh';
  const firstWeek = [];
  const periodOf = new Int32Array(chips.length);
  const weight = new Float64Array(chips.length);
  for (let week = 0; week < chips.length; week++) {
    if (week === 0 || isOpen(week)) firstWeek.push(week);
    periodOf[week] = firstWeek.length - 1;
    weight[periodOf[week]] += weekRules[week].weight;
  }
  const firstOpen = isOpen(0) ? 0 : 1;
  const pins = constraints.map(({ week, id, owned }) => ({
    period: periodOf[week],
    player: lookUp(indexOf, id),
    owned,
  }));
  const isImpossible = ({ period, player, owned }: Pin): boolean =>
    (period < firstOpen && start.includes(player) !== owned) ||
    (owned && pins.some((other) => !other.owned && other.player === player && other.period === period));
  if (pins.some(isImpossible)) return undefined;
  return {
    chips,
    weekRules,
    periodCount: firstWeek.length,
    firstWeek: new Int32Array([...firstWeek, chips.length]),
    periodOf,
    firstOpen,
    weight,
    pins,
    // To the engine -0 is a fraction and 0 is not. A later change from one to the other would recompile the inner loops.
    scheduleValue: scheduleValue(problem, chips) || -0,
  };
}

/** The squad that a solution holds in a week. */
export function squadIn({ calendar, squads }: Solution, week: number): Int32Array {
  const slotCount = squads.length / calendar.periodCount;
  const row = calendar.periodOf[week] * slotCount;
  return squads.subarray(row, row + slotCount);
}
