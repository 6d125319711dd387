// What a manager has done since the last deadline, which the public record does not show until the next.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { counted, listed, pounds } from '../../format.ts';
import { describeIssue, firstIssue } from '../../io/validation.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { CHIP_NAMES, canPlayChip, isTransferChip } from '../rules/chips.ts';
import { hitsTaken, isUnlimited, type TransferWeek } from '../rules/transfers.ts';
import { CHIPS, type Chip, type Rules } from '../rules/types.ts';
import { checkAffordable, type PricedTransfer, trade, transferNames } from './moves.ts';
import { type Corrections, type NamedTransfer, savedTransfers, type Team } from './types.ts';

/** A wildcard that is rebuilt several times stays far below this. */
const MOST_MADE = 200;
/** No squad has been worth a fraction of £500m. */
const MOST_MONEY = 5000;

const player = z.union([z.int().positive(), z.string().trim().min(1)], 'expected a name or an id');
const money = z.int('expected tenths of a million').min(0).max(MOST_MONEY);

const transfersSchema = z
  .array(z.object({ out: player, in: player, soldFor: money.optional(), boughtFor: money.optional() }))
  .max(MOST_MADE)
  .readonly();

export const correctionsSchema = z.object({
  made: transfersSchema.optional(),
  freeTransfers: z.int().min(0).optional(),
  bank: money.optional(),
  activeChip: z.enum(CHIPS).optional(),
});

/** The corrections among some options. @throws {InputError} for one of the wrong shape. */
export function checkCorrections(options: Corrections): Corrections {
  const checked = correctionsSchema.safeParse(options);
  if (checked.success) return checked.data;
  const { path, problem } = firstIssue(checked.error);
  throw new InputError(path, problem, "Give, say, { made: [{ out: 'Saka', in: 'Palmer' }], bank: 15 }.");
}

/** @throws {InputError} unless these are a list of transfers. */
export function checkTransfers(given: readonly NamedTransfer[], field: string): readonly NamedTransfer[] {
  const checked = transfersSchema.safeParse(given);
  if (checked.success) return checked.data;
  throw new InputError(field, describeIssue(checked.error), "Give, say, [{ out: 'Saka', in: 'Palmer' }].");
}

export function correctsAnything({ made = [], freeTransfers, bank, activeChip }: Corrections): boolean {
  return made.length > 0 || (freeTransfers ?? bank ?? activeChip) !== undefined;
}

/**
 * The team as it stands after the manager's corrections, before the deadline of `gameweek`.
 * @throws {InputError} for a correction that the game's rules rule out.
 */
export function correctTeam(team: Team, snapshot: Snapshot, gameweek: number, given: Corrections): Team {
  const corrections = checkCorrections(given);
  if (!correctsAnything(corrections)) return team;
  const { rules } = snapshot;
  const { made = [], freeTransfers, bank } = corrections;
  if (corrections.activeChip) checkChip(team, corrections.activeChip, gameweek);
  if (freeTransfers !== undefined) checkFreeTransfers(freeTransfers, rules);
  const traded = trade(team, snapshot, made, 'made');
  if (bank === undefined) checkAffordable(traded, team, 'made', 'If prices have moved since, give your `bank` too.');

  const activeChip = corrections.activeChip ?? team.activeChip;
  const week = transferWeek({ ...team, activeChip }, gameweek, made.length);
  const corrected: Team = {
    ...team,
    ...transfersAfter(team, week, rules, freeTransfers),
    squad: traded.squad,
    bank: bank ?? traded.bank,
    activeChip,
    ...(activeChip === 'fh' && { squadReturns: traded.transfers.length === 0 && hasReturningSquad(team) }),
  };
  const hit = (corrected.spent?.hitPoints ?? 0) - (team.spent?.hitPoints ?? 0);
  const assumptions = [
    `As you say, ${listed(statements(corrections, traded.transfers))}.`,
    hit > 0 && `That took a ${hit}-point hit, which is paid already and is in no plan's points.`,
    corrected.squadReturns === false && team.activeChip !== 'fh' && 'Only the week of the free hit is planned.',
  ];
  return { ...corrected, assumptions: [...assumptions.filter((each) => each !== false), ...team.assumptions] };
}

/**
 * Corrections with more transfers, or a chip, added. The transfers keep today's prices, so that they stay right when
 * prices move. A stated bank or count of free transfers follows them.
 * @param team As it stands with `earlier` applied.
 */
