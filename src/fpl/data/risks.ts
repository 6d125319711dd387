import type { Instant } from '../../time.ts';
import { type ChangeLog, stateAt } from './change-log.ts';
import type { Fixture, Player, Risk } from './snapshot.ts';

/** The kinds of risk that forecasts act on, by the game's names. */
export const TOURNAMENT = 'intl_duty';
export const LOAN = 'loan_ineligible';
export const BAN = 'suspension_risk';

/** The part of a season's archive that tells of risks. */
interface RiskHistory {
  readonly news: ChangeLog<{ readonly id: number; readonly risks?: readonly Risk[] | null }>;
  readonly calendar: ChangeLog<Pick<Fixture, 'id' | 'gameweek'>>;
  readonly pairings: readonly Pick<Fixture, 'id' | 'gameweek' | 'homeClubId' | 'awayClubId'>[];
}

/** A risk, with the player whom it was announced for and when. */
interface Announcement extends Risk {
  readonly playerId: number;
  readonly at: Instant;
}

/** One entry of `scout_risks`. Only its notes give a last gameweek: "from Gameweek 17 to Gameweek 22". */
export function toRisk(kind: string, gameweek: number | null, notes: string): Risk {
  const named = [...notes.matchAll(/(?:gameweeks?|gw) ?(\d{1,2})\b(?: ?(?:-|–|to|and) ?(\d{1,2})\b)?/gi)];
  const weeks = named.flatMap(([, first, last = first]) => [Number(first), Number(last)]);
  if (kind !== TOURNAMENT) return { kind, gameweek, notes };
  const first = gameweek ?? weeks[0] ?? null;
  const hasEnd = first !== null && Math.max(...weeks) > first;
  return { kind, gameweek: first, ...(hasEnd && { lastGameweek: Math.max(...weeks) }), notes };
}

/** His flag says that he is with his country. */
export function isOnInternationalDuty({ status, news }: Player): boolean {
  return status !== 'a' && status !== 'u' && /international duty|cup of nations|afcon|asian cup/i.test(news);
}

/**
 * Adds what only earlier captures tell. The game drops a tournament's entry, and so its last gameweek, once the player
 * has left. A loan's entry names a gameweek and no club, so it is read against the calendar of the day it appeared.
 */
export function withEarlierRisks(
  players: Player[],
  season: RiskHistory,
  asOf: Instant,
  nextGameweek: number,
): Player[] {
  let announced: Announcement[] | undefined;
  const earlier = (kind: string): Announcement[] => {
    announced ??= announcements(season, asOf);
    return announced.filter((each) => each.kind === kind);
  };
  return players.map((player) => {
    let risks = player.risks ?? [];
    if (risks.some(({ kind }) => kind === LOAN)) {
      const parentClubIds = parentClubs(player, earlier(LOAN), season);
      risks = risks.map((risk) => (risk.kind === LOAN ? { ...risk, parentClubIds } : risk));
    }
    const isAway = player.status === 'n' || isOnInternationalDuty(player);
    if (isAway && !risks.some(({ kind }) => kind === TOURNAMENT)) {
      risks = [...risks, ...tournamentOf(player, earlier(TOURNAMENT), nextGameweek)];
    }
    return risks.length > 0 ? { ...player, risks } : player;
  });
}

function announcements({ news }: RiskHistory, asOf: Instant): Announcement[] {
  const all: Announcement[] = [];
  for (const { at, changed } of news.filter((capture) => capture.at <= asOf)) {
    for (const { id, risks } of changed) if (risks) all.push(...risks.map((risk) => ({ ...risk, playerId: id, at })));
  }
  return all;
}

/** The one last announced for him. Someone who was called up late takes the dates of the others. */
function tournamentOf(player: Player, announced: readonly Announcement[], nextGameweek: number): Risk[] {
  const running = announced.filter(({ lastGameweek = 0 }) => lastGameweek >= nextGameweek);
  const own = running.findLast(({ playerId }) => playerId === player.id);
  const found = own ?? (isOnInternationalDuty(player) ? running.at(-1) : undefined);
  if (!found) return [];
  const { playerId, at, ...risk } = found;
  return [risk];
}

/** The opponents that fit the most of his entries: one, unless the only entry is for a double. */
function parentClubs(player: Player, announced: readonly Announcement[], season: RiskHistory): number[] {
  const votes = new Map<number, number>();
  const own = announced.filter(({ playerId }) => playerId === player.id);
  const standing = own.filter(({ gameweek }) => player.risks?.some((risk) => risk.gameweek === gameweek));
  const dated = (list: Announcement[]): Announcement[] => list.filter(({ gameweek }) => gameweek !== null);
  const entries = dated(standing).length > 0 ? dated(standing) : dated(own);
  for (const { gameweek, at } of entries) {
    if (entries.some((other) => other.gameweek === gameweek && other.at < at)) continue;
    const slots = new Map(stateAt(season.calendar, at)?.items.map((slot) => [slot.id, slot.gameweek]));
    const week = season.pairings.filter(
      (each) => (slots.has(each.id) ? slots.get(each.id) : each.gameweek) === gameweek,
    );
    for (const { homeClubId, awayClubId } of week) {
      if (homeClubId !== player.clubId && awayClubId !== player.clubId) continue;
      const opponent = homeClubId === player.clubId ? awayClubId : homeClubId;
      votes.set(opponent, (votes.get(opponent) ?? 0) + 1);
    }
  }
  return [...votes.keys()].filter((clubId) => votes.get(clubId) === Math.max(...votes.values()));
}
