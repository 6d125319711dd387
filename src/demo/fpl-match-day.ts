import { once } from '../collections.ts';
import { InputError } from '../errors.ts';
import { type Archive, snapshotAt } from '../fpl/data/archive.ts';
import type { Entry } from '../fpl/data/entry.ts';
import type { Appearance, MatchDay, MatchScore } from '../fpl/data/match-day.ts';
import type { Fixture, PlayerFixture } from '../fpl/data/snapshot.ts';
import { bonusPoints, fixturePoints } from '../fpl/rules/scoring.ts';
import type { Scoring } from '../fpl/rules/types.ts';
import { seededRandom } from '../math/random.ts';
import { clamp, sumBy } from '../math/statistics.ts';
import { HOUR, type Instant, MINUTE } from '../time.ts';

/** Hours from the deadline to each kick-off. The demo opens an hour into the three at 4. */
const KICKOFFS = [1.5, 1.5, 1.5, 1.5, 4, 4, 4, 6, 27, 29.5];
/** The last of them that is over by then. */
const LAST_OVER = 3;
const OPENS_AFTER = 5 * HOUR + 2 * MINUTE;
/** Its clock then runs, and goes back after this long, so that a match is nearly always on. */
const REPLAYED_EVERY = 140;
const H2H = { id: 2, name: 'Demo Duels' };

interface Demo extends Pick<MatchDay, 'entry' | 'league'> {
  readonly archive: Archive;
  readonly now: Instant;
  readonly teamId: number;
  readonly leagueId: number;
}

/** The demo's last finished gameweek, wound back to its Saturday afternoon. The advice is for the week after. */
export function demoMatchDay({ archive, now, teamId, leagueId, entry, league }: Demo): MatchDay {
  const season = archive.seasons[archive.seasons.length - 1];
  const [{ id: gameweek, deadline }] = season.gameweeks.filter((week) => week.deadline < now).slice(-1);
  const snapshot = snapshotAt(archive, deadline + OPENS_AFTER);
  const played = season.matches.filter(({ result }) => result.gameweek === gameweek);
  const fixtures = snapshot.fixtures.filter((fixture) => fixture.gameweek === gameweek);
  /** The team's first defender drops out of an early match, so that there is an automatic substitution to see. */
  const schedule = once(async () => {
    const absentee = (await entry(teamId)).weeks.at(-1)?.picks?.lineup[1];
    const his = played.findIndex(({ rows }) => rows.some(({ playerId }) => playerId === absentee));
    const hours = his > LAST_OVER ? KICKOFFS.with(his, KICKOFFS[LAST_OVER]).with(LAST_OVER, KICKOFFS[his]) : KICKOFFS;
    return fixtures.map((fixture, index) => ({
      fixture: { ...fixture, kickoff: deadline + hours[index] * HOUR },
      rows: played[index].rows.filter(({ playerId }) => playerId !== absentee),
    }));
  });
  let openedAt: Instant | undefined;
  return {
    snapshot: async () => snapshot,
    entry,
    league,
    scores: async () => {
      openedAt ??= Date.now();
      const asOf = snapshot.asOf + (Math.floor((Date.now() - openedAt) / MINUTE) % REPLAYED_EVERY) * MINUTE;
      const matches = (await schedule()).map(({ fixture, rows }) =>
        scoreAt(fixture, rows, (asOf - fixture.kickoff) / MINUTE, snapshot.rules.scoring),
      );
      return { asOf, scores: { fetchedAt: asOf, matches, unread: [], warnings: [] } };
    },
    leaguesOf: async () => {
      const { id, name, members } = await league(leagueId);
      const common = { private: true, size: members.length };
      return [
        { id, name, kind: 'classic', ...common },
        { ...H2H, kind: 'h2h', ...common },
      ];
    },
    pairing: async (id, team) => {
      if (id !== H2H.id) throw new InputError('h2h', `the demo has no head-to-head league ${id}`, `Give ${H2H.id}.`);
      const opponent: Entry = await entry(team % 2 === 1 ? team + 1 : team - 1);
      return { name: H2H.name, opponent: { id: opponent.id, name: opponent.name } };
    },
  };
}

function scoreAt(fixture: Fixture, rows: readonly PlayerFixture[], elapsed: number, scoring: Scoring): MatchScore {
  const { id, kickoff, homeClubId, awayClubId } = fixture;
  const minute = clamp(elapsed, 0, 90);
  const state = elapsed < 0 ? 'toCome' : elapsed > 90 ? 'over' : 'playing';
  const seen = rows.map((row) => rowAt(row, minute)).filter(({ minutes }) => minutes > 0);
  const goalsOf = (home: boolean): number => sumBy(seen, (row) => (row.home === home ? row.goals : 0));
  const bonus = bonusPoints(seen.map(({ bps }) => bps));
  const inPlay = seen.map((row, index): Appearance => {
    const goalsConceded = Math.min(row.goalsConceded, goalsOf(!row.home));
    const cleanSheets = Number(goalsConceded === 0 && row.minutes >= scoring.longAppearanceMinutes);
    const stats = { ...row, goalsConceded, cleanSheets, bonus: bonus[index] };
    return { ...stats, points: fixturePoints(stats, row.position, scoring) };
  });
  const appearances = state === 'over' ? rows.filter(({ minutes }) => minutes > 0) : inPlay;
  const goals = [goalsOf(true), goalsOf(false)] as const;
  return { id, kickoff, homeClubId, awayClubId, state, minute, goals, provisional: true, appearances };
}

/** Each of his events falls at a moment of its own while he is on the pitch. */
function rowAt(row: PlayerFixture, minute: number): PlayerFixture {
  const minutes = clamp(row.started ? minute : minute - (90 - row.minutes), 0, row.minutes);
  const share = minutes / (row.minutes || 1);
  const random = seededRandom(row.fixtureId, row.playerId);
  const soFar = (count: number): number => Array.from({ length: count }, random).filter((at) => at < share).length;
  return {
    ...row,
    minutes,
    goals: soFar(row.goals),
    assists: soFar(row.assists),
    saves: soFar(row.saves),
    yellowCards: soFar(row.yellowCards),
    defensiveContribution: soFar(row.defensiveContribution ?? 0),
    bps: Math.round(row.bps * share),
  };
}
