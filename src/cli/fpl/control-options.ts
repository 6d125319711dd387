import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../errors.ts';
import { LONGEST_HORIZON } from '../../fpl/advice/advise.ts';
import { readProjections } from '../../fpl/forecast/projections/file.ts';
import type { ProjectionOptions } from '../../fpl/forecast/projections/mix.ts';
import {
  type Booking,
  type ChipWeeks,
  CONTROL_RANGES,
  type Controls,
  parseChip,
  parseGameweeks,
} from '../../fpl/plan/controls/schema.ts';
import { readSettingsFile } from '../../fpl/plan/controls/settings-file.ts';
import { DEFAULT_AVERSION, DEFAULT_PLAN_COUNT, riskOf } from '../../fpl/plan/controls/weights.ts';
import { DEFAULT_SETTINGS } from '../../fpl/plan/problem.ts';
import { RISK_MEASURES } from '../../fpl/plan/types.ts';
import { CHIPS } from '../../fpl/rules/types.ts';
import { printableLine } from '../../io/printable.ts';
import { decimal, wholeNumber } from '../arguments.ts';
import type { Command } from '../context.ts';

export interface ControlFlags extends Omit<Controls, 'forceChips' | 'allowChips' | 'forbidChips'> {
  readonly settings?: string;
  /** The controls of that file, once `applySettingsFile` has read it. */
  readonly fileControls?: Controls;
  readonly forceChip?: ChipWeeks;
  readonly allowChip?: ChipWeeks;
  readonly forbidChip?: ChipWeeks;
}

export interface ProjectionFlags {
  readonly projections?: string;
  readonly projectionsWeight?: number;
}

/** The options that say what a plan must and must not do. */
export function addLimitOptions(command: Command): Command {
  return command
    .hook('preAction', () => applySettingsFile(command))
    .option(
      '--settings <file>',
      "the controls below as JSON, or open-fpl-solver's settings; an option replaces its key",
    )
    .option('--lock <players>', 'have them in every week; names or ids, parted by commas', addNames)
    .option('--ban <players>', 'have them in no week', addNames)
    .option('--buy <player[@week]>', 'book a purchase, this week unless one is given; repeatable', addBooking)
    .option('--sell <player[@week]>', 'book a sale; repeatable', addBooking)
    .option('--force-chip <chip=week>', 'play wc, fh, bb or tc then; repeatable', addForcedChip)
    .option('--allow-chip <chip=weeks>', 'play it only then, if at all, such as bb=24-26; repeatable', addChipWeeks)
    .option('--forbid-chip <chip[=weeks]>', 'do not play it then, or ever; "all" is every chip', addChipWeeks)
    .option('--hold <weeks>', 'make no transfers in these gameweeks, such as 16,18-19', addGameweeks)
    .option(
      '--top <n>',
      `how many different moves to show (default: ${DEFAULT_PLAN_COUNT})`,
      wholeNumber(...CONTROL_RANGES.top),
    );
}

/** Reads `--settings`. Its team and horizon stand in for the options that were not typed. */
async function applySettingsFile(command: Command): Promise<void> {
  const typed = command.optsWithGlobals<{ settings?: string; team?: string; horizon?: number; demo?: boolean }>();
  const path = typed.settings;
  if (path === undefined) return;
  const { controls, horizon, teamId, ignored } = await readSettingsFile(path);
  const set = (name: string, value: unknown): unknown => command.setOptionValueWithSource(name, value, 'config');
  set('fileControls', controls);
  if (horizon !== undefined && typed.horizon === undefined) {
    if (horizon > LONGEST_HORIZON) {
      throw new InputError(path, `a horizon of ${horizon} is too far to plan`, `Give ${LONGEST_HORIZON} or fewer.`);
    }
    set('horizon', horizon);
  }
  const hasTeam = typed.team !== undefined || command.args.length > 0 || typed.demo;
  if (teamId !== undefined && !hasTeam) set('team', String(teamId));
  if (ignored.length > 0) {
    const note = `${path}: ${ignored.join(', ')} ${ignored.length === 1 ? 'has' : 'have'} no effect here.`;
    command.configureOutput().writeErr?.(`${printableLine(note)}\n`);
  }
}

