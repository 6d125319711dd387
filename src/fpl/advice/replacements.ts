import { lookUp } from '../../collections.ts';
import { pounds } from '../../format.ts';
import { sumBy } from '../../math/statistics.ts';
import { findPlayer } from '../data/find.ts';
import type { Player, Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { isBuyable, notHeld, trade } from '../team/moves.ts';
import type { NamedTransfer, Team } from '../team/types.ts';

export interface Replacements {
  /** His selling price plus the bank, in tenths. */
  readonly budget: number;
  /** Everyone in his position who is not held: those who can be bought first, and each kind by `gain`. */
  readonly candidates: readonly Replacement[];
}

export interface Replacement {
  readonly id: number;
  /** His expected points over the forecast less those of the player who leaves, and the same in the coming week. */
  readonly gain: number;
  readonly gainNow: number;
  /** The bank after the transfer. */
  readonly bank: number;
  /** Why he cannot be bought, in a few words: `£0.4m short`. Null if he can. */
  readonly obstacle: string | null;
}

/**
 * Who could take a held player's place.
 * @param first Other transfers of the same week, which may free money or a club's place, or need them.
 * @throws {InputError} if he is not held.
 */
export function replacementsFor(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  out: number | string,
  first: readonly NamedTransfer[] = [],
): Replacements {
  const { players, rules } = snapshot;
  const { squad, bank } = trade(team, snapshot, first, 'first', { unfinished: true });
  const isHeld = ({ id }: Player): boolean => squad.some((held) => held.id === id);
  const going = findPlayer(snapshot, out, 'out', isHeld);
  const sold = squad.find(({ id }) => id === going.id);
  if (!sold) throw notHeld(going, 'out');

  const budget = bank + sold.sellingPrice;
  const staying = players.filter((player) => isHeld(player) && player !== going);
  const obstacleTo = (player: Player): string | null => {
    if (player.price > budget) return `${pounds(player.price - budget)} short`;
    const clubs = [...staying, player].map(({ clubId }) => clubId);
    const isCrowded = (club: number): boolean => clubs.filter((other) => other === club).length > rules.maxPerClub;
    return clubs.some(isCrowded) ? `over ${rules.maxPerClub} from a club` : null;
  };
  const points = ({ id }: Player, weeks?: number): number =>
    sumBy(lookUp(forecast.players, id).gameweeks.slice(0, weeks), ({ mean }) => mean);
  const candidates = players
    .filter((player) => player.position === going.position && !isHeld(player) && isBuyable(player))
    .map((player) => ({
      id: player.id,
      gain: points(player) - points(going),
      gainNow: points(player, 1) - points(going, 1),
      bank: budget - player.price,
      obstacle: obstacleTo(player),
    }))
    .sort((one, other) => Number(one.obstacle !== null) - Number(other.obstacle !== null) || other.gain - one.gain);
  return { budget, candidates };
}