export function withMoreDone(
  earlier: Corrections,
  { team, snapshot, gameweek }: { readonly team: Team; readonly snapshot: Snapshot; readonly gameweek: number },
  more: Pick<Corrections, 'made' | 'activeChip'>,
): Corrections {
  const after = correctTeam(team, snapshot, gameweek, more);
  const { transfers } = trade(team, snapshot, more.made ?? [], 'made');
  const gained = sumBy(transfers, ({ soldFor, boughtFor }) => soldFor - boughtFor);
  return {
    made: [...(earlier.made ?? []), ...transfers.map(byIds)],
    freeTransfers: earlier.freeTransfers === undefined ? undefined : after.freeTransfers,
    bank: earlier.bank === undefined ? undefined : earlier.bank + gained,
    activeChip: more.activeChip ?? earlier.activeChip,
  };
}

/** The corrections with their transfers by id and at the prices of today, unless they name others. */
export function withPricesFixed(corrections: Corrections, team: Team, snapshot: Snapshot): Corrections {
  return { ...corrections, made: trade(team, snapshot, corrections.made ?? [], 'made').transfers.map(byIds) };
}

function byIds(transfer: PricedTransfer): Required<NamedTransfer> {
  return { ...transfer, out: transfer.out.id, in: transfer.in.id };
}

/** The coming week of a team that makes this many transfers. */
export function transferWeek(team: Team, gameweek: number, transfers: number): TransferWeek {
  const { activeChip: chip, freeTransfers, beforeFirstDeadline: first } = team;
  return { gameweek, chip, freeTransfers, transfers, first };
}

/** @throws {InputError} unless the team can have this chip on for `gameweek`. */
function checkChip(team: Team, chip: Chip, gameweek: number): void {
  const problem = whyNotPlayable(team, chip, gameweek);
  if (problem) throw new InputError('activeChip', problem, 'Give another chip, or none.');
}

function whyNotPlayable(team: Team, chip: Chip, gameweek: number): string | undefined {
  const { activeChip, previousChip, chips, beforeFirstDeadline } = team;
  const name = CHIP_NAMES[chip];
  if (activeChip && activeChip !== chip && isTransferChip(activeChip)) {
    return `the ${CHIP_NAMES[activeChip]} is already active, and cannot be cancelled`;
  }
  if (beforeFirstDeadline && isTransferChip(chip))
    return `transfers are unlimited before a first deadline, so there is no ${name}`;
  if (!canPlayChip({ chip, gameweek }, chips, [])) return `the team has no ${name} left for gameweek ${gameweek}`;
  return chip === 'fh' && previousChip === 'fh' ? 'a free hit cannot follow a free hit' : undefined;
}

function checkFreeTransfers(count: number, { maxFreeTransfers }: Rules): void {
  if (count <= maxFreeTransfers) return;
  throw new InputError('freeTransfers', `no team can hold ${count} free transfers`, `Give 0 to ${maxFreeTransfers}.`);
}

/** Whether the squad is still that of the last deadline, which is the one that returns after a free hit. */
function hasReturningSquad({ squadReturns, activeChip, spent }: Team): boolean {
  return squadReturns ?? (activeChip !== 'fh' && !spent);
}

/** @param stated The free transfers that the manager says are left. If there are any, he has taken no hit. */
function transfersAfter(
  team: Team,
  week: TransferWeek,
  rules: Rules,
  stated: number | undefined,
): Pick<Team, 'freeTransfers' | 'spent'> {
  if (isUnlimited(week, rules)) return { freeTransfers: stated ?? savedTransfers(team), spent: undefined };
  const used = stated ? week.transfers : Math.min(week.transfers, team.freeTransfers);
  const freeTransfers = stated ?? team.freeTransfers - used;
  const spent = {
    freeTransfers: Math.min(used + (team.spent?.freeTransfers ?? 0), rules.maxFreeTransfers - freeTransfers),
    hitPoints: stated ? 0 : hitsTaken(week, rules) * rules.hitCost + (team.spent?.hitPoints ?? 0),
  };
  return { freeTransfers, spent: spent.freeTransfers + spent.hitPoints > 0 ? spent : undefined };
}

function statements({ freeTransfers, bank, activeChip }: Corrections, made: readonly PricedTransfer[]): string[] {
  return [
    activeChip !== undefined && `your ${CHIP_NAMES[activeChip]} is active`,
    made.length > 0 && `you have made ${transferNames(made)}`,
    freeTransfers !== undefined && `you have ${counted(freeTransfers, 'free transfer')} left`,
    bank !== undefined && `your bank is ${pounds(bank)}`,
  ].filter((statement) => statement !== false);
}