/** The options that weigh one plan against another. */
export function addWeightOptions(command: Command): Command {
  const { maxHitsPerWeek, decay, bankValuePerMillion } = DEFAULT_SETTINGS;
  const hits = `the most paid transfers in a week (default: ${maxHitsPerWeek})`;
  const discount = `what each week counts of the one before (default: ${decay})`;
  const saved = 'what each saved free transfer is worth (default: 2 for the first, falling)';
  const banked = `what £1m in the bank is worth each week (default: ${bankValuePerMillion})`;
  return addRiskOptions(command)
    .option('--max-hits <n>', hits, wholeNumber(...CONTROL_RANGES.maxHits))
    .option('--decay <share>', discount, decimal(...CONTROL_RANGES.decay))
    .option('--transfer-value <points>', saved, decimal(...CONTROL_RANGES.transferValue))
    .option('--bank-value <points>', banked, decimal(...CONTROL_RANGES.bankValue));
}

export function addRiskOptions(command: Command): Command {
  return command
    .addOption(new Option('--risk <measure>', 'prefer steadier players, by this measure').choices(RISK_MEASURES))
    .option(
      '--aversion <points>',
      `points given up per unit of risk (default: ${DEFAULT_AVERSION.variance} for variance, ${DEFAULT_AVERSION.downside} for downside)`,
      decimal(...CONTROL_RANGES.aversion),
    );
}

export function addProjectionOptions(command: Command): Command {
  return command
    .option('--projections <file>', "your own projections, as CSV in FPL Review's or Mikkel Tokvam's layout")
    .option('--projections-weight <share>', 'their share of a mix with ours (default: 1, alone)', decimal(0, 1));
}

/** The settings file with the options on top. Call it before the store is opened, so that bad input changes nothing. */
export async function readControlFlags(flags: ControlFlags): Promise<Controls> {
  const { lock, ban, buy, sell, hold, maxHits, decay, transferValue, bankValue, risk, aversion, top } = flags;
  const chips = { forceChips: flags.forceChip, allowChips: flags.allowChip, forbidChips: flags.forbidChip };
  const typed = { lock, ban, buy, sell, ...chips, hold, maxHits, decay, transferValue, bankValue, risk, aversion, top };
  const controls: Controls = {
    ...flags.fileControls,
    // An option also replaces the keys that would overrule it.
    ...(transferValue !== undefined && { transferValues: undefined }),
    ...(flags.allowChip && { keepChips: flags.fileControls?.keepChips?.filter((chip) => !flags.allowChip?.[chip]) }),
    ...Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== undefined)),
  };
  riskOf(controls);
  return controls;
}

export async function readProjectionFlags(flags: ProjectionFlags): Promise<ProjectionOptions> {
  const { projections, projectionsWeight } = flags;
  if (projections !== undefined) return { projections: await readProjections(projections), projectionsWeight };
  if (projectionsWeight === undefined) return {};
  throw new InputError('projectionsWeight', 'there are no projections to weigh', 'Add --projections FILE.');
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').filter((name) => name.trim() !== '');
  if (names.length === 0) throw new InvalidArgumentError('Give a name or an id.');
  return [...earlier, ...names];
}

function addBooking(text: string, earlier: readonly Booking[] = []): Booking[] {
  const [players, ...when] = text.split('@');
  const weeks = when.length === 0 ? [undefined] : parseGameweeks(when.join('@'));
  if (weeks?.length !== 1)
    throw new InvalidArgumentError('Give a name or an id, and one gameweek if not this: 430@16.');
  return [...earlier, ...addNames(players).map((player) => ({ player, gameweek: weeks[0] }))];
}

function addGameweeks(text: string, earlier: readonly number[] = []): number[] {
  const weeks = parseGameweeks(text);
  if (!weeks) throw new InvalidArgumentError('Give gameweeks from 1 to 38, such as 16 or 16,18-19.');
  return [...earlier, ...weeks];
}

function addForcedChip(text: string, earlier: ChipWeeks = {}): ChipWeeks {
  if (/^[^=@]+[=@]\s*(gw)?\d+\s*$/i.test(text)) return addChipWeeks(text, earlier);
  throw new InvalidArgumentError('Give a chip and one gameweek: bb=16.');
}

function addChipWeeks(text: string, earlier: ChipWeeks = {}): ChipWeeks {
  const [name, ...weeks] = text.split(/[=@]/);
  const chips = CHIPS.filter((chip) => name.trim().toLowerCase() === 'all' || chip === parseChip(name));
  if (chips.length === 0) throw new InvalidArgumentError(`Give a chip: ${CHIPS.join(', ')} or all.`);
  const added = chips.map((chip) => [chip, addGameweeks(weeks.length > 0 ? weeks.join('=') : 'all', earlier[chip])]);
  return { ...earlier, ...Object.fromEntries(added) };
}
