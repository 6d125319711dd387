// A gameweek's matches as they stand: the newer of the store's results and the live scores.

import { groupBy } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { HOUR, type Instant, MINUTE } from '../../time.ts';
import { type Appearance, hasPlayed, type MatchScore, type Scores } from '../data/match-day.ts';
import type { Snapshot } from '../data/snapshot.ts';

export const REFRESH_EVERY: number = MINUTE;
/** A match that is not over this long after its kick-off has been put off or abandoned. */
const GIVEN_UP_AFTER = 4 * HOUR;

/** A gameweek as far as a snapshot has it: a match is over, or is to come. */
export function storedMatches({ season, fixtures, results, history }: Snapshot, gameweek: number): MatchScore[] {
  const isOfWeek = (row: { season: string; gameweek: number }): boolean =>
    row.gameweek === gameweek && row.season === season;
  const rowsOf = groupBy(history.filter(isOfWeek), ({ fixtureId }) => fixtureId);
  return fixtures
    .filter((fixture) => fixture.gameweek === gameweek)
    .map(({ id, kickoff, homeClubId, awayClubId }) => {
      const appearances = (rowsOf.get(id) ?? []).filter(hasPlayed);
      // A result without its players' rows would make absentees of them all.
      const result = appearances.length > 0 && results.find((each) => isOfWeek(each) && each.fixtureId === id);
      const match = { id, kickoff, homeClubId, awayClubId, appearances };
      if (!result) return { ...match, state: 'toCome', minute: 0, goals: null, provisional: true };
      const provisional = result.provisional ?? false;
      return { ...match, state: 'over', minute: 90, goals: [result.homeGoals, result.awayGoals], provisional };
    });
}

export function isFinal({ state, provisional }: MatchScore): boolean {
  return state === 'over' && !provisional;
}

/** In order of kick-off. The newer of the two says which matches the gameweek has. */
export function latestMatches(stored: readonly MatchScore[], storedAt: Instant | null, scores?: Scores): MatchScore[] {
  const isLiveNewer = scores !== undefined && scores.fetchedAt >= (storedAt ?? 0);
  const matches = (isLiveNewer ? scores.matches : stored).map((listed) => {
    const [result, live] = [stored, scores?.matches].map((each) => each?.find(({ id }) => id === listed.id));
    if (!live || !result) return listed;
    if (result.state !== 'over') return live.state === 'toCome' ? listed : live;
    return isLiveNewer && live.state === 'over' && result.provisional ? live : result;
  });
  const startOf = ({ kickoff }: MatchScore): Instant => kickoff ?? Number.MAX_SAFE_INTEGER;
  return matches.sort((one, other) => startOf(one) - startOf(other) || one.id - other.id);
}

/** The score. Until the whistle, a goal counts as soon as either feed has it. */
export function goalsOf(match: MatchScore, clubOf: (id: number) => number | undefined): readonly [number, number] {
  if (match.state === 'over' && match.goals) return match.goals;
  const [home, away] = [match.homeClubId, match.awayClubId].map((club) =>
    match.appearances.filter(({ playerId }) => clubOf(playerId) === club),
  );
  const scored = (side: Appearance[], opponents: Appearance[]): number =>
    sumBy(side, ({ goals }) => goals) + sumBy(opponents, ({ ownGoals }) => ownGoals);
  return [Math.max(match.goals?.[0] ?? 0, scored(home, away)), Math.max(match.goals?.[1] ?? 0, scored(away, home))];
}

/** The feeds do not say who has gone off, but a starter's minutes then fall behind the clock. */
export function isOnPitch({ minutes, started, redCards }: Appearance, { state, minute }: MatchScore): boolean {
  if (state !== 'playing' || redCards > 0 || minutes === 0) return false;
  return minutes >= minute || !(started ?? 2 * minutes >= minute);
}

/** In a minute while a match is on or due, or else at the next kick-off; null if there is none. */
export function nextRefresh(matches: readonly MatchScore[], now: Instant): Instant | null {
  const kickoffs = matches.flatMap(({ state, kickoff }) => (state === 'over' ? [] : (kickoff ?? [])));
  const ahead = kickoffs.filter((kickoff) => now < kickoff + GIVEN_UP_AFTER);
  if (ahead.length === 0) return null;
  const isOn = matches.some(({ state, kickoff }) => state === 'playing' && ahead.includes(kickoff ?? 0));
  return Math.max(now + REFRESH_EVERY, isOn ? now : Math.min(...ahead));
}
