// The plan as a linear program. A player has a variable for each spell, which says that he is owned and counts him as a
// starter, and one for each role that changes this: an armband or a seat on the bench. As prices stand still, one row
// a spell keeps the budget. Free transfers flow through a network of states, so they need no big constants.

import { range } from '../../../collections.ts';
import type { Block, Column, Row } from '../../../math/highs-linear.ts';
import { sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { covers } from '../schedule.ts';
import { freeAfter } from '../terms.ts';
import { type Layout, ROW, roleWorth, TENTH, type TeamChip } from './layout.ts';

/** One way through a week: so many transfers, from so many free ones. */
export interface Arc extends Column {
  readonly week: number;
  readonly transfers: number;
}

/** The price of breaking a shared row by one. It keeps the program solvable while it lacks the players that it needs. */
export const PENALTY = 1e5;

const TOTAL_HITS = 'total hits';

export const ownedKey = (player: number, spell: number): string => `owned ${player} ${spell}`;
export const chipKey = (chip: TeamChip, week: number): string => `${chip} ${week}`;

/** The rows that tie the players together, with the bench boosts and triple captains. */
export function sharedBlock(layout: Layout): Block {
  const { market, spells, teamChips } = layout;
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
  const elastic = spells.flatMap(({ weeks, counted }, spell): Row[] => [
    ...POSITIONS.map((name, position) => exactly(ROW.squad(spell, position), rules.squad[name])),
    { key: ROW.budget(spell), most: market.wealth * TENTH },
    ...(counted ? [{ key: ROW.transfers(spell), most: 0 }] : []),
    ...range(0, market.clubCount - 1).map((club) => ({ key: ROW.club(spell, club), most: rules.maxPerClub })),
    ...weeks.flatMap(weekRows),
  ]);
  const breaches = elastic.flatMap(({ key, least }) =>
    (least === undefined ? [-1] : [-1, 1]).map(
      (sign): Column => ({ key: `breach ${key} ${sign}`, gain: -PENALTY, most: market.wealth, entries: [[key, sign]] }),
    ),
  );
  const chipColumn = (chip: TeamChip, week: number): Column => ({
    key: chipKey(chip, week),
    gain: layout.chips[week] ? 0 : -sumBy(keptChipValues, (kept) => kept.value * +covers(kept, chip, gameweeks[week])),
    entries: [
      [`chip ${week}`, 1],
      [`window ${team.chips.findIndex((window) => covers(window, chip, gameweeks[week]))}`, 1],
      ...chipEntries(chip, week, seats),
    ],
  });
  const once = [...teamChips.map((_, week) => `chip ${week}`), ...team.chips.map((_, index) => `window ${index}`)];
  return {
    rows: [...elastic, ...once.map((key) => ({ key, most: 1 }))],
    columns: [...breaches, ...teamChips.flatMap((chips, week) => chips.map((chip) => chipColumn(chip, week)))],
  };
}

/** The network of free transfers. A state also says whether a club that has too many may still keep them. */
export function transferBlock({
  market,
  terms,
  spells,
  crowded,
}: Layout): Block & { readonly columns: readonly Arc[] } {
  const { rules, settings, team } = market.problem;
  const rows: Row[] = settings.maxTotalHits === undefined ? [] : [{ key: TOTAL_HITS, most: settings.maxTotalHits }];
  const columns: Arc[] = [];
  const keyOf = (week: number, free: number, idle: boolean): string => `free ${week} ${free} ${idle}`;
  let states = [{ free: team.freeTransfers, idle: crowded.size > 0 }];
  for (const [week, own] of terms.entries()) {
    const spell = spells.findIndex(({ first }) => first === week);
    const reached = new Map<string, (typeof states)[number]>();
    for (const { free, idle } of states) {
      const from = keyOf(week, free, idle);
      rows.push({ key: from, least: Number(week === 0), most: Number(week === 0) });
      const most = Math.min(market.slotCount, rules.maxTransfers, free + settings.maxHitsPerWeek);
      const unlimited = idle || own.carry === 'keepIfIdle' ? [0, market.slotCount] : [market.slotCount];
      for (const transfers of own.closed || own.chip === 'fh' ? [0] : own.unlimited ? unlimited : range(0, most)) {
        const next = { free: freeAfter(own, free, transfers), idle: idle && transfers === 0 };
        const to = keyOf(week + 1, next.free, next.idle);
        reached.set(to, next);
        const hits = own.unlimited ? 0 : Math.max(0, transfers - free);
        const charges = settings.transferPenalty * transfers + rules.hitCost * hits;
        const saved = (own.weight - (terms[week + 1]?.weight ?? 0)) * market.freeValue[free];
        const excused = next.idle
          ? [...crowded].map(([club, excess]) => [ROW.club(spell, club), -excess] as const)
          : [];
        columns.push({
          ...{ key: `${from} ${transfers}`, week, transfers, gain: saved - (own.unlimited ? 0 : own.weight * charges) },
          entries: [[from, 1], [to, -1], [ROW.transfers(spell), -transfers], [TOTAL_HITS, hits], ...excused],
        });
      }
    }
    states = [...reached.values()];
  }
  return { rows, columns };
}

/** All that the program needs to consider one more player. */
export function playerBlock({ market, terms, spells, roles }: Layout, player: number): Block {
  const { playerCount, worth, price, club, heldBit, discount, problem } = market;
  const position = POSITIONS.indexOf(problem.players[player].position);
  const saving = discount[heldBit[player]];
  const rows: Row[] = [];
  const columns: Column[] = [];
  const link = (key: string): string => {
    rows.push({ key, most: 0 });
    return key;
  };
  for (const [spell, { weeks, counted, interest }] of spells.entries()) {
    const entries: [string, number][] = [
      [ROW.squad(spell, position), 1],
      [ROW.budget(spell), price[player] * TENTH],
      [ROW.club(spell, club[player]), 1],
      [`arrival ${player} ${spell + 1}`, -1],
    ];
    if (spell === 0 && !heldBit[player]) entries.push([ROW.transfers(0), 1]);
    if (spell > 0 && counted) {
      const arrival = link(`arrival ${player} ${spell}`);
      entries.push([arrival, 1]);
      columns.push({
        key: arrival,
        gain: 0,
        entries: [
          [arrival, -1],
          [ROW.transfers(spell), 1],
        ],
      });
    }
    if (saving > 0) {
      // For as long as he has never been sold, he ties up only his selling price.
      const kept = link(`kept ${player} ${spell}`);
      entries.push([kept, -1]);
      const chain = spell > 0 ? [[link(`still ${player} ${spell}`), 1] as const] : [];
      columns.push({
        key: kept,
        gain: interest * saving,
        entries: [[kept, 1], ...chain, [`still ${player} ${spell + 1}`, -1], [ROW.budget(spell), -saving * TENTH]],
      });
    }
    for (const week of weeks) {
      const oneRole = link(`role ${player} ${week}`);
      entries.push([oneRole, -1]);
      for (const role of roles[week][position]) {
        const gain = terms[week].weight * roleWorth(market, week * playerCount + player, role);
        const counts = [oneRole, ...role.rows].map((row) => [row, 1] as const);
        columns.push({ key: `${role.rows[0]} ${player}`, gain, entries: counts });
      }
    }
    const starting = sumBy(weeks, (week) => terms[week].weight * worth[week * playerCount + player]);
    columns.push({ key: ownedKey(player, spell), gain: starting - interest * price[player], entries });
  }
  return { rows, columns };
}

function chipEntries(chip: TeamChip, week: number, seats: readonly number[]): Column['entries'] {
  if (chip === 'tc')
    return [
      [ROW.captain(week), 1],
      [ROW.triple(week), -1],
    ];
  return [
    ...seats.map((seat) => [ROW.seat(week, seat), 1] as const),
    [ROW.boosted(week, true), -1],
    [ROW.boosted(week, false), 1 - seats.length],
  ];
}
