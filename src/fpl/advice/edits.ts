// What a manager has set on the dashboard. It is kept from week to week, so parts of it go out of date.

import type { Snapshot } from '../data/snapshot.ts';
import type { Controls } from '../plan/controls/schema.ts';
import type { Chip, Season } from '../rules/types.ts';
import type { Team } from '../team/types.ts';

/** Players are ids, which hold for one season. */
export interface Edits {
  readonly season: Season;
  readonly lock: number[];
  readonly ban: number[];
  readonly minutes: { player: number; minutes: number }[];
  /** Transfers that the plan must make. */
  readonly moves?: { gameweek: number; out: number; in: number }[];
  /** The gameweek in which a chip must be played. */
  readonly chips: Partial<Record<Chip, number | 'never'>>;
}

/** Edits belong to a team, so those of teams that were used before are kept by id. */
export interface KeptEdits {
  readonly fpl: { readonly teamId: number | null; readonly edits: Edits | null };
  readonly 'fpl/edits'?: Readonly<Record<number, Edits | null>>;
}

export function editsByTeam({ fpl: { teamId, edits }, 'fpl/edits': others }: KeptEdits): Record<number, Edits | null> {
  return { ...others, ...(teamId !== null && { [teamId]: edits }) };
}

/** Edits made before any team was chosen go to the first. */
export function editsOfTeam(kept: KeptEdits, teamId: number): Edits | null {
  return kept.fpl.teamId === null ? kept.fpl.edits : (editsByTeam(kept)[teamId] ?? null);
}

/** The edits that still mean something: this season's, for players in the game and gameweeks to come. */
export function editsIn({ season, players, nextGameweek }: Snapshot, edits: Edits | null): Edits {
  if (edits?.season !== season) return { season, lock: [], ban: [], minutes: [], chips: {} };
  const isListed = (id: number): boolean => players.some((player) => player.id === id);
  const chips = Object.entries(edits.chips).filter(([, week]) => week === 'never' || week >= (nextGameweek ?? 0));
  return {
    season,
    lock: edits.lock.filter(isListed),
    ban: edits.ban.filter(isListed),
    minutes: edits.minutes.filter(({ player }) => isListed(player)),
    moves: edits.moves?.filter((move) => isListed(move.out) && isListed(move.in)),
    chips: Object.fromEntries(chips),
  };
}

/** The edits as controls on a plan over these gameweeks. */
export function controlsOf(edits: Edits, gameweeks: readonly number[], team: Team): Controls {
  return { lock: edits.lock, ban: edits.ban, ...chipOrdersOf(edits, gameweeks), ...bookingsOf(edits, gameweeks, team) };
}

/** A chip that is set for a week beyond the horizon is kept until then. */
function chipOrdersOf({ chips }: Edits, gameweeks: readonly number[]): Controls {
  const timings = Object.entries(chips).map(([chip, week]) => ({
    chip,
    weeks: gameweeks.filter((each) => each === week),
  }));
  const forced = timings.filter(({ weeks }) => weeks.length > 0);
  const kept = timings.filter(({ weeks }) => weeks.length === 0);
  return {
    forceChips: Object.fromEntries(forced.map(({ chip, weeks }) => [chip, weeks])),
    forbidChips: Object.fromEntries(kept.map(({ chip }) => [chip, gameweeks])),
  };
}

/** The transfers that were set for the horizon's weeks, without those that the squad already shows. */
function bookingsOf({ moves = [] }: Edits, gameweeks: readonly number[], { squad }: Team): Controls {
  const holds = (player: number): boolean => squad.some(({ id }) => id === player);
  const coming = moves.filter(({ gameweek }) => gameweeks.includes(gameweek));
  const open = coming.filter((move) => {
    const isBoughtFirst = coming.some((other) => other.in === move.out && other.gameweek < move.gameweek);
    return holds(move.out) || isBoughtFirst || !holds(move.in);
  });
  return {
    buy: open.map((move) => ({ player: move.in, gameweek: move.gameweek })),
    sell: open.map((move) => ({ player: move.out, gameweek: move.gameweek })),
  };
}
