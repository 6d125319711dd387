import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { groupBy, indexBy, range } from '../src/collections.ts';
import { snapshotAt } from '../src/fpl/data/archive.ts';
import { picksReply, toPicks } from '../src/fpl/data/feeds/manager.ts';
import { scoreGameweek } from '../src/fpl/rules/lineup.ts';
import { assistantManagerPoints, bonusPoints, fixturePoints } from '../src/fpl/rules/scoring.ts';
import { rulesFor } from '../src/fpl/rules/seasons.ts';
import { hitsTaken } from '../src/fpl/rules/transfers.ts';
import { freeTransfersBefore, teamFromEntry } from '../src/fpl/team/from-entry.ts';
import { readTable } from '../src/io/table.ts';
import { sumBy } from '../src/math/statistics.ts';
import { recordedArchive, recordedEntry, snapshotAtDeadline } from './support/fpl-recorded.ts';
import { hasRecordings, recorded } from './support/recorded.ts';

const CHIPS = { wildcard: 'wc', freehit: 'fh', bboost: 'bb', '3xc': 'tc', manager: 'am' };

const finished = async (season) =>
  snapshotAt(await recordedArchive(season), Date.UTC(Number(season.slice(0, 4)) + 1, 7));

/** Every recorded manager's weeks in a season, from the picks files, which are all that a league's entries have. */
function managersOf(season) {
  const folder = (...parts) => recorded('fpl/api', `${season}-entries`, 'entry', ...parts);
  const ids = readdirSync(folder()).filter((name) => /^\d+$/.test(name));
  return ids.map((id) =>
    readdirSync(folder(id, 'event'))
      .map((gameweek) => JSON.parse(readFileSync(folder(id, 'event', gameweek, 'picks.json'), 'utf8')))
      .map(({ entry_history: week, ...reply }) => ({
        ...{ id, gameweek: week.event, chip: CHIPS[reply.active_chip] ?? null, points: week.points },
        ...{
          transfers: week.event_transfers,
          hitPoints: week.event_transfers_cost,
          picks: toPicks(picksReply.parse(reply)),
        },
      }))
      .sort((first, second) => first.gameweek - second.gameweek),
  );
}

async function assistantManagerRows() {
  const tables = await Promise.all(
    range(23, 38).map((week) => readTable(recorded(`fpl/history/2024-25/gws/gw${week}.csv`), [])),
  );
  return tables
    .flatMap(({ rows }) => rows.filter((row) => row.text('position') === 'AM'))
    .map((row) => {
      const score = [row.number('team_h_score'), row.number('team_a_score')];
      const [goalsFor, goalsAgainst] = row.boolean('was_home') ? score : score.toReversed();
      const underdog = row.number('mng_underdog_win') + row.number('mng_underdog_draw') > 0;
      const who = { playerId: row.number('element'), gameweek: row.number('round') };
      return { ...who, points: row.number('total_points'), goalsFor, goalsAgainst, underdog };
    });
}

describe.skipIf(!hasRecordings)('the rules, on real seasons', { timeout: 60_000 }, () => {
  test.each([
    ['2018-19', 21_790],
    ['2019-20', 22_501],
    ['2020-21', 24_365],
    ['2021-22', 25_447],
    ['2022-23', 26_505],
    ['2023-24', 29_725],
    ['2024-25', 27_283],
    ['2025-26', 14_175],
  ])("%s: all %i footballers' totals, and the bonus", async (season, count) => {
    const { history, rules } = await finished(season);
    expect(history).toHaveLength(count);
    expect(history.filter((row) => fixturePoints(row, row.position, rules.scoring) !== row.points)).toEqual([]);

    const matches = groupBy(
      history.filter(({ minutes }) => minutes > 0),
      ({ fixtureId }) => fixtureId,
    );
    const odd = [...matches].filter(
      ([, rows]) => bonusPoints(rows.map(({ bps }) => bps)).join() !== rows.map(({ bonus }) => bonus).join(),
    );
    expect(odd.map(([id]) => id)).toEqual(season === '2021-22' ? [8] : []);
  });

  test("2024-25: all 322 assistant managers' totals", async () => {
    const rows = await assistantManagerRows();
    expect(rows).toHaveLength(322);
    expect(rows.filter((row) => assistantManagerPoints(row) !== row.points)).toEqual([]);
  });

  test.each([
    ['2021-22', 76],
    ['2022-23', 38],
    ['2023-24', 76],
    ['2024-25', 75],
    ['2025-26', 589],
  ])("%s: the score and the hit in all %i managers' gameweeks", async (season, count) => {
    const { history } = await finished(season);
    const rules = rulesFor(season);
    const positions = indexBy(history, ({ playerId }) => playerId);
    const assistants = season === '2024-25' ? await assistantManagerRows() : [];
    const rowsOf = groupBy([...history, ...assistants], ({ gameweek, playerId }) => `${gameweek} ${playerId}`);
    const outcomesIn = (gameweek) => (id) => {
      const rows = rowsOf.get(`${gameweek} ${id}`) ?? [];
      const played = rows.some((row) => row.minutes + row.yellowCards + row.redCards > 0);
      return { position: positions.get(id)?.position, points: sumBy(rows, ({ points }) => points), played };
    };
    const replayed = managersOf(season).flatMap((weeks) =>
      weeks.map((week, index) => {
        const freeTransfers = freeTransfersBefore(week.gameweek, weeks, rules);
        const { points } = scoreGameweek(week.picks, week.chip, outcomesIn(week.gameweek), rules);
        return {
          week,
          points,
          hitPoints: rules.hitCost * hitsTaken({ ...week, freeTransfers, first: index === 0 }, rules),
        };
      }),
    );
    expect(replayed).toHaveLength(count);
    expect(
      replayed.filter(({ week, points, hitPoints }) => points !== week.points || hitPoints !== week.hitPoints),
    ).toEqual([]);
  });

  test("rebuilt selling prices are those of real sales, but for the market's moves within the week", async () => {
    const errors = [];
    for (const season of ['2023-24', '2024-25', '2025-26']) {
      const archive = await recordedArchive(season);
      for (const entry of [1001, 1002].map((id) => recordedEntry(`${season}-entries`, id))) {
        for (const [gameweek, sales] of groupBy(entry.transfers, (transfer) => transfer.gameweek)) {
          const team = teamFromEntry(entry, snapshotAtDeadline(archive, season, gameweek), gameweek);
          for (const { id, sellingPrice } of team.squad) {
            const sale = sales.find(({ out }) => out === id);
            if (sale) errors.push(Math.abs(sellingPrice - sale.outCost));
          }
        }
      }
    }
    expect(errors).toHaveLength(360);
    expect(errors.filter((error) => error === 0).length / errors.length).toBeGreaterThan(0.96);
    expect(Math.max(...errors)).toBe(1);
  });
});
