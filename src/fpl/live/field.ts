// Who is followed through a gameweek: all that is read once, because the deadline has fixed it.

import { InputError, PitchwallError } from '../../errors.ts';
import { counted, listed } from '../../format.ts';
import { describeSpan } from '../../time.ts';
import { teamIdOf } from '../data/arguments.ts';
import type { Entry } from '../data/entry.ts';
import type { League } from '../data/league.ts';
import { leagueIdOf } from '../data/league-reference.ts';
import type { LeagueListing, MatchDay } from '../data/match-day.ts';
import { picksFault } from '../data/picks-fault.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { type Manager, managerOf } from './team.ts';
import type { LiveHeadToHead, LiveOptions } from './types.ts';

export interface Field {
  readonly snapshot: Snapshot;
  readonly gameweek: number;
  /** A later deadline has passed, but its picks are not public yet. */
  readonly isBehind: boolean;
  readonly you?: Manager;
  readonly leagues: readonly LeagueListing[];
  readonly league?: { readonly table: League; readonly members: readonly Manager[] };
  readonly h2h?: Omit<LiveHeadToHead, 'match'> & { readonly opponent?: Manager };
  readonly warnings: readonly string[];
}

const MOST_NAMED = 5;

export async function readField(source: MatchDay, options: LiveOptions): Promise<Field> {
  if (options.team === undefined && (options.league === undefined || options.h2h !== undefined)) {
    throw new InputError('team', 'no team is given', 'Give its id, which is in the address of your Points page.');
  }
  const entry = options.team === undefined ? undefined : await source.entry(teamIdOf(options.team));
  const snapshot = await source.snapshot();
  const latest = snapshot.gameweeks.findLast(({ deadline }) => deadline < snapshot.asOf)?.id;
  if (latest === undefined) {
    const [first] = snapshot.gameweeks;
    const when = first ? `, in ${describeSpan(first.deadline - snapshot.asOf)}` : '';
    throw new PitchwallError(`The ${snapshot.season} season has not begun. Ask again after its first deadline${when}.`);
  }
  const you = entry && lastSubmitted(entry, latest, snapshot);
  const gameweek = you?.week.gameweek ?? latest;
  const leagues = (entry && (await source.leaguesOf?.(entry.id))) ?? [];
  const warnings = [
    gameweek < latest && `Your picks for gameweek ${latest} are not public yet, so this is gameweek ${gameweek}.`,
    you?.picks.assistantManager !== undefined && "Your assistant manager's points are left out.",
  ].flatMap((warning) => warning || []);

  // A league that cannot be fetched must not hide the team's own points.
  const unlessUnavailable = <T>(reading: Promise<T>): Promise<T | undefined> =>
    reading.catch((error) => {
      if (!you || error instanceof InputError || !(error instanceof PitchwallError)) throw error;
      warnings.push(error.message);
      return undefined;
    });
  const leagueId = options.league === undefined ? undefined : idAmong(leagues, 'classic', options.league);
  const h2hId = options.h2h === undefined ? undefined : idAmong(leagues, 'h2h', options.h2h);
  const table = leagueId === undefined ? undefined : await unlessUnavailable(source.league(leagueId));
  const league = table && { table, members: membersOf(table, gameweek, snapshot, you) };
  if (league) warnings.push(...leagueWarnings(league.table, league.members, gameweek));
  const h2h =
    you && h2hId !== undefined ? await unlessUnavailable(readOpponent(source, h2hId, you, snapshot)) : undefined;
  return { snapshot, gameweek, isBehind: gameweek < latest, you, leagues, league, h2h, warnings };
}

function lastSubmitted(entry: Entry, latest: number, snapshot: Snapshot): Manager {
  const week = entry.weeks.findLast(({ gameweek, picks }) => gameweek <= latest && picks);
  const manager = week && managerOf(entry, week.gameweek);
  if (!manager) {
    throw new PitchwallError(`Team ${entry.id} has no public picks yet. They come out soon after its first deadline.`);
  }
  const fault = picksFault(manager.picks, snapshot);
  if (fault) throw new PitchwallError(`Team ${entry.id} cannot be scored: ${fault}. Sync, and ask again.`);
  return manager;
}

