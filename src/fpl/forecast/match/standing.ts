import { featureTable } from '../../../math/features.ts';
import { sumBy } from '../../../math/statistics.ts';
import { HOUR } from '../../../time.ts';
import { fixturesOf } from '../../data/calendar.ts';
import type { Player, Snapshot } from '../../data/snapshot.ts';
import { type ByPosition, POSITIONS } from '../../rules/types.ts';
import type { PlayerRecord } from './record.ts';
import { UNKNOWN } from './role.ts';

/** What the game and its managers make of a player, beside his team-mates: price, ownership and transfers. */
export interface Standing {
  /** His ownership over that of the rival whom he must displace. */
  readonly ownershipOverRival: number;
  /** The cheapest players are owned to fill a bench, whether or not they play. */
  readonly cheapest: boolean;
  /** How much ownership still says of who will start: 1 as the season opens, soon 0, and 0 if it is unknown. */
  readonly freshness: number;
  /** The values of `STANDING_FEATURES`. */
  readonly features: readonly number[];
}

/** A usual line-up, by the game's positions. */
const USUAL_PLACES: ByPosition = { GKP: 1, DEF: 4, MID: 5, FWD: 1 };
const LOWEST_PRICE: ByPosition = { GKP: 40, DEF: 40, MID: 45, FWD: 45 };
/** Ownership is rounded to a tenth of a percent, so 0 stands for up to this. */
const LEAST_OWNERSHIP = 0.05;
/** What is left of ownership's freshness after each of the club's matches. Chosen on 2022-23 and 2023-24. */
const FRESHNESS_KEPT = 0.3;
/** Transfers were learned from the last day or so before deadlines. Earlier ones chase points rather than team news. */
const TRANSFERS_READ_WITHIN = 48 * HOUR;
/** Transfers each way that are added to a player's own, so that a handful says nothing. */
const PRIOR_TRANSFERS = 20;

interface Profile {
  readonly player: Player;
  readonly record: PlayerRecord;
  /** The others who are fit or doubtful: of his position, and outfield or in goal as he is. */
  readonly rivals: readonly Player[];
  readonly teamMates: readonly Player[];
  readonly league: League;
}

interface League {
  /** Every player's code, in rising order. */
  readonly codes: readonly number[];
  /** All of this gameweek's so far; 0 if they are not to be read. */
  readonly transfers: number;
}

export const STANDING_FEATURES = featureTable({
  position: ({ player }: Profile) => POSITIONS.indexOf(player.position),
  rivals: ({ rivals }) => rivals.length,
  teamMates: ({ teamMates }) => teamMates.length,
  attackingEdge: ({ record }) => record.edges.xg + record.edges.xa,
  // Codes are given out in order, so a high one marks a youngster.
  youth: ({ player, league: { codes } }) => codes.indexOf(player.code) / codes.length,
  flaggedThisSeason: ({ player }) => Number(player.chanceOfPlaying !== null),
  price: ({ player }) => player.price,
  priceOverLowest: ({ player }) => player.price - LOWEST_PRICE[player.position],
  priceOverRival: (profile) => profile.player.price - (toDisplace(profile, ({ price }) => price) ?? LOWEST_PRICE.GKP),
  ownership: ({ player }) => player.selectedByPercent ?? UNKNOWN,
  ownershipOverRival: ifOwned(ownershipOverRival),
  ownershipAmongRivals: ifOwned(({ player, rivals }) => owned(player) / (owned(player) + sumBy(rivals, owned))),
  ownershipInTeam: ifOwned(({ player, teamMates }) => owned(player) / (owned(player) + sumBy(teamMates, owned))),
  moreOwnedTeamMates: ifOwned(
    ({ player, teamMates }) => sumBy(teamMates, (other) => 1 + Math.sign(owned(other) - owned(player))) / 2,
  ),
  hasTransfers: (profile) => Number(hasTransfers(profile)),
  shareOfPurchases: ifTraded((bought, _, { league }) => bought / league.transfers),
  boughtForOwnership: ifTraded((bought, _, { player, league }) => bought / league.transfers / owned(player)),
  soldForOwnership: ifTraded((_, sold, { player, league }) => sold / league.transfers / owned(player)),
  boughtAmongTraded: ifTraded((bought, sold) => (bought + PRIOR_TRANSFERS) / (bought + sold + 2 * PRIOR_TRANSFERS)),
});

/** Gives the standings of a club's players. */
export function standingsAt(
  snapshot: Snapshot,
): (members: readonly Pick<Profile, 'player' | 'record'>[]) => Standing[] {
  const codes = snapshot.players.map(({ code }) => code).sort((one, other) => one - other);
  const league = { codes, transfers: transfersToRead(snapshot) };
  return (members) => {
    const contenders = members.map(({ player }) => player).filter(mayPlay);
    const clubId = members[0]?.player.clubId;
    const matchesPlayed = fixturesOf(clubId, snapshot.fixtures).filter(({ finished }) => finished).length;
    return members.map(({ player, record }) => {
      const isKeeper = player.position === 'GKP';
      const teamMates = contenders.filter((other) => other !== player && (other.position === 'GKP') === isKeeper);
      const rivals = teamMates.filter(({ position }) => position === player.position);
      const profile = { player, record, rivals, teamMates, league };
      return {
        ownershipOverRival: ownershipOverRival(profile),
        cheapest: player.price <= LOWEST_PRICE[player.position],
        freshness: player.selectedByPercent === null || !mayPlay(player) ? 0 : FRESHNESS_KEPT ** matchesPlayed,
        features: STANDING_FEATURES.vector(profile),
      };
    });
  };
}

function transfersToRead({ players, gameweeks, nextGameweek, capturedAt }: Snapshot): number {
  const deadline = gameweeks.find(({ id }) => id === nextGameweek)?.deadline ?? Infinity;
  const isLate = capturedAt !== null && deadline - capturedAt <= TRANSFERS_READ_WITHIN;
  return isLate ? sumBy(players, (player) => player.transfersOut ?? 0) : 0;
}

/** Managers shun a player who is ruled out, which says nothing of his place once he is back. */
function mayPlay({ status }: Player): boolean {
  return status === 'a' || status === 'd';
}

function owned({ selectedByPercent }: Player): number {
  return (selectedByPercent ?? 0) + LEAST_OWNERSHIP;
}

function ownershipOverRival(profile: Profile): number {
  return owned(profile.player) / (toDisplace(profile, owned) ?? LEAST_OWNERSHIP);
}

/** The measure of the rival who would take the last of the usual places, if they went by it. */
function toDisplace({ player, rivals }: Profile, measure: (rival: Player) => number): number | undefined {
  return rivals.map(measure).sort((one, other) => other - one)[USUAL_PLACES[player.position] - 1];
}

function ifOwned(feature: (profile: Profile) => number): (profile: Profile) => number {
  return (profile) => (profile.player.selectedByPercent === null ? UNKNOWN : feature(profile));
}

function hasTransfers({ player, league }: Profile): boolean {
  return league.transfers > 0 && player.transfersOut !== undefined && mayPlay(player);
}

function ifTraded(feature: (bought: number, sold: number, profile: Profile) => number): (profile: Profile) => number {
  return (profile) => {
    const { transfersIn = 0, transfersOut = 0 } = profile.player;
    return hasTransfers(profile) ? feature(transfersIn, transfersOut, profile) : UNKNOWN;
  };
}
