// Are a league's weekly chances calibrated? At each recorded deadline of league 9001, they are set against what happened.

import { existsSync, readFileSync } from 'node:fs';
import { groupBy, range } from '../src/collections.ts';
import type { Entry } from '../src/fpl/data/entry.ts';
import { entryBefore, historyFromPicks, picksReply, toEntry } from '../src/fpl/data/feeds/manager.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import { simulateLeague } from '../src/fpl/league/outlook.ts';
import { placings } from '../src/fpl/league/simulation.ts';
import { meanOfDraws } from '../src/fpl/live/outcomes.ts';
import { mean, round, sumBy } from '../src/math/statistics.ts';
import { recordedArchive, snapshotAtDeadline } from '../test/support/fpl-recorded.ts';
import { recorded } from '../test/support/recorded.ts';

const SEASON = '2025-26';
const GAMEWEEKS = range(1, 19);

interface Prediction {
  readonly chance: number;
  /** A tie counts as a share. */
  readonly outcome: number;
}

const archive = await recordedArchive('2023-24', '2024-25', SEASON);
const members = range(2001, 2029).map(memberOf);
const [duels, tops, ranks]: Prediction[][] = [[], [], []];

for (const gameweek of GAMEWEEKS.slice(1)) {
  const snapshot = snapshotAtDeadline(archive, SEASON, gameweek);
  const known = members.map((member) => entryBefore(member, gameweek));
  const league = { id: 9001, name: '', firstGameweek: 1, truncated: false, members: known };
  const { managers } = simulateLeague(snapshot, forecast(snapshot, { horizon: 1, simulations: 1 }), league, {});
  const scores = managers.map(({ contender }) => {
    const week = members.find(({ id }) => id === contender.entry.id)?.weeks.find((each) => each.gameweek === gameweek);
    return (week?.points ?? 0) - (week?.hitPoints ?? 0);
  });
  const [expected, real] = [
    placings(managers.map((manager) => manager.gameweek)),
    placings(scores.map((score) => Float64Array.of(score))),
  ];
  for (const [one, manager] of managers.entries()) {
    tops.push({ chance: expected[one].winProbability, outcome: real[one].winProbability });
    ranks.push({ chance: expected[one].expectedRank, outcome: real[one].expectedRank });
    for (const [other, rival] of managers.slice(0, one).entries()) {
      const chance = meanOfDraws(manager.gameweek.map((points, draw) => beats(points, rival.gameweek[draw])));
      const outcome = beats(scores[one], scores[other]);
      duels.push(chance >= 0.5 ? { chance, outcome } : { chance: 1 - chance, outcome: 1 - outcome });
    }
  }
}

report('The favourite of two managers outscores the other', duels, [0.55, 0.6, 0.7, 0.8, 1]);
report('A manager tops the gameweek', tops, [0.02, 0.04, 0.06, 1]);
report("A manager's rank in the gameweek", ranks, [13, 15, 17, 29]);
console.log(`Brier score of the duels: ${round(mean(duels.map(({ chance, outcome }) => (chance - outcome) ** 2)), 4)}`);
console.log(`A coin's: ${round(mean(duels.map(({ outcome }) => (0.5 - outcome) ** 2)), 4)}`);

function beats(points: number, rival: number): number {
  return (1 + Math.sign(points - rival)) / 2;
}

function report(title: string, predictions: readonly Prediction[], ends: readonly number[]): void {
  const bins = groupBy(predictions, ({ chance }) => ends.find((end) => chance <= end));
  const rows = ends.map((end) => {
    const bin = bins.get(end) ?? [];
    const average = (field: keyof Prediction): number => round(sumBy(bin, (each) => each[field]) / bin.length, 3);
    return { 'up to': end, cases: bin.length, forecast: average('chance'), happened: average('outcome') };
  });
  console.log(title);
  console.table(rows);
}

function memberOf(id: number): Entry {
  const pathOf = (gameweek: number): string =>
    recorded(`fpl/api/${SEASON}-entries/entry/${id}/event/${gameweek}/picks.json`);
  const weeks = GAMEWEEKS.filter((gameweek) => existsSync(pathOf(gameweek)));
  const picks = new Map(weeks.map((week) => [week, picksReply.parse(JSON.parse(readFileSync(pathOf(week), 'utf8')))]));
  return toEntry(id, SEASON, { history: historyFromPicks([...picks.values()]), transfers: [], picks });
}