/** The id in a number or an address, or that of the team's one league with these words in its name. */
function idAmong(leagues: readonly LeagueListing[], kind: LeagueListing['kind'], given: number | string): number {
  const [field, other] = kind === 'classic' ? ['league', 'h2h'] : ['h2h', 'league'];
  const text = String(given).trim();
  const words = text.toLowerCase();
  const own = /^[\d.-]*$/.test(text) ? [] : leagues.filter((league) => league.kind === kind);
  const exact = own.filter(({ name }) => name.toLowerCase() === words);
  const named = exact.length > 0 ? exact : own.filter(({ name }) => name.toLowerCase().includes(words));
  if (named.length === 1) return named[0].id;
  if (named.length > 1) throw new InputError(field, `"${text}" fits ${withIds(named)}`, 'Give the id.');
  if (own.length > 0 && !text.includes('/')) {
    throw new InputError(field, `none of your leagues is called "${text}"`, `Yours are ${withIds(own)}.`);
  }
  const inAddress = kind === 'h2h' && /\/leagues(?:-h2h)?\/(\d+)/.exec(text)?.[1];
  const id = leagueIdOf(inAddress || text, field);
  const kinds = leagues.filter((league) => league.id === id).map((league) => league.kind);
  if (kinds.length === 0 || kinds.includes(kind)) return id;
  throw new InputError(field, `league ${id} is of the other kind`, `Give it as \`${other}\`.`);
}

function withIds(leagues: readonly LeagueListing[]): string {
  return listed(leagues.map(({ id, name }) => `${name} (${id})`));
}

function scorable(entry: Entry, gameweek: number, snapshot: Snapshot): Manager | undefined {
  const manager = managerOf(entry, gameweek);
  return manager && !picksFault(manager.picks, snapshot) ? manager : undefined;
}

function membersOf({ members }: League, gameweek: number, snapshot: Snapshot, you?: Manager): Manager[] {
  return members.flatMap((member) => {
    const entry = member.id === you?.entry.id ? { ...you.entry, name: member.name } : member;
    return scorable(entry, gameweek, snapshot) ?? [];
  });
}

function leagueWarnings(table: League, scored: readonly Manager[], gameweek: number): string[] {
  const ids = new Set(scored.map(({ entry }) => entry.id));
  const missing = table.members.filter(({ id }) => !ids.has(id)).map(({ name }) => name);
  const more = missing.length > MOST_NAMED ? [`${missing.length - MOST_NAMED} more`] : [];
  const names = listed([...missing.slice(0, MOST_NAMED), ...more]);
  return [
    missing.length > 0 && `Left out of ${table.name}, without picks for gameweek ${gameweek}: ${names}.`,
    table.newEntries?.length && `${table.name} has ${counted(table.newEntries.length, 'new team')}, not yet ranked.`,
    table.truncated && `Only the top ${table.members.length} of ${table.name} are followed.`,
    gameweek < table.firstGameweek && `${table.name} counts points from gameweek ${table.firstGameweek}.`,
    table.warning,
  ].flatMap((warning) => warning || []);
}

async function readOpponent(source: MatchDay, id: number, you: Manager, snapshot: Snapshot): Promise<Field['h2h']> {
  if (!source.pairing) throw new InputError('h2h', 'this source has no head-to-head leagues', 'Leave it out.');
  const { gameweek } = you.week;
  const { name, opponent: team } = await source.pairing(id, you.entry.id, gameweek);
  if (team === null) return { id, name, note: `Team ${you.entry.id} has no match in it in gameweek ${gameweek}.` };
  if (team === 'average') return { id, name, note: "You meet the gameweek's average score, which is not simulated." };
  const entry = await source.entry(team.id).catch((error) => {
    if (error instanceof PitchwallError) return undefined;
    throw error;
  });
  const opponent = entry && scorable({ ...entry, name: team.name }, gameweek, snapshot);
  return { id, name, opponent, note: opponent ? null : `You meet ${team.name}, whose picks could not be fetched.` };
}
