// A team against others: the table of a classic league, and a head-to-head match.

import type { League } from '../data/league.ts';
import type { GameweekInPlay } from './gameweek.ts';
import { type ScoredManager, totalBefore } from './team.ts';
import type { LiveHeadToHead, LiveLeague, LiveOwnership } from './types.ts';

const MOST_SWINGS = 5;

export function describeLeague(
  { id, name, firstGameweek }: League,
  members: readonly ScoredManager[],
  you: ScoredManager | undefined,
  inPlay: GameweekInPlay,
): LiveLeague {
  const totalsOf = ({ entry, week: { gameweek }, score }: ScoredManager): { before: number; now: number } => {
    if (gameweek < firstGameweek) return { before: 0, now: 0 };
    const before = totalBefore(entry, gameweek) - (firstGameweek > 1 ? totalBefore(entry, firstGameweek) : 0);
    return { before, now: before + score.points - score.hitPoints };
  };
  const totals = members.map(totalsOf);
  const rankOf = (own: (typeof totals)[number], when: 'before' | 'now'): number =>
    1 + totals.filter((other) => other[when] > own[when]).length;
  const chances = chancesOfTopping(members);
  const entries = members.map(({ entry, week, score }, index) => ({
    entry: entry.id,
    name: entry.name,
    you: entry.id === you?.entry.id,
    ...score,
    total: totals[index].now,
    rank: rankOf(totals[index], 'now'),
    movement: week.gameweek > firstGameweek ? rankOf(totals[index], 'before') - rankOf(totals[index], 'now') : 0,
    topChance: chances[index],
  }));

  const rivals = members.filter(({ entry }) => entry.id !== you?.entry.id);
  const placeOf = (own: ScoredManager): LiveLeague['you'] => ({
    rank: rankOf(totalsOf(own), 'now'),
    topChance: entries.find((standing) => standing.you)?.topChance ?? chancesOfTopping([own, ...rivals])[0],
    guest: rivals.length === members.length,
  });
  const ownership = rivals.length > 0 ? ownershipAmong(rivals, you, inPlay) : [];
  const bySwing = you ? ownership.toSorted((one, other) => other.swing - one.swing) : [];
  return {
    id,
    name,
    entries: entries.sort((one, other) => one.rank - other.rank),
    you: you ? placeOf(you) : null,
    ownership,
    helping: bySwing.filter(({ swing }) => swing > 0).slice(0, MOST_SWINGS),
    hurting: bySwing
      .reverse()
      .filter(({ swing }) => swing < 0)
      .slice(0, MOST_SWINGS),
  };
}

export function describeMatch(
  you: ScoredManager,
  opponent: ScoredManager,
  inPlay: GameweekInPlay,
): LiveHeadToHead['match'] {
  const handicap = you.score.hitPoints - opponent.score.hitPoints;
  const leads = you.draws.map((points, draw) => points - opponent.draws[draw] - handicap);
  const differences = ownershipAmong([opponent], you, inPlay).filter(({ yours, effective }) => yours !== effective);
  return {
    opponent: { entry: opponent.entry.id, name: opponent.entry.name, ...opponent.score },
    lead: you.score.points - opponent.score.points - handicap,
    winChance: leads.filter((lead) => lead > 0).length / leads.length,
    drawChance: leads.filter((lead) => lead === 0).length / leads.length,
    differences: differences.sort((one, other) => other.yours - other.effective - (one.yours - one.effective)),
  };
}

function ownershipAmong(
  rivals: readonly ScoredManager[],
  you: ScoredManager | undefined,
  { progressOf }: GameweekInPlay,
): LiveOwnership[] {
  const counts = new Map([...(you?.multipliers.keys() ?? [])].map((id) => [id, 0]));
  for (const { multipliers } of rivals) {
    for (const [id, multiplier] of multipliers) counts.set(id, (counts.get(id) ?? 0) + multiplier);
  }
  const ownership = [...counts].map(([id, count]) => {
    const { name, club, status, points } = progressOf(id);
    const [effective, yours] = [count / rivals.length, you?.multipliers.get(id) ?? 0];
    // Adding 0 turns -0 into 0.
    return { id, name, club, status, points, effective, yours, swing: you ? (yours - effective) * points + 0 : 0 };
  });
  return ownership.sort((one, other) => other.effective - one.effective);
}

/** After hits, with ties shared. */
function chancesOfTopping(managers: readonly ScoredManager[]): number[] {
  const count = managers[0]?.draws.length ?? 0;
  const best = new Float64Array(count).fill(-Infinity);
  const level = new Uint16Array(count);
  for (const { draws, score } of managers) {
    for (let draw = 0; draw < count; draw++) {
      const points = draws[draw] - score.hitPoints;
      if (points < best[draw]) continue;
      level[draw] = points > best[draw] ? 1 : level[draw] + 1;
      best[draw] = points;
    }
  }
  return managers.map(({ draws, score }) => {
    let wins = 0;
    for (let draw = 0; draw < count; draw++) if (draws[draw] - score.hitPoints === best[draw]) wins += 1 / level[draw];
    return wins / count;
  });
}
