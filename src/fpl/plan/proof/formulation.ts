// The plan as an integer program, once its wildcards and free hits are placed. It maximises objective.ts.
// A period s is a run of weeks t through which the squad cannot change; p is a player.
//
//   owned[p,s]     he is in the squad, and counts as a starter
//   role[p,t,r]    he is captain, vice or on a seat of the bench instead        Σ_r role ≤ owned
//   arrival[p,s]   he is bought                                                 arrival ≥ owned[s] − owned[s−1]
//   kept[p,s]      he was never sold, so ties up only his selling price         kept ≤ owned, kept[s] ≤ kept[s−1]
//   chip[c,t]      a bench boost or triple captain is played                    one a week, each once in its window
//   arc[t,f,n]     n transfers are made from f free ones                        a unit flow, which needs no big M
//
// Each period has a full squad, the limit for a club, Σ arrival ≤ Σ n × arc, and cost ≤ bank + selling value (prices
// stand still). Each week has one player in each role, and a legal formation.

import { range } from '../../../collections.ts';
import type { Block, Column, Row } from '../../../math/highs-linear.ts';
import { sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { covers, creditOf } from '../schedule.ts';
import { freeAfter } from '../transfer-rules.ts';
import { type Layout, ROW, roleWorth, TENTH, type TeamChip } from './layout.ts';

/** One way through a week: so many transfers, from so many free ones. */
export interface Arc extends Column {
  readonly week: number;
  readonly transfers: number;
}

/** The cost of a unit of slack in a shared row. It keeps the program solvable while it lacks the players that it needs. */
export const PENALTY = 1e5;

const TOTAL_HITS = 'total hits';

export const ownedKey = (player: number, period: number): string => `owned ${player} ${period}`;
export const chipKey = (chip: TeamChip, week: number): string => `${chip} ${week}`;

/** The rows that tie the players together, with the bench boosts and triple captains. */
export function sharedBlock(layout: Layout): Block {
  const { market, periods, teamChips } = layout;
  const { rules, team, gameweeks, keptChipValues = [] } = market.problem;
  const seats = range(0, market.slotCount - rules.lineupSize - 1);
  const exactly = (key: string, count: number): Row => ({ key, least: count, most: count });
  const weekRows = (week: number): Row[] => [
    exactly(ROW.captain(week), 1),
    exactly(ROW.vice(week), 1),
    ...seats.map((seat) => exactly(ROW.seat(week, seat), 1)),
    ...[...market.spare].flatMap((most, position) =>
      position > 0 && most < seats.length - 1 ? [{ key: ROW.benched(week, position), most }] : [],
    ),
    ...(teamChips[week].includes('tc') ? [exactly(ROW.triple(week), 0)] : []),
    ...(teamChips[week].includes('bb') ? [true, false].map((keeper) => exactly(ROW.boosted(week, keeper), 0)) : []),
  ];
  const elastic = periods.flatMap(({ weeks, counted }, period): Row[] => [
    ...POSITIONS.map((name, position) => exactly(ROW.squad(period, position), rules.squad[name])),
    { key: ROW.budget(period), most: market.wealth * TENTH },
    ...(counted ? [{ key: ROW.transfers(period), most: 0 }] : []),
    ...range(0, market.clubCount - 1).map((club) => ({ key: ROW.club(period, club), most: rules.maxPerClub })),
    ...weeks.flatMap(weekRows),
  ]);
  const slacks = elastic.flatMap(({ key, least }) =>
    (least === undefined ? [-1] : [-1, 1]).map(
      (sign): Column => ({ key: `slack ${key} ${sign}`, gain: -PENALTY, most: market.wealth, entries: [[key, sign]] }),
    ),
  );
  const keptWorth = (chip: TeamChip, week: number): number =>
    sumBy(keptChipValues, (kept) => (covers(kept, chip, gameweeks[week]) ? kept.value : 0));
  const chipColumn = (chip: TeamChip, week: number): Column => ({
    key: chipKey(chip, week),
    gain: layout.chips[week] ? 0 : creditOf(market.problem, chip, week) - keptWorth(chip, week),
    entries: [
      [`chip ${week}`, 1],
      [`window ${team.chips.findIndex((window) => covers(window, chip, gameweeks[week]))}`, 1],
      ...chipEntries(chip, week, seats),
    ],
  });
  const once = [...teamChips.map((_, week) => `chip ${week}`), ...team.chips.map((_, index) => `window ${index}`)];
  return {
    rows: [...elastic, ...once.map((key) => ({ key, most: 1 }))],
    columns: [...slacks, ...teamChips.flatMap((chips, week) => chips.map((chip) => chipColumn(chip, week)))],
  };
}

/** The network of free transfers. A state also says whether a club that has too many may still keep them. */
export function transferBlock(layout: Layout): Block & { readonly columns: readonly Arc[] } {
  const { market, weekRules, periods, crowded } = layout;
  const { rules, settings, team } = market.problem;
  const rows: Row[] = settings.maxTotalHits === undefined ? [] : [{ key: TOTAL_HITS, most: settings.maxTotalHits }];
  const columns: Arc[] = [];
  const keyOf = (week: number, free: number, idle: boolean): string => `free ${week} ${free} ${idle}`;
  let states = [{ free: team.freeTransfers, idle: crowded.size > 0 }];
  for (const [week, own] of weekRules.entries()) {
    const period = periods.findIndex(({ first }) => first === week);
    const reached = new Map<string, (typeof states)[number]>();
    for (const { free, idle } of states) {
      const from = keyOf(week, free, idle);
      rows.push({ key: from, least: Number(week === 0), most: Number(week === 0) });
      const most = Math.min(market.slotCount, rules.maxTransfers, free + settings.maxHitsPerWeek);
      const unlimited = idle || own.carry === 'keepIfIdle' ? [0, market.slotCount] : [market.slotCount];
      const counts = own.unlimited ? unlimited : range(0, most);
      for (const transfers of own.closed || own.chip === 'fh' ? [0] : counts) {
        const next = { free: freeAfter(own, free, transfers), idle: idle && transfers === 0 };
        const to = keyOf(week + 1, next.free, next.idle);
        reached.set(to, next);
        const hits = own.unlimited ? 0 : Math.max(0, transfers - free);
        const charges = settings.transferPenalty * transfers + rules.hitCost * hits;
        const saved = (own.weight - (weekRules[week + 1]?.weight ?? 0)) * market.freeValue[free];
        const excused = next.idle
          ? [...crowded].map(([club, excess]) => [ROW.club(period, club), -excess] as const)
          : [];
        columns.push({
          ...{ key: `${from} ${transfers}`, week, transfers, gain: saved - (own.unlimited ? 0 : own.weight * charges) },
          entries: [[from, 1], [to, -1], [ROW.transfers(period), -transfers], [TOTAL_HITS, hits], ...excused],
        });
      }
    }
    states = [...reached.values()];
  }
  return { rows, columns };
}

/** All that the program needs to consider one more player. */
export function playerBlock({ market, weekRules, periods, roles }: Layout, player: number): Block {
  const { playerCount, worth, price, club, heldBit, discount, problem } = market;
  const position = POSITIONS.indexOf(problem.players[player].position);
  const saving = discount[heldBit[player]];
  const rows: Row[] = [];
  const columns: Column[] = [];
  const link = (key: string): string => {
    rows.push({ key, most: 0 });
    return key;
  };
  for (const [period, { weeks, counted, bankValue }] of periods.entries()) {
    const entries: [string, number][] = [
      [ROW.squad(period, position), 1],
      [ROW.budget(period), price[player] * TENTH],
      [ROW.club(period, club[player]), 1],
      [`arrival ${player} ${period + 1}`, -1],
    ];
    if (period === 0 && !heldBit[player]) entries.push([ROW.transfers(0), 1]);
    if (period > 0 && counted) {
      const arrival = link(`arrival ${player} ${period}`);
      entries.push([arrival, 1]);
      const counts = [ROW.transfers(period), 1] as const;
      columns.push({ key: arrival, gain: 0, entries: [[arrival, -1], counts] });
    }
    if (saving > 0) {
      // For as long as he has never been sold, he ties up only his selling price.
      const kept = link(`kept ${player} ${period}`);
      entries.push([kept, -1]);
      const chain = period > 0 ? [[link(`still ${player} ${period}`), 1] as const] : [];
      columns.push({
        key: kept,
        gain: bankValue * saving,
        entries: [[kept, 1], ...chain, [`still ${player} ${period + 1}`, -1], [ROW.budget(period), -saving * TENTH]],
      });
    }
    for (const week of weeks) {
      const oneRole = link(`role ${player} ${week}`);
      entries.push([oneRole, -1]);
      for (const role of roles[week][position]) {
        const gain = weekRules[week].weight * roleWorth(market, week * playerCount + player, role);
        const counts = [oneRole, ...role.rows].map((row) => [row, 1] as const);
        columns.push({ key: `${role.rows[0]} ${player}`, gain, entries: counts });
      }
    }
    const starting = sumBy(weeks, (week) => weekRules[week].weight * worth[week * playerCount + player]);
    columns.push({ key: ownedKey(player, period), gain: starting - bankValue * price[player], entries });
  }
  return { rows, columns };
}

/** A chip fills the rows of the roles that it replaces, and calls for its own roles instead. */
function chipEntries(chip: TeamChip, week: number, seats: readonly number[]): Column['entries'] {
  const replaced = chip === 'tc' ? [ROW.captain(week)] : seats.map((seat) => ROW.seat(week, seat));
  const filled = replaced.map((row) => [row, 1] as const);
  if (chip === 'tc') return [...filled, [ROW.triple(week), -1]];
  return [...filled, [ROW.boosted(week, true), -1], [ROW.boosted(week, false), 1 - seats.length]];
}
