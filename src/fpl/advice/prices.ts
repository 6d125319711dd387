// Tonight's price changes as the game projects them, and what they would do to a week's transfers.

import { indexBy, lookUp } from '../../collections.ts';
import { pounds } from '../../format.ts';
import { sumBy } from '../../math/statistics.ts';
import { DAY, describeSpan, type Instant } from '../../time.ts';
import type { PriceProgress, PriceProjection, Snapshot } from '../data/snapshot.ts';
import type { PlanWeek } from '../plan/types.ts';
import { sellingPrice } from '../rules/transfers.ts';
import type { Position } from '../rules/types.ts';
import type { Holding, Team } from '../team/types.ts';
import { fewOf } from './describe-move.ts';

export interface PriceOutlook {
  /** Why nothing is projected, as a sentence; null if there is a projection. */
  readonly missing: string | null;
  /** When prices next change, if the game says. */
  readonly changesAt: Instant | null;
  /** Everyone: the nearest to a rise first, and the nearest to a fall last. */
  readonly players: readonly PlayerPrice[];
}

export interface PlayerPrice {
  readonly id: number;
  readonly name: string;
  readonly club: string;
  readonly position: Position;
  readonly price: number;
  /** Towards a rise at 100, or a fall at -100. Null without a projection. */
  readonly progress: number | null;
  /** What `progress` is projected to be when prices change. */
  readonly projected: number | null;
  /** The projected change, in tenths. It is 0 without a projection. */
  readonly tonight: 1 | 0 | -1;
  /** The game holds his price tonight, or is still calibrating its projection for him. */
  readonly caveat: 'locked' | 'calibrating' | null;
  /** Null unless the team holds him. */
  readonly held: (Omit<Holding, 'id'> & { readonly sellingPriceTomorrow: number }) | null;
}

/** What waiting until tomorrow would do to a week's transfers. */
export interface PriceRisk {
  /** The players to be bought who are set to rise, and those to be sold who are set to fetch less. */
  readonly rising: readonly number[];
  readonly falling: readonly number[];
  /** How much more the transfers would cost, in tenths. */
  readonly dearer: number;
  /** What the bank would then lack; 0 if they stay affordable. */
  readonly short: number;
  readonly sentence: string;
}

/** The progress, in per cent, at which the game moves a price. */
const THRESHOLD = 100;

/** Every player's price with the game's own projection for tonight, and the selling prices of `team`. */
export function priceOutlook(snapshot: Snapshot, team?: Pick<Team, 'squad'>): PriceOutlook {
  const missing = whyNoProjection(snapshot);
  const projection = missing === null ? snapshot.priceProjection : undefined;
  const progresses = indexBy(projection?.players ?? [], ({ id }) => id);
  const holdings = indexBy(team?.squad ?? [], ({ id }) => id);
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const players = snapshot.players.map(({ id, name, clubId, position, price }): PlayerPrice => {
    const change = changeOf(progresses.get(id), projection?.changesAt ?? snapshot.asOf);
    const holding = holdings.get(id);
    const held = holding ? heldPrices(holding, price, change.tonight) : null;
    return { id, name, club: lookUp(clubs, clubId).shortName, position, price, ...change, held };
  });
  const nearness = ({ projected, progress }: PlayerPrice): number => projected ?? progress ?? 0;
  players.sort((one, other) => nearness(other) - nearness(one) || other.price - one.price);
  return { missing, changesAt: projection?.changesAt ?? null, players };
}

/** Null unless prices change before the deadline, and make these transfers dearer. */
export function priceRisk(snapshot: Snapshot, team: Team, week: Pick<PlanWeek, 'in' | 'out'>): PriceRisk | null {
  if (!snapshot.priceProjection) return null;
  const { changesAt, players } = priceOutlook(snapshot, team);
  const deadline = snapshot.gameweeks.find(({ id }) => id === snapshot.nextGameweek)?.deadline ?? 0;
  if (changesAt !== null && changesAt > deadline) return null;

  const bought = players.filter(({ id }) => week.in.includes(id));
  const sold = players.flatMap(({ id, name, held }) => (held && week.out.includes(id) ? { id, name, ...held } : []));
  const left = team.bank + sumBy(sold, (each) => each.sellingPrice) - sumBy(bought, ({ price }) => price);
  const lost = sumBy(sold, (each) => each.sellingPrice - each.sellingPriceTomorrow);
  const dearer = lost + sumBy(bought, ({ tonight }) => tonight);
  if (dearer <= 0) return null;

  const rising = bought.filter(({ tonight }) => tonight > 0);
  const falling = sold.filter((each) => each.sellingPriceTomorrow < each.sellingPrice);
  const short = Math.max(0, dearer - left);
  const changes = [...setTo('rise', rising), ...setTo('fall', falling)].join(' and ');
  const effect = short > 0 ? `be unaffordable, ${pounds(short)} short` : `be ${pounds(dearer)} dearer`;
  const sentence = `Prices: ${changes} tonight, and the move would then ${effect}.`;
  return { rising: rising.map(({ id }) => id), falling: falling.map(({ id }) => id), dearer, short, sentence };
}

function setTo(verb: string, players: readonly { readonly name: string }[]): string[] {
  if (players.length === 0) return [];
  return [`${fewOf(players.map(({ name }) => name))} ${players.length === 1 ? 'is' : 'are'} set to ${verb}`];
}

function whyNoProjection({ priceProjection: projection, asOf, season }: Snapshot): string | null {
  if (!projection) return `There is no projection of price changes: the game's feed, as held for ${season}, has none.`;
  if (asOf < nightOf(projection)) return null;
  const age = describeSpan(asOf - projection.capturedAt);
  return `There is no projection for tonight: the last one fetched is ${age} old, and its night has passed.`;
}

/** Prices change once a day, so an undated projection lasts a day at most. */
function nightOf({ changesAt, capturedAt }: PriceProjection): Instant {
  return changesAt ?? capturedAt + DAY;
}

function changeOf(
  player: PriceProgress | undefined,
  night: Instant,
): Pick<PlayerPrice, 'progress' | 'projected' | 'tonight' | 'caveat'> {
  if (!player) return { progress: null, projected: null, tonight: 0, caveat: null };
  const { progress, projected, lockedUntil, calibrating } = player;
  if (lockedUntil !== null && lockedUntil > night) return { progress, projected, tonight: 0, caveat: 'locked' };
  const reached = projected ?? progress;
  const tonight = reached >= THRESHOLD ? 1 : reached <= -THRESHOLD ? -1 : 0;
  return { progress, projected, tonight, caveat: calibrating ? 'calibrating' : null };
}

/** A team file may state a selling price of its own, so tomorrow's is today's plus the change that the rule gives. */
function heldPrices(
  { purchasePrice, sellingPrice: today }: Holding,
  price: number,
  change: number,
): PlayerPrice['held'] {
  const moved = sellingPrice(purchasePrice, price + change) - sellingPrice(purchasePrice, price);
  return { purchasePrice, sellingPrice: today, sellingPriceTomorrow: today + moved };
}
