import { groupBy } from '../collections.ts';
import { type Archive, snapshotAt } from '../fpl/data/archive.ts';
import type { Entry, EntryTransfer, EntryWeek } from '../fpl/data/entry.ts';
import type { Player, Snapshot } from '../fpl/data/snapshot.ts';
import { sellingPrice } from '../fpl/rules/transfers.ts';
import { type Picks, POSITIONS } from '../fpl/rules/types.ts';
import { seededRandom } from '../math/random.ts';
import { sumBy } from '../math/statistics.ts';
import { HOUR } from '../time.ts';
import { FORMATION } from './fpl-clubs.ts';

/** The manager joined this many gameweeks ago. */
const WEEKS_PLAYED = 5;

/** How far a manager's liking bends his view of a player, so that rivals pick different squads. */
const WHIM = 0.7;

/** A squad, each player with the price paid for him. */
interface Holding {
  readonly squad: readonly Player[];
  readonly bank: number;
}

type Rating = (player: Player) => number;

/** A manager who chases past points, makes one transfer a week, and saved the last one. */
export function inventEntry(id: number, archive: Archive, now: Snapshot): Omit<Entry, 'name'> {
  const played = now.gameweeks.filter(({ deadline }) => deadline < now.asOf).slice(-WEEKS_PLAYED);
  const rows = now.history.filter(({ season }) => season === now.season);
  const rowsOf = groupBy(rows, ({ playerId }) => playerId);
  const pointsOf = (player: number, counts: (gameweek: number) => boolean): number =>
    sumBy(rowsOf.get(player) ?? [], (row) => (counts(row.gameweek) ? row.points : 0));
  const random = seededRandom(id);
  const tastes = new Map(now.players.map((player) => [player.id, 1 + WHIM * (random() - 0.5)]));
  const weeks: EntryWeek[] = [];
  const transfers: EntryTransfer[] = [];
  let holding: Holding | undefined;
  for (const [index, { id: gameweek, deadline }] of played.entries()) {
    const market = snapshotAt(archive, deadline);
    const rating: Rating = (player) => pointsOf(player.id, (week) => week < gameweek) * (tastes.get(player.id) ?? 1);
    const move = holding && index < played.length - 1 ? bestMove(holding, market, rating) : undefined;
    holding = move?.holding ?? holding ?? firstSquad(market, rating);
    if (move) transfers.push({ ...move.transfer, gameweek, madeAt: deadline - HOUR });
    const picks = pickLineup(holding.squad, rating);
    const points = sumBy([...picks.lineup, picks.captain], (player) => pointsOf(player, (week) => week === gameweek));
    const totalPoints = (weeks.at(-1)?.totalPoints ?? 0) + points;
    const { bank } = holding;
    weeks.push({ gameweek, chip: null, points, totalPoints, bank, transfers: move ? 1 : 0, hitPoints: 0, picks });
  }
  return { id, season: now.season, weeks, transfers };
}

/** The cheapest legal squad, improved until no transfer helps. */
function firstSquad(market: Snapshot, rating: Rating): Holding {
  const { players, rules } = market;
  const squad: Player[] = [];
  for (const player of players.toSorted((first, second) => first.price - second.price)) {
    const filled = squad.filter(({ position }) => position === player.position).length;
    if (filled < rules.squad[player.position] && hasRoom(squad, player, market)) squad.push(player);
  }
  let holding: Holding = { squad, bank: rules.budget - sumBy(squad, ({ price }) => price) };
  for (let move = bestMove(holding, market, rating); move; move = bestMove(holding, market, rating)) {
    holding = move.holding;
  }
  return holding;
}

interface Move {
  readonly holding: Holding;
  readonly transfer: Omit<EntryTransfer, 'gameweek' | 'madeAt'>;
}

function bestMove({ squad, bank }: Holding, market: Snapshot, rating: Rating): Move | undefined {
  let best: Move | undefined;
  let bestGain = 0;
  for (const sold of squad) {
    const rest = squad.filter((held) => held !== sold);
    const outCost = sellingPrice(sold.price, market.players.find(({ id }) => id === sold.id)?.price ?? sold.price);
    for (const bought of market.players) {
      if (bought.position !== sold.position || bought.status !== 'a' || bought.price > bank + outCost) continue;
      const gain = rating(bought) - rating(sold);
      if (gain <= bestGain || !hasRoom(rest, bought, market)) continue;
      bestGain = gain;
      best = {
        holding: { squad: [...rest, bought], bank: bank + outCost - bought.price },
        transfer: { in: bought.id, inCost: bought.price, out: sold.id, outCost },
      };
    }
  }
  return best;
}

function hasRoom(squad: readonly Player[], player: Player, { rules }: Snapshot): boolean {
  const clubmates = squad.filter(({ clubId }) => clubId === player.clubId);
  return clubmates.length < rules.maxPerClub && !clubmates.some(({ id }) => id === player.id);
}

function pickLineup(squad: readonly Player[], rating: Rating): Picks {
  const ranked = squad.toSorted((first, second) => rating(second) - rating(first));
  const idsIn = (position: string): number[] => ranked.filter((each) => each.position === position).map(({ id }) => id);
  const lineup = POSITIONS.flatMap((position) => idsIn(position).slice(0, FORMATION[position]));
  const bench = POSITIONS.flatMap((position) => idsIn(position).slice(FORMATION[position]));
  const [captain, vice] = ranked.map(({ id }) => id).filter((id) => lineup.includes(id));
  return { lineup, bench, captain, vice };
}
