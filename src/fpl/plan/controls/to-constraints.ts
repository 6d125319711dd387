import { range } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { findPlayer } from '../../data/find.ts';
import type { Player, Snapshot } from '../../data/snapshot.ts';
import { CHIP_NAMES } from '../../rules/chips.ts';
import { CHIPS, type Chip, type ChipWindow } from '../../rules/types.ts';
import { holdIn, type ManagerConstraint } from '../constraints.ts';
import type { Problem } from '../types.ts';
import type { Booking, Controls, PlayerName } from './schema.ts';

/** The players whom the controls would have in the squad. */
export function wantedPlayers(snapshot: Snapshot, { lock = [], lockIn = [], buy = [] }: Controls): number[] {
  return [
    ...lock.map((name) => findPlayer(snapshot, name, 'lock').id),
    ...lockIn.map(({ player }) => findPlayer(snapshot, player, 'lockIn').id),
    ...buy.map(({ player }) => findPlayer(snapshot, player, 'buy').id),
  ];
}

/**
 * The controls one by one, with their players found. `problem` is the team's without them.
 * @throws {InputError} for a name that is not one player's, or a gameweek that the plan does not reach.
 */
export function constraintsOf(snapshot: Snapshot, problem: Problem, controls: Controls): ManagerConstraint[] {
  const { lock = [], ban = [], buy = [], sell = [], hold = [], lockIn = [], banIn = [], maxTotalHits } = controls;
  const { gameweeks, players } = problem;
  const inMarket = ({ id }: Player): boolean => players.some((candidate) => candidate.id === id);
  const find = (name: PlayerName, control: string): Player => {
    const player = findPlayer(snapshot, name, control);
    if (inMarket(player)) return player;
    throw new InputError(control, `${player.name} has left his club or may not play for it`, 'Leave him out.');
  };
  const book = (control: 'buy' | 'sell', { player, gameweek = gameweeks[0] }: Booking): ManagerConstraint => {
    const { id, name } = find(player, control);
    if (!gameweeks.includes(gameweek)) throw outOfReach(control, gameweek, gameweeks);
    const direction = control === 'buy' ? 'in' : 'out';
    return { label: `${control} ${name} in GW${gameweek}`, booked: { gameweek, id, direction } };
  };
  const inOneWeek = (control: 'lock' | 'ban', { player, gameweek = gameweeks[0] }: Booking): ManagerConstraint => {
    const { id, name } = find(player, `${control}In`);
    if (!gameweeks.includes(gameweek)) throw outOfReach(`${control}In`, gameweek, gameweeks);
    return { label: `${control} ${name} in GW${gameweek}`, pinned: { gameweek, id, owned: control === 'lock' } };
  };
  // A ban on a player who cannot be bought anyway is no error.
  const matters = (name: PlayerName, control: string): boolean => inMarket(findPlayer(snapshot, name, control));
  const locked = lock.map((name) => find(name, 'lock'));
  const banned = ban.map((name) => findPlayer(snapshot, name, 'ban')).filter(inMarket);
  return [
    ...locked.map(({ id, name }) => ({ label: `lock ${name}`, locked: id })),
    ...banned.map(({ id, name }) => ({ label: `ban ${name}`, banned: id })),
    ...lockIn.map((booking) => inOneWeek('lock', booking)),
    ...banIn.filter(({ player }) => matters(player, 'banIn')).map((booking) => inOneWeek('ban', booking)),
    ...buy.map((booking) => book('buy', booking)),
    ...sell.map((booking) => book('sell', booking)),
    ...CHIPS.flatMap((chip) => chipConstraints(chip, problem, controls)),
    ...hold.filter((gameweek) => gameweek >= gameweeks[0]).map(holdIn),
    ...(maxTotalHits === undefined ? [] : [{ label: `a limit of ${maxTotalHits} on hits in all`, maxTotalHits }]),
  ];
}

function chipConstraints(chip: Chip, { gameweeks, team }: Problem, controls: Controls): ManagerConstraint[] {
  const name = CHIP_NAMES[chip];
  const forced = controls.forceChips?.[chip] ?? [];
  const allowed = controls.allowChips?.[chip];
  const forbidden = controls.forbidChips?.[chip];
  const windows = team.chips.filter((window) => window.chip === chip);
  const weeksOf = ({ firstGameweek, lastGameweek }: ChipWindow): number[] => range(firstGameweek, lastGameweek);
  const open = windows.flatMap(weeksOf).filter((week) => week >= gameweeks[0]);
  // What is active cannot be taken back, so only a forced chip can conflict with it.
  const active = team.activeChip === chip ? [gameweeks[0]] : [];
  const bar = (label: string, weeks: readonly number[]): ManagerConstraint => ({
    label,
    barred: { chips: [chip], gameweeks: weeks.filter((week) => !active.includes(week)) },
  });
  const force = (gameweek: number, label: string): ManagerConstraint => {
    if (gameweek < gameweeks[0]) throw outOfReach('forceChips', gameweek, gameweeks);
    // One that is forced beyond the horizon has to be kept until then.
    const own = windows.map(weeksOf).find((weeks) => weeks.includes(gameweek)) ?? [];
    const others = gameweeks.includes(gameweek) ? [] : own.filter((week) => week !== gameweek);
    return { ...bar(label, others), forced: { chip, gameweek } };
  };
  const unallowed = open.filter((week) => !allowed?.includes(week));
  const required = controls.requireChips?.[chip] ?? [];
  const unasked = gameweeks.filter((week) => !forced.includes(week) && !required.includes(week));
  const never = open.every((week) => forbidden?.includes(week));
  return [
    ...active.map((gameweek) => force(gameweek, `the ${name} that is already active`)),
    ...forced.map((gameweek) => force(gameweek, `play the ${name} in GW${gameweek}`)),
    ...(allowed ? [bar(`allow the ${name} only in ${weekRanges(allowed)}`, unallowed)] : []),
    ...(controls.keepChips?.includes(chip) ? [bar(`keep the ${name}`, unasked)] : []),
    ...(required.length > 0 ? [bar(`play the ${name} in one of ${weekRanges(required)}`, unasked)] : []),
    ...(forbidden ? [bar(`forbid the ${name}${never ? '' : ` in ${weekRanges(forbidden)}`}`, forbidden)] : []),
  ];
}

/** `GW16-18, 20`. */
function weekRanges(gameweeks: readonly number[]): string {
  const weeks = [...new Set(gameweeks)].sort((one, other) => one - other);
  const ends = weeks.filter((week) => !weeks.includes(week + 1));
  const starts = weeks.filter((week) => !weeks.includes(week - 1));
  return `GW${starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(', ')}`;
}

function outOfReach(control: string, gameweek: number, gameweeks: readonly number[]): InputError {
  const [first] = gameweeks;
  if (gameweek < first) {
    return new InputError(control, `the deadline of gameweek ${gameweek} has passed`, `Give ${first} or later.`);
  }
  const problem = `the plan ends at gameweek ${gameweeks.at(-1)}, before ${gameweek}`;
  return new InputError(control, problem, 'Give an earlier one, or a longer `horizon`.');
}
