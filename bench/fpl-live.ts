// How well `fpl live` foresees a gameweek's end, at each capture of 2025-26 GW33; and what a refresh of 500 teams costs.

import { range } from '../src/collections.ts';
import type { Entry } from '../src/fpl/data/entry.ts';
import { readScores } from '../src/fpl/data/feeds/scores.ts';
import { gameweekModel } from '../src/fpl/live/gameweek.ts';
import { reporterFor } from '../src/fpl/live/report.ts';
import { describeTeam, managerOf, scoreManager } from '../src/fpl/live/team.ts';
import { seededRandom } from '../src/math/random.ts';
import { mean, round } from '../src/math/statistics.ts';
import { doubleGameweek } from '../test/support/fpl-captures.ts';
import { recordedArchive, snapshotAtDeadline } from '../test/support/fpl-recorded.ts';

const GAMEWEEK = 33;
const LEAGUE_SIZE = 500;

// The recorded history ends at GW19, so the model knows nothing of the 13 gameweeks before this one, nor any team news.
const earlier = snapshotAtDeadline(await recordedArchive('2023-24', '2024-25', '2025-26'), '2025-26', 20);
const { snapshot, captures, entries, official } = doubleGameweek(earlier);
const managersOf = (teams: readonly Entry[]) => teams.flatMap((entry) => managerOf(entry, GAMEWEEK) ?? []);

const play = gameweekModel(snapshot);
const beforeKickoff = captures[0].reading.scores.matches.map((match) => {
  return { ...match, state: 'toCome' as const, minute: 0, goals: null, appearances: [] };
});
const moments = [
  { name: 'deadline', matches: beforeKickoff },
  ...captures.map(({ name, reading }) => ({ name, matches: reading.scores.matches })),
];
const rows = moments.map(({ name, matches }) => {
  const inPlay = play(matches);
  const teams = managersOf(entries).map((manager) => {
    const final: number = official[manager.entry.id].entry_history.points;
    return { ...describeTeam(scoreManager(manager, inPlay), inPlay), final };
  });
  const meanOf = (value: (team: (typeof teams)[number]) => number, decimals = 1) =>
    round(mean(teams.map(value)), decimals);
  return {
    capture: name,
    over: matches.filter(({ state }) => state === 'over').length,
    playing: matches.filter(({ state }) => state === 'playing').length,
    error: meanOf(({ expectedPoints, final }) => Math.abs(expectedPoints - final)),
    bias: meanOf(({ expectedPoints, final }) => expectedPoints - final),
    errorOfPointsSoFar: meanOf(({ points, final }) => Math.abs(points - final)),
    rangeHolds: meanOf(({ range: { low, high }, final }) => Number(low <= final && final <= high), 2),
    rangeWidth: meanOf(({ range: { low, high } }) => high - low),
  };
});
console.table(rows);
const open = rows.slice(1).filter(({ over }) => over < beforeKickoff.length);
const held = round(mean(open.map(({ rangeHolds }) => rangeHolds)), 2);
console.log(`The 80% range holds ${held} of the time, over the ${open.length} captures with a match left.`);

// Each of the 500 is a real team with three of its players changed for others of the same position.
const random = seededRandom(1);
const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
const real = managersOf(entries);
const positionOf = new Map(snapshot.players.map(({ id, position }) => [id, position]));
const owned = [...new Set(real.flatMap(({ picks }) => [...picks.lineup, ...picks.bench]))];
const members = range(1, LEAGUE_SIZE).map((id) => {
  const { entry, week, picks } = pick(real);
  const lineup = [...picks.lineup];
  for (const place of range(1, 3).map(() => pick(range(0, 10)))) {
    if (lineup[place] === picks.captain || lineup[place] === picks.vice) continue;
    const alike = owned.filter((other) => positionOf.get(other) === positionOf.get(lineup[place]));
    lineup[place] = pick(alike.filter((other) => !lineup.includes(other) && !picks.bench.includes(other)));
  }
  return { entry: { ...entry, id }, week, picks: { ...picks, lineup } };
});
const table = { id: 1, name: '', firstGameweek: 1, truncated: false, members: members.map(({ entry }) => entry) };
const league = { table, members };
const { report } = reporterFor({
  snapshot,
  gameweek: GAMEWEEK,
  isBehind: false,
  you: members[0],
  leagues: [],
  league,
  warnings: [],
});
const seconds = captures.map(({ replies }) => {
  const text = JSON.stringify(replies);
  const start = process.cpuUsage();
  JSON.stringify(report({ asOf: replies.fetchedAt, scores: readScores(JSON.parse(text)) }));
  const { user, system } = process.cpuUsage(start);
  return round((user + system) / 1e6, 2);
});
console.log(`CPU seconds for ${LEAGUE_SIZE} teams, from the replies' text to the report's:`);
console.log(`  the first report, which builds the model: ${seconds[0]}; each refresh: ${seconds.slice(1).join(' ')}`);
