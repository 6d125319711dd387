import { sum, sumBy } from '../../math/statistics.ts';
import type { Entry, EntryWeek } from '../data/entry.ts';
import type { Appearance } from '../data/match-day.ts';
import { captainMultiplier } from '../rules/lineup.ts';
import { scoreFixture } from '../rules/scoring.ts';
import { type Picks, POINT_SOURCES, type PointsBreakdown, type Position, type Scoring } from '../rules/types.ts';
import { PLAYER_EVENTS } from './events.ts';
import type { GameweekInPlay } from './gameweek.ts';
import { meanOfDraws, scoreSoFar } from './outcomes.ts';
import { substitutionsOf } from './substitutions.ts';
import type { LivePlayer, LiveScore, LiveTeam } from './types.ts';

/** A team with what it submitted for the gameweek. */
export interface Manager {
  readonly entry: Entry;
  readonly week: EntryWeek;
  readonly picks: Picks;
}

export interface ScoredManager extends Manager {
  readonly score: LiveScore;
  /** Of the players who count. */
  readonly multipliers: ReadonlyMap<number, number>;
  /** His final points in each draw, before hits. */
  readonly draws: Float64Array;
}

/** The share of the draws on each side of the range. */
const TAIL = 0.1;

export function managerOf(entry: Entry, gameweek: number): Manager | undefined {
  const week = entry.weeks.find((each) => each.gameweek === gameweek);
  return week?.picks && { entry, week, picks: week.picks };
}

export function scoreManager(manager: Manager, { progressOf, outcomes, rules }: GameweekInPlay): ScoredManager {
  const { picks, week } = manager;
  const { chip, hitPoints } = week;
  const { points, counted, captain, toPlay } = scoreSoFar(picks, chip, progressOf, rules);
  const choice = { captain: picks.captain, vice: picks.vice, chip };
  const draws = outcomes.score(picks, () => choice);
  const wearer = captain === null ? null : progressOf(captain);
  const armband = wearer && {
    id: wearer.id,
    name: wearer.name,
    vice: captain !== picks.captain,
    certain: wearer.played,
  };
  return {
    ...manager,
    score: { points, hitPoints, expectedPoints: meanOfDraws(draws), chip, captain: armband, toPlay },
    multipliers: new Map(counted.map((id) => [id, id === captain ? captainMultiplier(chip) : 1])),
    draws,
  };
}

/** A team's points for the season as they stood at a gameweek's deadline. */
export function totalBefore({ weeks }: Entry, gameweek: number): number {
  const earlier = weeks.find((week) => week.gameweek === gameweek - 1);
  const later = weeks.find((week) => week.gameweek >= gameweek);
  return earlier?.totalPoints ?? (later ? later.totalPoints - later.points + later.hitPoints : 0);
}

export function describeTeam(manager: ScoredManager, inPlay: GameweekInPlay): LiveTeam {
  const { entry, week, picks, score, draws } = manager;
  const sorted = draws.toSorted();
  const inTail = Math.floor(TAIL * sorted.length);
  const substitutions = score.chip === 'bb' ? [] : substitutionsOf(picks, inPlay);
  return {
    team: { id: entry.id, name: entry.name },
    ...score,
    total: totalBefore(entry, week.gameweek) + score.points - score.hitPoints,
    range: { low: sorted[inTail], high: sorted[sorted.length - 1 - inTail] },
    players: [...picks.lineup, ...picks.bench].map((id) => describePlayer(id, manager, inPlay)),
    substitutions: substitutions.filter(({ certain }) => certain),
    pendingSubstitutions: substitutions.filter(({ certain }) => !certain),
  };
}

function describePlayer(id: number, { picks, multipliers }: ScoredManager, inPlay: GameweekInPlay): LivePlayer {
  const { name, club, position, status, points, matches } = inPlay.progressOf(id);
  const { scoring } = inPlay.rules;
  const appearances = matches.flatMap(({ appearance }) => appearance ?? []);
  const parts = appearances.map((appearance) => sourcesOf(appearance, position, scoring));
  const sources = POINT_SOURCES.map((source) => [source, sumBy(parts, (part) => part[source])]);
  const events = PLAYER_EVENTS.map((event) => [event, sumBy(appearances, (appearance) => appearance[event])]);
  const actions = matches.find(({ match }) => match.state === 'playing')?.appearance?.defensiveContribution ?? null;
  const isCounted = actions !== null && scoring.defensiveContribution[position] > 0;
  return {
    id,
    name,
    club,
    position,
    status,
    bench: picks.bench.includes(id),
    multiplier: multipliers.get(id) ?? 0,
    minutes: sumBy(appearances, ({ minutes }) => minutes),
    points,
    expectedPoints: meanOfDraws(inPlay.outcomes.drawsOf(id).points),
    sources: Object.fromEntries(sources),
    events: Object.fromEntries(events),
    provisionalBonus: sumBy(matches, ({ match, appearance }) => (match.provisional ? (appearance?.bonus ?? 0) : 0)),
    defensive: isCounted ? { actions, threshold: scoring.defensiveThreshold[position] } : null,
    matchIds: matches.map(({ match }) => match.id),
  };
}

/** They add up to the game's points. A gap mostly comes from a double's goals conceded, which the feed does not split. */
function sourcesOf(appearance: Appearance, position: Position, scoring: Scoring): PointsBreakdown {
  const sources = scoreFixture(appearance, position, scoring);
  const gap = appearance.points - sum(Object.values(sources));
  const source = scoring.goalsConceded[position] < 0 && sources.goalsConceded + gap <= 0 ? 'goalsConceded' : 'other';
  return { ...sources, [source]: sources[source] + gap };
}
