import { InputError } from '../../errors.ts';
import { matchName, matchNearName } from '../../names.ts';
import type { Club, Player, Snapshot } from './snapshot.ts';

const CANDIDATES_SHOWN = 8;

/**
 * The one player that an id or a name means. Accents and case do not matter, and a club's short name may follow.
 * @param source The file or option that it came from, for the error.
 * @param isLikely Settles a name that several share, if it holds for just one of them.
 * @throws {InputError} if it means nobody, or several. It lists those whom it may mean.
 */
export function findPlayer(
  { players, clubs, season }: Pick<Snapshot, 'players' | 'clubs' | 'season'>,
  typed: string | number,
  source = 'player',
  isLikely?: (player: Player) => boolean,
): Player {
  const text = String(typed).trim();
  const clubOf = (player: Player): string => clubs.find((club) => club.id === player.clubId)?.shortName ?? '';
  const namesOf = (player: Player): string[] =>
    [player.name, player.fullName].flatMap((name) => [name, `${name} ${clubOf(player)}`]);
  const found = /^\d+$/.test(text)
    ? players.filter(({ id }) => id === Number(text))
    : matchName(text, players, namesOf);
  if (found.length === 1) return found[0];
  const likely = isLikely ? found.filter(isLikely) : [];
  if (likely.length === 1) return likely[0];
  const described = (some: readonly Player[]): string => {
    const shown = some
      .slice(0, CANDIDATES_SHOWN)
      .map((player) => `${player.fullName} (${clubOf(player)}, id ${player.id})`);
    return [...shown, ...(some.length > shown.length ? [`${some.length - shown.length} more`] : [])].join(' or ');
  };
  if (found.length > 0) throw new InputError(source, `"${text}" could be ${described(found)}`, 'Give the id.');
  const near = matchNearName(text, players, namesOf);
  const fix = near.length > 0 ? `Did you mean ${described(near)}?` : 'The forecast lists names and ids.';
  throw new InputError(source, `no player of ${season} is "${text}"`, fix);
}

/** The one club that a name or a short name means. */
export function findClub({ clubs }: Pick<Snapshot, 'clubs'>, typed: string, source = 'club'): Club {
  const found = matchName(typed, clubs, (club) => [club.name, club.shortName]);
  if (found.length === 1) return found[0];
  const choices = (found.length > 0 ? found : clubs).map((club) => club.shortName).join(', ');
  throw new InputError(source, `"${typed}" does not name one club`, `Give one of ${choices}.`);
}
