// A team file names neither its season nor its gameweek, so its age has to be told from what it holds.

import { indexBy, lookUp } from '../../collections.ts';
import { pounds } from '../../format.ts';
import { HOUR, type Instant } from '../../time.ts';
import { seasonHistory } from '../data/archive.ts';
import type { Player, Snapshot } from '../data/snapshot.ts';
import { sellingPrice } from '../rules/transfers.ts';
import type { SavedTeam } from './saved-reply.ts';

/** The game moves a price by a tenth a night, and by three tenths at most between two deadlines. */
const MOST_DRIFT = 3;
/** This many players at their start price who have since left it are no coincidence. */
const FEWEST_LEFT_BEHIND = 3;

type PricedPick = SavedTeam['picks'][number] & { readonly player: Player };

/**
 * Why a file cannot be the team before the deadline of `gameweek`; undefined if it can.
 * @param isNew Whether the file shows a team that has yet to meet its first deadline.
 */
export function whyOutOfDate(
  saved: SavedTeam,
  snapshot: Snapshot,
  gameweek: number,
  isNew: boolean,
): string | undefined {
  const players = indexBy(snapshot.players, ({ id }) => id);
  const picks = saved.picks.map((pick) => ({ ...pick, player: lookUp(players, pick.element) }));
  const opened = snapshot.gameweeks.findLast(({ id }) => id < gameweek)?.deadline;
  // Stored prices from before this week say nothing against a file that may be newer than they are.
  const hasPrices = (snapshot.capturedAt ?? -Infinity) >= (opened ?? 0);
  return (
    byDates(saved, snapshot, gameweek) ??
    byChips(saved, gameweek, isNew) ??
    (hasPrices && isNew && opened !== undefined ? byFirstSquad(picks, snapshot) : undefined) ??
    (hasPrices ? bySellingPrices(picks) : undefined)
  );
}

function byDates(saved: SavedTeam, { asOf, gameweeks, season }: Snapshot, gameweek: number): string | undefined {
  const { picks_last_updated: pickedAt, times } = saved;
  const missed = (moment: Instant): string | undefined => {
    const passed = gameweeks.find(({ id, deadline }) => id < gameweek && moment < deadline);
    if (passed === gameweeks[0]) return `on ${dayOf(moment)}, before the season began`;
    if (passed) return `on ${dayOf(moment)}, before the deadline of gameweek ${passed.id}`;
    // The game opens in July.
    const isEarlierSeason = moment < Date.UTC(Number.parseInt(season, 10), 5);
    return isEarlierSeason ? `on ${dayOf(moment)}, before the ${season} game opened` : undefined;
  };
  // Advice for a moment that is yet to come cannot ask for a file from then.
  const written = times && asOf < times.read + HOUR && missed(times.written);
  if (written) return `it was saved ${written}`;
  if (!pickedAt) return undefined;
  const picked = missed(pickedAt);
  if (picked) return `its picks were last saved ${picked} (if the file is new, first save your line-up in the game)`;
  const closes = gameweeks.find(({ id }) => id === gameweek)?.deadline ?? Infinity;
  return pickedAt > closes
    ? `its picks are of ${dayOf(pickedAt)}, after the deadline of gameweek ${gameweek}`
    : undefined;
}

function byChips({ chips }: SavedTeam, gameweek: number, isNew: boolean): string | undefined {
  const isCurrent = ({ stop_event: last }: SavedTeam['chips'][number]): boolean => (last ?? gameweek) >= gameweek;
  for (const chip of chips) {
    const { name, status_for_entry: status, stop_event: last } = chip;
    const playedIn = Math.max(0, ...(chip.played_by_entry ?? []));
    if (playedIn > gameweek) return `it has a chip played in gameweek ${playedIn}, which is yet to come`;
    if (status === 'active' && playedIn > 0 && playedIn < gameweek) return `its active chip is of gameweek ${playedIn}`;
    if (isNew && playedIn > 0 && playedIn < gameweek) {
      return `it has unlimited transfers, but the team has played since gameweek ${playedIn} at least`;
    }
    const isRenewed = chips.some((other) => other.name === name && isCurrent(other));
    if ((status === 'available' || status === 'active') && !isRenewed) {
      return `it still offers a chip that expired with gameweek ${last}`;
    }
  }
  return undefined;
}

/** A team that is new in mid-season has paid this week's prices. */
function byFirstSquad(picks: readonly PricedPick[], snapshot: Snapshot): string | undefined {
  const moved = picks.filter(({ purchase_price: paid, player }) => paid !== player.price);
  const lastMatchPrice = ({ id }: Player): number | undefined =>
    seasonHistory(snapshot).findLast((row) => row.playerId === id)?.price;
  const leftBehind = moved.filter(({ purchase_price: paid, player }) => paid !== lastMatchPrice(player));
  const atStartPrices = picks.every(({ purchase_price: paid, player }) => paid === player.startPrice);
  if (atStartPrices && leftBehind.length >= FEWEST_LEFT_BEHIND) {
    return "it was saved before the season, with unlimited transfers and that time's prices";
  }
  const drift = tooMuchDrift(
    picks.map(({ purchase_price: stated, player }) => ({ player, stated, due: player.price })),
  );
  return (
    drift && `it has the unlimited transfers of a team before its first deadline, but not this week's prices (${drift})`
  );
}

function bySellingPrices(picks: readonly PricedPick[]): string | undefined {
  const drift = tooMuchDrift(
    picks.map(({ purchase_price: paid, selling_price: stated, player }) => {
      const due = sellingPrice(paid, player.price);
      return { player, stated: stated ?? due, due };
    }),
  );
  return drift && `its selling prices cannot be this week's (${drift})`;
}

/** The worst of the prices, if one is further off than a week allows, or most of the squad's are off. */
function tooMuchDrift(prices: readonly { player: Player; stated: number; due: number }[]): string | undefined {
  const gap = ({ stated, due }: { stated: number; due: number }): number => Math.abs(stated - due);
  const off = prices.filter((price) => gap(price) > 0).sort((one, other) => gap(other) - gap(one));
  if (off.length * 2 <= prices.length && !off.some((price) => gap(price) > MOST_DRIFT)) return undefined;
  const [{ player, stated, due }] = off;
  return `${off.length} of ${prices.length} are off: ${player.name} is at ${pounds(stated)}, not ${pounds(due)}`;
}

function dayOf(moment: Instant): string {
  return new Date(moment).toISOString().slice(0, 10);
}
