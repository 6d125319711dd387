import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { DEMO_LEAGUE_ID, DEMO_TEAM_ID } from '../src/demo/fpl.ts';
import { recallTeam } from '../src/fpl/team/memory.ts';
import { savedInStore } from '../src/server/saved.ts';
import type { Advice } from '../src/server/shapes/fpl.ts';
import { serve } from './support/dashboard.ts';
import { scratchFolder } from './support/scratch.ts';

const SETTINGS = { teamId: DEMO_TEAM_ID, horizon: 2 };

describe('on the demo', { timeout: 30_000 }, () => {
  let server: Awaited<ReturnType<typeof serve>>;
  let before: Advice;
  let move: { out: number; in: number };

  beforeAll(async () => {
    server = await serve({ demo: true });
    await server.call('PUT', 'fpl/settings', SETTINGS);
    before = await server.get('fpl/advice');
    const out = before.team.squad[4];
    move = { out, in: (await server.get(`fpl/replacements?out=${out}`)).candidates[0].player.id };
  }, 60_000);

  beforeEach(async () => {
    await server.call('PUT', 'fpl/settings', SETTINGS);
    await server.call('DELETE', 'fpl/corrections');
  });

  test('a move that was made stays until it is removed, and a wrong one saves nothing', async () => {
    const { body } = await server.call('POST', 'fpl/corrections', { made: [move] });
    expect(body.corrections).toMatchObject({ until: before.deadline, made: [{ in: { id: move.in } }] });
    const twice = await server.call('POST', 'fpl/corrections', { made: [move] });
    expect(twice).toMatchObject({ status: 400, body: { field: 'made' } });
    const { team } = await server.get('fpl/advice');
    expect(team.squad).toContain(move.in);
    expect(team.freeTransfers).toBe(before.team.freeTransfers - 1);
    await server.call('DELETE', 'fpl/corrections');
    expect((await server.get('fpl/advice')).team).toEqual(before.team);
  });

  test('a team file stands in for the public record, under later corrections', async () => {
    const picks = before.players
      .filter(({ sellingPrice }) => sellingPrice)
      .map(({ id, purchasePrice, sellingPrice }) => ({
        element: id,
        purchase_price: purchasePrice,
        selling_price: sellingPrice,
      }));
    const file = JSON.stringify({ picks, transfers: { limit: 4, made: 1, bank: 77 } });
    expect((await server.call('PUT', 'fpl/team-file', '<html>')).status).toBe(400);
    expect((await server.call('PUT', 'fpl/team-file?name=mine.json', file)).body.corrections.file).toBe('mine.json');
    await server.call('PUT', 'fpl/corrections', { freeTransfers: 1 });
    expect((await server.get('fpl/advice')).team).toMatchObject({
      bank: 77,
      freeTransfers: 1,
      value: before.team.value,
    });
  });

  test('ideas are compared with one best plan, and an impossible one gets its reason', async () => {
    const { best, ideas } = await server.get(`fpl/ideas?ideas=${move.out}:${move.in};${move.in}:${move.out}`);
    expect(best).toEqual(before.plans[0]);
    expect(ideas[0].tried.weeks[0].in).toEqual([move.in]);
    expect(ideas[1]).toMatchObject({ tried: null, refusal: { problem: expect.stringMatching(/not in your squad/) } });
  });

  test("a later week's move is booked, and dropped once it has been made", async () => {
    const { season } = (await server.get('fpl/status')).data;
    const edits = { season, moves: [{ ...move, gameweek: before.gameweek + 1 }] };
    await server.call('PUT', 'fpl/settings', { ...SETTINGS, edits });
    const { plans, summary } = await server.get('fpl/advice');
    expect(plans[0].weeks[1].in).toContain(move.in);
    expect(summary.controls.each).toHaveLength(2);
    await server.call('POST', 'fpl/corrections', { made: [move] });
    expect((await server.get('fpl/advice')).summary.controls).toBeNull();
  });

  test('captains have effective ownership once a league is saved', async () => {
    expect((await server.get('fpl/captains')).captains).toEqual(before.captains);
    await server.call('PUT', 'fpl/settings', { ...SETTINGS, leagueId: DEMO_LEAGUE_ID });
    const { captains } = await server.get('fpl/captains');
    expect(Math.max(...captains.map(({ effectiveOwnership }) => effectiveOwnership))).toBeGreaterThan(0);
  });

  test('prices have the selling prices of the squad', async () => {
    const { players } = await server.get('fpl/prices');
    expect(players.reduce((value, { held }) => value + (held?.sellingPrice ?? 0), 0)).toBe(before.team.value);
  });
});

test('the remembered team has the corrections that were made to it, and no other has', async () => {
  const home = scratchFolder();
  const saved = savedInStore(home);
  const corrections = { teamId: 7, season: '2025-26', gameweek: 20, made: [{ out: 1, in: 2, boughtFor: 50 }] };
  await saved.chooseTeam({ id: 7, season: '2025-26' });
  await saved.write('corrections', corrections);
  expect((await saved.read()).corrections).toEqual(corrections);
  expect(await recallTeam({ home })).toEqual({ id: 7, season: '2025-26', corrections });
  await saved.chooseTeam({ id: 8, season: '2025-26' });
  expect(await recallTeam({ home })).toEqual({ id: 8, season: '2025-26' });
  await saved.close();
});
