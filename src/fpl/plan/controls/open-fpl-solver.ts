// The settings of open-fpl-solver, as our controls. docs/formats.md has the table.

import { z } from 'zod';
import { typedNumber } from '../../../io/json.ts';
import { foldKey } from '../../../io/keys.ts';
import { CHIPS, type Chip } from '../../rules/types.ts';
import {
  type Booking,
  type ChipWeeks,
  CONTROL_RANGES,
  type Controls,
  chipWeeks,
  figure,
  gameweek,
  gameweeks,
  listOf,
  player,
  transferValues,
} from './schema.ts';

const count = typedNumber.pipe(z.int().min(0));
const countUpTo = (most: number): z.ZodType<number> => count.transform((value) => Math.min(value, most));

const playerInWeek = z
  .union([player, z.tuple([player, gameweek])], 'expected an id, or [id, gameweek]')
  .transform((entry): Booking => (Array.isArray(entry) ? { player: entry[0], gameweek: entry[1] } : { player: entry }));

/** The keys that we act on, but for `horizon` and `team_id`, which are no controls. */
export const solverFields = z
  .object({
    decay_base: figure('decay'),
    ft_value: figure('transferValue'),
    ft_value_list: transferValues,
    itb_value: figure('bankValue'),
    locked: listOf(player),
    banned: listOf(player),
    locked_next_gw: listOf(playerInWeek),
    banned_next_gw: listOf(playerInWeek),
    booked_transfers: listOf(
      z.strictObject({ gw: gameweek, transfer_in: player.optional(), transfer_out: player.optional() }),
    ),
    weekly_hit_limit: countUpTo(CONTROL_RANGES.maxHits[1]),
    hit_limit: countUpTo(CONTROL_RANGES.maxTotalHits[1]),
    no_transfer_gws: gameweeks,
    use_wc: gameweeks,
    use_fh: gameweeks,
    use_bb: gameweeks,
    use_tc: gameweeks,
    chip_limits: z.object({ wc: count, fh: count, bb: count, tc: count }).partial(),
    // Not strict, as files of 2024-25 also have the assistant manager's chip.
    allowed_chip_gws: z.object(chipWeeks.shape),
    forced_chip_gws: z.object(chipWeeks.shape),
  })
  .partial();

/** How that program runs, where its data comes from, and what it prints. */
const RUN_TIME_KEYS = new Set(
  `solver solver_path secs gap verbose presolve use_cmd single_solve delete_tmp random_seed threads
  datasource data_path data_weights mikkel_data_path team_data team_json preseason override_next_gw
  xmin_lb ev_per_price_cutoff keep_top_ev_percent keep
  num_iterations iteration iteration_criteria iteration_difference iteration_target
  report_decay_base dataframe_format hide_transfers solutions_file solutions_file_player_type solve_name
  generate_binary_files binary_file_weights binary_fixture_settings`
    .split(/\s+/)
    .map(foldKey),
);
const RUN_TIME_PREFIX = /^(export|print|save)/;

export function isRunTimeKey(key: string): boolean {
  return RUN_TIME_KEYS.has(foldKey(key)) || RUN_TIME_PREFIX.test(foldKey(key));
}

/** The controls that the keys come to. Those that are not set are undefined. */
export function solverControls(file: z.infer<typeof solverFields>): Controls {
  const booked = (side: 'transfer_in' | 'transfer_out'): Booking[] | undefined =>
    file.booked_transfers?.flatMap(({ gw, [side]: id }) => (id === undefined ? [] : [{ player: id, gameweek: gw }]));
  const used = (chip: Chip): number[] | undefined => file[`use_${chip}`];
  const allowed = (chip: Chip): number[] | undefined => {
    const weeks = file.allowed_chip_gws?.[chip];
    return weeks && [...weeks, ...(used(chip) ?? []), ...(file.forced_chip_gws?.[chip] ?? [])];
  };
  return {
    decay: file.decay_base,
    transferValue: file.ft_value,
    transferValues: file.ft_value_list,
    bankValue: file.itb_value,
    lock: file.locked,
    ban: file.banned,
    lockIn: file.locked_next_gw,
    banIn: file.banned_next_gw,
    buy: booked('transfer_in'),
    sell: booked('transfer_out'),
    maxHits: file.weekly_hit_limit,
    maxTotalHits: file.hit_limit,
    hold: file.no_transfer_gws,
    forceChips: byChip(used),
    allowChips: byChip(allowed),
    requireChips: byChip((chip) => file.forced_chip_gws?.[chip]),
    keepChips: file.chip_limits && CHIPS.filter((chip) => file.chip_limits?.[chip] === 0),
  };
}

function byChip(weeksOf: (chip: Chip) => readonly number[] | undefined): ChipWeeks | undefined {
  const chips = CHIPS.filter((chip) => weeksOf(chip) !== undefined);
  return chips.length > 0 ? Object.fromEntries(chips.map((chip) => [chip, weeksOf(chip)])) : undefined;
}
