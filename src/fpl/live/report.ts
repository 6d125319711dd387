import { counted } from '../../format.ts';
import { type Instant, MINUTE } from '../../time.ts';
import type { MatchScore, ScoresReading } from '../data/match-day.ts';
import type { Field } from './field.ts';
import { gameweekModel } from './gameweek.ts';
import { isFinal, latestMatches, nextRefresh, storedMatches } from './matches.ts';
import { describeLeague, describeMatch } from './rivals.ts';
import { describeTeam, scoreManager } from './team.ts';
import type { LiveReport, LiveWeek } from './types.ts';

export interface Reporter {
  /** The store has the gameweek's final points, so there is nothing to fetch. */
  readonly isSettled: boolean;
  report(reading: ScoresReading): LiveReport;
}

/** The game takes up to an hour to publish picks after a deadline. */
const PICKS_EVERY = 10 * MINUTE;
/** Matches often begin a few minutes late, and the feeds lag by a few more. */
const LATE_AFTER = 15 * MINUTE;

/** Works out a field's report from each reading of the scores. It does no I/O. */
export function reporterFor(field: Field, seed?: number): Reporter {
  const { snapshot, gameweek } = field;
  const stored = storedMatches(snapshot, gameweek);
  const play = gameweekModel(snapshot, { seed });
  const coming = snapshot.gameweeks.find(({ id }) => id === snapshot.nextGameweek);

  const report = ({ asOf, scores, failure }: ScoresReading): LiveReport => {
    const matches = latestMatches(stored, snapshot.capturedAt, scores);
    const inPlay = play(matches, scores?.unread);
    const you = field.you && scoreManager(field.you, inPlay);
    const members = field.league?.members.map((member) => scoreManager(member, inPlay)) ?? [];
    const { opponent, ...h2h } = field.h2h ?? { id: 0, name: '', note: null };
    const match = you && opponent ? describeMatch(you, scoreManager(opponent, inPlay), inPlay) : null;
    const afterMatches = field.isBehind ? asOf + PICKS_EVERY : (coming?.deadline ?? null);
    return {
      season: snapshot.season,
      gameweek,
      state: stateOf(matches),
      ...(you ? describeTeam(you, inPlay) : { team: null }),
      matches: inPlay.matches,
      leagues: field.leagues,
      league: field.league ? describeLeague(field.league.table, members, you, inPlay) : null,
      h2h: field.h2h ? { ...h2h, match } : null,
      next: coming ? { gameweek: coming.id, deadline: coming.deadline } : null,
      asOf,
      updatedAt: scores?.fetchedAt ?? snapshot.capturedAt,
      refreshAt: nextRefresh(matches, asOf) ?? afterMatches,
      failure: failure ?? null,
      changes: [],
      warnings: [...field.warnings, ...(scores?.warnings ?? []), ...missingFigures(matches, asOf)],
    };
  };
  return { isSettled: stored.every(isFinal), report };
}

function stateOf(matches: readonly MatchScore[]): LiveWeek['state'] {
  if (matches.some(({ state }) => state === 'playing')) return 'playing';
  if (matches.some(({ state }) => state === 'toCome')) return 'waiting';
  return matches.every(isFinal) ? 'final' : 'provisional';
}

function missingFigures(matches: readonly MatchScore[], now: Instant): string[] {
  const late = matches.filter(({ minute, kickoff }) => minute === 0 && kickoff !== null && kickoff + LATE_AFTER < now);
  if (late.length === 0) return [];
  const subject = counted(late.length, 'match', 'matches');
  return [`There are no figures for ${subject} that should have begun. What is missing is simulated from kick-off.`];
}
