import { indexBy } from '../../../collections.ts';
import { foldName, matchName, matchNearName } from '../../../names.ts';
import type { Club, Player, Snapshot } from '../../data/snapshot.ts';
import type { ProjectionRow } from './file.ts';

/** A row that was left out. */
export interface UnmatchedRow extends Pick<ProjectionRow, 'line' | 'name' | 'club'> {
  readonly reason: string;
}

/** A row whose name is spelt nearly as that of one player of its club, and was taken for him. */
export interface RespeltRow extends Pick<ProjectionRow, 'line' | 'name' | 'club'> {
  readonly playerId: number;
  readonly playerName: string;
}

export interface Matching {
  /** By player id. */
  readonly rows: ReadonlyMap<number, ProjectionRow>;
  readonly unmatched: readonly UnmatchedRow[];
  readonly respelt: readonly RespeltRow[];
}

/** What other sources call a club, where that is neither the game's name nor a part of it. */
const CLUB_ALIASES: Readonly<Record<string, readonly string[]>> = {
  BHA: ['BRI', 'Brighton and Hove Albion'],
  CRY: ['CPL'],
  MCI: ['Manchester City'],
  MUN: ['Manchester United', 'Man United'],
  NEW: ['Newcastle United'],
  NFO: ['NOT', 'Nottingham Forest'],
  SHU: ['Sheffield United'],
  TOT: ['Tottenham Hotspur'],
  WHU: ['WHM', 'West Ham United'],
  WOL: ['Wolverhampton Wanderers'],
};

/** Finds each row's player. An id may be another season's, so it counts only where the name bears it out. */
export function matchRows({ players, clubs }: Snapshot, rows: readonly ProjectionRow[]): Matching {
  const byId = indexBy(players, ({ id }) => id);
  const clubsByName = new Map([...new Set(rows.map(({ club }) => club))].map((name) => [name, clubNamed(name, clubs)]));
  const matched = new Map<number, ProjectionRow>();
  const unmatched: UnmatchedRow[] = [];
  const respelt: RespeltRow[] = [];
  const knownNames = new Set(players.flatMap(namesOf).map(foldName));
  const readings = rows.map((row) => {
    const holder = byId.get(row.id ?? 0);
    const club = clubsByName.get(row.club);
    const exact = candidates(row, holder, club, players);
    // The very name of a player elsewhere is more likely a move than a misspelling.
    const near = exact.length === 0 && !knownNames.has(foldName(row.name));
    return { row, holder, near, found: near ? matchNearName(row.name, playersOf(club, players), namesOf) : exact };
  });
  // A near spelling must not take a player from a later row that spells him right.
  for (const { row, holder, near, found } of readings.toSorted((one, other) => Number(one.near) - Number(other.near))) {
    const { line, name, club } = row;
    const earlier = found.length === 1 ? matched.get(found[0].id) : undefined;
    if (found.length !== 1 || earlier) {
      unmatched.push({ line, name, club, reason: whyNot(found, holder, earlier) });
      continue;
    }
    matched.set(found[0].id, row);
    if (near) respelt.push({ line, name, club, playerId: found[0].id, playerName: found[0].name });
  }
  return { rows: matched, unmatched: unmatched.sort((one, other) => one.line - other.line), respelt };
}

function playersOf(club: Club | undefined, players: readonly Player[]): Player[] {
  return players.filter(({ clubId }) => clubId === club?.id);
}

function candidates(
  row: ProjectionRow,
  holder: Player | undefined,
  club: Club | undefined,
  players: readonly Player[],
): Player[] {
  const bearsName = holder !== undefined && matchName(row.name, [holder], namesOf).length > 0;
  if (bearsName && (!club || holder.clubId === club.id)) return [holder];
  const inPosition = ({ position }: Player): boolean => position === (row.position ?? position);
  // Sources disagree on the odd position, so it only settles a tie.
  const named = matchName(row.name, playersOf(club, players), namesOf);
  const found = named.length > 1 && named.some(inPosition) ? named.filter(inPosition) : named;
  // With his id and his name but another club, he has moved since the file was made.
  return found.length === 0 && bearsName ? [holder] : found;
}

function namesOf({ name, fullName }: Player): string[] {
  return [name, fullName, `${fullName} ${name}`];
}

function clubNamed(typed: string, clubs: readonly Club[]): Club | undefined {
  const found = matchName(typed, clubs, ({ name, shortName }) => [name, shortName, ...(CLUB_ALIASES[shortName] ?? [])]);
  if (found.length === 1) return found[0];
  // "Leeds United" is the game's "Leeds".
  return clubs.find(({ name }) => ` ${foldName(typed)} `.includes(` ${foldName(name)} `));
}

function whyNot(found: readonly Player[], holder: Player | undefined, earlier: ProjectionRow | undefined): string {
  if (earlier) return `the same player as line ${earlier.line}`;
  if (found.length > 1) return `could be ${found.map(({ fullName }) => fullName).join(' or ')}`;
  return holder ? `no such name at that club, and the id is ${holder.name}'s` : 'no such name at that club';
}
