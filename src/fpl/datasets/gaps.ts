import { sumBy } from '../../math/statistics.ts';
import { bothSeasons, type Facts, type SeasonFacts } from './season-facts.ts';

/** What the data lacks, in sentences. A gap does not stop a release, but its readers are told. */
export function gapsIn(facts: Facts): string[] {
  const { current, previous } = facts;
  const gaps = bothSeasons(facts).map((season): [string, number] => [
    `Finished matches of ${season.snapshot.season} without players' figures`,
    season.results.size - new Set(season.snapshot.history.map(({ fixtureId }) => fixtureId)).size,
  ]);
  if (previous) {
    const unplayed = previous.fixtures.size - previous.results.size;
    gaps.push([`Matches of ${previous.snapshot.season} without a result`, unplayed]);
  }
  const provisional = current.snapshot.results.filter((result) => result.provisional);
  gaps.push(['Matches whose points are provisional', provisional.length]);
  gaps.push(["Players whose Total Points differ from the game's own total", unreconciled(current)]);
  const counted = gaps.filter(([, count]) => count > 0).map(([what, count]) => `${what}: ${count}.`);
  return previous ? counted : [`Last season is not stored, so only ${current.snapshot.season} is here.`, ...counted];
}

/** The game's totals are last season's before the first match, and may differ from ours until a gameweek is checked. */
function unreconciled({ snapshot, players, details, matches }: SeasonFacts): number {
  const inPlay = snapshot.fixtures.some(
    ({ finished, provisional, kickoff }) => provisional || (!finished && (kickoff ?? Infinity) <= snapshot.asOf),
  );
  if (inPlay || snapshot.results.length === 0) return 0;
  return players.filter(({ id }) => {
    const official = details.players.get(id)?.total_points;
    return official !== undefined && Number(official) !== sumBy(matches.get(id) ?? [], ({ points }) => points);
  }).length;
}
