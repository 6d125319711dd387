import { readFileSync } from 'node:fs';
import { groupBy } from '../../src/collections.ts';
import { NO_NEWS } from '../../src/fpl/data/archive.ts';
import { historyFromPicks, picksReply, toEntry } from '../../src/fpl/data/feeds/manager.ts';
import { readScores } from '../../src/fpl/data/feeds/scores.ts';
import type { Snapshot } from '../../src/fpl/data/snapshot.ts';
import { rulesFor } from '../../src/fpl/rules/seasons.ts';
import { POSITIONS } from '../../src/fpl/rules/types.ts';
import { parseTable } from '../../src/io/table.ts';
import { HOUR } from '../../src/time.ts';
import { aFixture, aPlayer, aSnapshot } from './invented-fpl.ts';
import { recorded } from './recorded.ts';

// The two gameweeks that were captured as they were played, as the live code takes them.

type Footballer = Record<'id' | 'code' | 'team' | 'element_type', number> & { web_name: string };
type FixtureRow = Record<'id' | 'team_h' | 'team_a', number> & { kickoff_time: string };
type TrimmedElement = { id: number; fixtures: number[] };

const json = (...path: string[]) => JSON.parse(readFileSync(recorded('fpl', ...path), 'utf8'));
const csv = (...path: string[]) => parseTable(readFileSync(recorded('fpl', ...path), 'utf8'), path.join('/'), []).rows;

function capturesOf(week: string, gameweek: number, elementsIn: (folder: string) => unknown[]) {
  return csv('live', week, 'captures.csv').map((row) => {
    const [name, fetchedAt] = [row.text('folder'), Date.parse(row.text('committed_at'))];
    const folder = `live/${week}/${name}`;
    const replies = { gameweek, fetchedAt, fixtures: json(folder, 'fixtures.json'), elements: elementsIn(folder) };
    return { name, folder, replies, reading: { asOf: fetchedAt, scores: readScores(replies) } };
  });
}

function entryOf(id: number, season: string, gameweek: number, reply: unknown) {
  const picks = picksReply.parse(reply);
  return toEntry(id, season, {
    history: historyFromPicks([picks]),
    transfers: [],
    picks: new Map([[gameweek, picks]]),
  });
}

/** An hour after the deadline. What `earlier` knows of the players and their past matches goes to the model. */
function snapshotOf(
  season: string,
  gameweek: number,
  footballers: Footballer[],
  fixtures: FixtureRow[],
  earlier?: Snapshot,
): Snapshot {
  const deadline = Date.parse(fixtures[0].kickoff_time) - 1.5 * HOUR;
  const known = groupBy(earlier?.players ?? [], ({ code }) => code);
  const invented = Array.from({ length: 20 }, (_, at) => ({ id: at + 1, code: at, name: '', shortName: `C${at + 1}` }));
  return aSnapshot({
    ...{ clubs: invented, ...earlier, season, rules: rulesFor(season), asOf: deadline + HOUR, capturedAt: deadline },
    gameweeks: [{ id: gameweek, deadline }],
    nextGameweek: null,
    players: footballers.map(({ id, code, web_name: name, team: clubId, element_type }) => {
      const price = known.get(code)?.[0].price ?? 50;
      return aPlayer({ ...NO_NEWS, id, code, name, clubId, price, position: POSITIONS[element_type - 1] });
    }),
    fixtures: fixtures.map((row) => ({
      ...aFixture(row.id, gameweek, row.team_h, row.team_a),
      kickoff: Date.parse(row.kickoff_time),
    })),
  });
}

/** 2025-26 GW33, a double, with 69 managers' picks as submitted and their official results. */
export function doubleGameweek(earlier?: Snapshot) {
  const captures = capturesOf('2025-26-gw33', 33, (folder) => json(folder, 'event/33/live.json').elements);
  const footballers = csv('live/2025-26-gw33/players.csv').map((row) => ({
    id: Number(row.text('id')),
    code: Number(row.text('code')),
    team: Number(row.text('team')),
    element_type: Number(row.text('element_type')),
    web_name: row.text('web_name'),
  }));
  const [submitted, official] = captures.slice(-2).map(({ folder }) => json(folder, 'picks.json'));
  return {
    captures,
    official,
    snapshot: snapshotOf('2025-26', 33, footballers, captures[0].replies.fixtures, earlier),
    entries: Object.entries(submitted).map(([id, reply]) => entryOf(Number(id), '2025-26', 33, reply)),
  };
}

/** The first six matches of 2026-27, with league 9002. The recorder kept 11 figures a player, and no breakdown. */
export function openingGameweek() {
  const captures = capturesOf('2026-27-gw1', 1, (folder) =>
    json(folder, 'live-trimmed.json').elements.map(({ id, fixtures, ...stats }: TrimmedElement) => {
      return { id, stats, explain: fixtures.map((fixture) => ({ fixture, stats: [] })) };
    }),
  );
  const api = (path: string) => json('api/2026-27-gw1-in-play', `${path}.json`);
  const { results } = api('leagues-classic/9002/standings').standings;
  return {
    captures,
    snapshot: snapshotOf('2026-27', 1, api('bootstrap-static').elements, captures[0].replies.fixtures),
    entries: results.map(({ entry }: { entry: number }) =>
      entryOf(entry, '2026-27', 1, api(`entry/${entry}/event/1/picks`)),
    ),
  };
}
