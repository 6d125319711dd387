import { type Instant, MINUTE } from '../../time.ts';
import type { Fixture, Snapshot } from './snapshot.ts';

/** How far a snapshot has seen into the gameweek in play. Each of its fixtures is in one list, by id. */
export interface MatchesSeen {
  readonly gameweek: number;
  /** Over and counted, with points that the game has checked. */
  readonly final: readonly number[];
  /** Over and counted, though points and bonus may still change. */
  readonly provisional: readonly number[];
  /** Being played, and not counted until they are over. */
  readonly playing: readonly number[];
  /** Over by the clock, but the store has no result. */
  readonly missing: readonly number[];
  readonly toCome: readonly number[];
  /** All of this, for a manager. */
  readonly sentence: string;
}

type Stage = Exclude<keyof MatchesSeen, 'gameweek' | 'sentence'>;

/** Two halves, the interval and generous added time. */
const LONGEST_MATCH = 135 * MINUTE;
/** A longer list of matches is only counted. */
const MOST_NAMED = 4;

/** The matches of the gameweek whose deadline passed last; null before the first, and once all of them are final. */
export function matchesSeen(snapshot: Snapshot): MatchesSeen | null {
  const { asOf, gameweeks } = snapshot;
  const gameweek = gameweeks.findLast(({ deadline }) => deadline < asOf)?.id;
  if (gameweek === undefined) return null;
  const stages: Record<Stage, number[]> = { final: [], provisional: [], playing: [], missing: [], toCome: [] };
  const fixtures = snapshot.fixtures.filter((fixture) => fixture.gameweek === gameweek);
  for (const fixture of fixtures) stages[stageOf(fixture, asOf)].push(fixture.id);
  if (stages.final.length === fixtures.length) return null;
  return { gameweek, ...stages, sentence: `Gameweek ${gameweek}: ${describe(stages, fixtures, snapshot)}.` };
}

function stageOf({ finished, provisional, kickoff }: Fixture, asOf: Instant): Stage {
  if (finished) return provisional ? 'provisional' : 'final';
  if (kickoff === null || asOf < kickoff) return 'toCome';
  return asOf < kickoff + LONGEST_MATCH ? 'playing' : 'missing';
}

function describe(stages: Record<Stage, number[]>, fixtures: readonly Fixture[], { clubs }: Snapshot): string {
  const shortName = (clubId: number): string | undefined => clubs.find(({ id }) => id === clubId)?.shortName;
  const clause = (ids: readonly number[], state: string): string[] => {
    if (ids.length === 0) return [];
    const names = fixtures
      .filter(({ id }) => ids.includes(id))
      .map(({ homeClubId, awayClubId }) => `${shortName(homeClubId)} v ${shortName(awayClubId)}`);
    return [`${ids.length} ${isOrAre(ids.length)} ${state}${ids.length > MOST_NAMED ? '' : ` (${names.join(', ')})`}`];
  };
  const counted = stages.final.length + stages.provisional.length;
  const caveat = stages.provisional.length > 0 ? ', with provisional points' : '';
  return [
    `${counted} of ${fixtures.length} matches ${isOrAre(counted)} counted${caveat}`,
    ...clause(stages.playing, 'being played'),
    ...clause(stages.missing, 'over but not in the stored data'),
    ...clause(stages.toCome, 'still to come'),
  ].join('; ');
}

function isOrAre(count: number): string {
  return count === 1 ? 'is' : 'are';
}
