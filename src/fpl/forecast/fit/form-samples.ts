import { indexBy } from '../../../collections.ts';
import type { Archive } from '../../data/archive.ts';
import { snapshotAt } from '../../data/archive.ts';
import { choosePeriod } from '../../data/period.ts';
import type { PlayerFixture } from '../../data/snapshot.ts';
import type { Season } from '../../rules/types.ts';
import { contextReader } from '../form/context.ts';
import { formReader, type PlayerForm } from '../form/history.ts';
import type { MatchContext } from '../form/types.ts';

/** An unflagged player at a deadline, and what he did in a match of that gameweek. */
export interface FormSample {
  readonly season: Season;
  /** Whether team news was captured. Without it, the injured pass for unflagged. */
  readonly withNews: boolean;
  readonly form: PlayerForm;
  readonly context: MatchContext;
  readonly row: PlayerFixture;
}

export function formSamples(archive: Archive, season: Season): FormSample[] {
  const { seen, calendar, played } = choosePeriod(archive, { season });
  return calendar.flatMap(({ id, deadline }) => {
    const snapshot = snapshotAt(seen, deadline);
    const [formOf, contextOf] = [formReader(snapshot), contextReader(snapshot)];
    const players = indexBy(snapshot.players, (player) => player.id);
    const fixtures = indexBy(snapshot.fixtures, (fixture) => fixture.id);
    return (played.get(id) ?? []).flatMap((row) => {
      const [player, fixture] = [players.get(row.playerId), fixtures.get(row.fixtureId)];
      if (player?.status !== 'a' || fixture?.gameweek !== id) return [];
      const withNews = snapshot.capturedAt !== null;
      return { season, withNews, form: formOf(player), context: contextOf(fixture, row.home), row };
    });
  });
}

/** The samples of `season` and before: those with team news, if there are any. */
export function samplesThrough(season: Season, samples: readonly FormSample[]): FormSample[] {
  const known = samples.filter((sample) => sample.season <= season);
  return known.some((sample) => sample.withNews) ? known.filter((sample) => sample.withNews) : known;
}
