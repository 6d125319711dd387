// What the watcher tells a manager about his team, on the demo's seasons with one thing changed at a time.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { demoF1, demoF1Team } from '../src/demo/f1.ts';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { advise as adviseF1, marketOf, snapshotAt, toTeamFile } from '../src/f1/index.ts';
import { advise } from '../src/fpl/index.ts';
import { keepCorrections } from '../src/fpl/team/kept-corrections.ts';
import { rememberTeam } from '../src/fpl/team/memory.ts';
import { NOTHING_SAVED, savedInStore } from '../src/server/saved.ts';
import { HOUR } from '../src/time.ts';
import { followAdvice } from '../src/watch/alerts/advice.ts';
import { watchOnce } from '../src/watch/index.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';
import { fplSourceOf } from './support/watching.ts';

const HORIZON = 2;
const INJURED = { status: 'i', chanceOfPlaying: 0, news: 'Knee injury\nUnknown return date' };

describe('FPL', () => {
  let [advice, entry, firstRecord] = [];
  beforeAll(async () => {
    const source = demoFpl();
    const { weeks, ...rest } = await source.entry(DEMO_TEAM_ID);
    entry = {
      ...rest,
      weeks: weeks.map((week) => ({ ...week, chip: { 20: 'fh', 21: 'wc' }[week.gameweek] ?? week.chip })),
    };
    const whole = await source.snapshot();
    // With those chips spent and seven stars out, any model advises a transfer. One season is quicker than three.
    const squad = whole.players.filter(({ id }) => entry.weeks.at(-1).picks.lineup.includes(id));
    const dearest = squad.sort((one, other) => other.price - one.price).slice(0, 7);
    const players = whole.players.map((player) => (dearest.includes(player) ? { ...player, ...INJURED } : player));
    const [history, results] = [whole.history, whole.results].map((rows) =>
      rows.filter(({ season }) => season === whole.season),
    );
    const snapshot = async () => ({ ...whole, players, history, results });
    advice = await advise({ ...source, snapshot, entry: async () => entry }, DEMO_TEAM_ID, { horizon: HORIZON });
    const { home, pass } = watcher();
    expect(await pass(60)).toEqual([]);
    firstRecord = readFileSync(join(home, 'watch.json'));
  });

  /** Passes that follow a first one, at some hours before the deadline, with players or the snapshot edited. */
  function watcher(options = { team: DEMO_TEAM_ID }) {
    const home = scratchFolder();
    if (firstRecord) writeFileSync(join(home, 'watch.json'), firstRecord);
    const pass = async (hours, edits = {}, more = {}) => {
      const now = advice.gameweek.deadline - hours * HOUR;
      const players = advice.snapshot.players.map((player) => ({ ...player, ...edits[player.id] }));
      const fpl = fplSourceOf(
        () => ({ ...advice.snapshot, asOf: now, players, ...more }),
        () => entry,
      );
      return (await watchOnce({ home, now, horizon: HORIZON, sources: { fpl }, ...options })).alerts;
    };
    return { home, pass };
  }

  test('news of a player whom he holds, or was advised to buy, comes with what to do now', async () => {
    const { pass } = watcher();
    const { captain, transfers } = advice.summary.decision;
    const [target, held] = [transfers[0].in, captain.id];
    const stranger = advice.snapshot.players.findLast(({ id }) => !(id in advice.players));
    const edits = { [target.id]: INJURED, [stranger.id]: INJURED };
    const [news, ...others] = await pass(39, edits);
    expect([news.title, others]).toEqual([`FPL news: ${target.name} is injured`, []]);
    const [what, whatNow] = news.text.split('\n');
    expect(what).toBe(`${target.name} (advised as a buy): Knee injury Unknown return date.`);
    expect(whatNow).toMatch(/^What to do now: /);
    expect(whatNow).not.toContain(target.name);
    expect(await pass(38, edits)).toEqual([]);

    const [both, reminder] = await pass(1, { [held]: { status: 'd', chanceOfPlaying: 75, news: 'Knock' } });
    expect(both).toMatchObject({ title: `FPL news: ${advice.players[held].name} and ${target.name}`, urgent: true });
    expect(both.text).toContain(`${target.name} (advised as a buy): available again.`);
    expect(reminder.text).toMatch(new RegExp(`Flagged: .*${advice.players[held].name} \\(75% to play\\)`));
  });

  test("tonight's prices are told in the evening, once for each player in the squad or the plan", async () => {
    const { pass } = watcher();
    const [{ out, in: bought }] = advice.summary.decision.transfers;
    const stranger = advice.snapshot.players.findLast(({ id }) => !(id in advice.players));
    const changesAt = advice.gameweek.deadline - 35 * HOUR;
    const projecting = (moves) => {
      const players = moves.map(([{ id }, projected]) => ({ id, progress: 0, projected, lockedUntil: null }));
      return { priceProjection: { capturedAt: 0, changesAt, players } };
    };
    const rises = [bought, stranger].map((player) => [player, 120]);
    expect(await pass(50, {}, projecting(rises))).toEqual([]);
    const [alert] = await pass(42, {}, projecting(rises));
    expect(alert.title).toBe(`FPL prices tonight: ${bought.name} up`);
    expect(alert.text).toMatch(/advised as a buy\) is set to rise to £.*the move would then be/s);
    expect(await pass(41, {}, projecting([[bought, 95]]))).toEqual([]);
    const later = await pass(40, {}, projecting([...rises, [out, -101]]));
    expect(later.map(({ title }) => title)).toEqual([`FPL prices tonight: ${out.name} down`]);
  });

  test('the remembered team is watched with the moves that he has entered, which are no news', async () => {
    const { home, pass } = watcher({ remind: [2] });
    const { season } = advice.snapshot;
    const { transfers, headline } = advice.summary.decision;
    await rememberTeam({ id: DEMO_TEAM_ID, season }, { home });
    const made = transfers.map((transfer) => ({ out: transfer.out.id, in: transfer.in.id }));
    await keepCorrections({ teamId: DEMO_TEAM_ID, season, gameweek: advice.gameweek.id, made }, { home });
    const alerts = await pass(1);
    expect(alerts.map(({ kind }) => kind)).toEqual(['deadline']);
    expect(alerts[0].text).toMatch(/^Advice: /);
    expect(alerts[0].text).not.toContain(headline);
  });

  test("the dashboard's bans and projections shape the advice, and are set aside once they cannot be used", async () => {
    const { home, pass } = watcher({ remind: [20, 2] });
    const { season } = advice.snapshot;
    const banned = advice.summary.decision.transfers[0].in;
    const keeper = advice.snapshot.players.find(({ id }) => id === entry.weeks.at(-1).picks.bench[0]);
    const club = advice.snapshot.clubs.find(({ id }) => id === keeper.clubId);
    const save = async (gameweek) => {
      const saved = savedInStore(home);
      const edits = { season, lock: [], ban: [banned.id], minutes: [], chips: {} };
      await saved.write('fpl', { ...NOTHING_SAVED.fpl, teamId: DEMO_TEAM_ID, projectionsWeight: 0.5, edits });
      const text = `Pos,ID,Name,Team,${gameweek}_Pts\nG,${keeper.id},${keeper.name},${club.name},30\n`;
      await saved.write('projections', { name: 'mine.csv', text });
      await saved.close();
    };
    await save(22);
    const [{ text }] = await pass(20);
    expect(text).toMatch(`Captain: ${keeper.name}`);
    expect(text).toMatch(new RegExp(`Your controls \\(Ban ${banned.name}\\)`));
    expect(text.split('Captain')[0]).not.toContain(banned.name);
    await save(3);
    const [plain] = await pass(1);
    expect(plain.text).toContain(`Advice: ${advice.summary.decision.headline}.`);
    expect(plain.text).toContain("This leaves out the dashboard's settings. mine.csv: it covers gameweeks 3");
  });

  test('new advice is told when it is far better, and when the earlier move cannot be made', async () => {
    const { home, pass } = watcher();
    rmSync(join(home, 'watch.json'));
    const tooDear = (players) => Object.fromEntries(players.map(({ id }) => [id, { price: 900 }]));
    await pass(
      40,
      tooDear(advice.snapshot.players.filter(({ id }) => !advice.team.squad.some((held) => held.id === id))),
    );
    const [alert, ...others] = await pass(39);
    expect([alert.title, others]).toEqual(['New FPL advice for Gameweek 22', []]);
    expect(alert.text).toContain(`Advice: ${advice.summary.decision.headline}.`);
    expect(alert.text).toMatch(/The earlier advice \(.+\) is now [\d.]+ points worse\.$/);
    const [again] = await pass(38, tooDear([advice.summary.decision.transfers[0].in]));
    expect(again.text).toContain(`The earlier advice (${advice.summary.decision.headline}) can no longer be made.`);
  });
});

test('a change of advice is measured from what he last had, and a near tie is never told', () => {
  let told = {};
  const changes = (id, lead, { threshold = 2, isInPlay = false } = {}) => {
    const move = { headline: `Buy ${id}`, chip: null, in: [id], out: [0] };
    const summary = { decision: move, gain: null, chance: null, nextBest: null, controls: null };
    const advise = () => ({ move, nextBuys: [], lead, summary, details: [] });
    const advice = followAdvice({ game: 'fpl', position: 1, inputs: [id, lead], isInPlay, threshold, advise }, told);
    const found = advice.change();
    told = { ...advice.noted.facts, ...found[0]?.facts };
    return found.map(({ alert }) => alert.lines.at(-1));
  };
  expect([changes(8, 0, { isInPlay: true }), changes(9, 9, { isInPlay: true }), changes(1, 9)]).toEqual([[], [], []]);
  expect([changes(2, 1.9), changes(3, 0.9, { threshold: 0 }), changes(1, 0)]).toEqual([[], [], []]);
  expect(changes(3, 2.1)).toEqual(['The earlier advice (Buy 1) is now 2.1 points worse.']);
  expect(changes(3, 2.1)).toEqual([]);
});

describe('F1', () => {
  let [archive, race] = [];
  beforeAll(async () => {
    const source = demoF1();
    archive = await source.archive();
    race = archive.races[archive.races.indexOf((await source.snapshot()).upcoming[0]) - 1];
  });

  function watcher(options) {
    const home = options.home ?? scratchFolder();
    return async (now, edit = (snapshot) => snapshot) => {
      const f1 = () => ({ snapshot: async () => edit(snapshotAt(archive, now)), close: async () => {} });
      return (await watchOnce({ home, now, horizon: 1, sources: { f1 }, onWarning: () => {}, ...options })).alerts;
    };
  }

  test("the dashboard's team gets its reminder, and word of a lost seat and a cancelled race", async () => {
    const [home, team] = [scratchFolder(), demoF1Team()];
    const saved = savedInStore(home);
    await saved.write('f1', { ...NOTHING_SAVED.f1, team: { ...team, season: race.season, chipsUsed: [] } });
    await saved.close();
    const [pass, now] = [watcher({ home }), race.lockAt - 20 * HOUR];
    const [reminder] = await pass(now);
    expect(reminder.title).toBe(`F1 deadline in 20 hours: ${race.name}`);
    const { decision } = adviseF1(snapshotAt(archive, now), team, { horizon: 1 }).summary;
    expect(reminder.text).toContain(`Advice: ${decision.headline}.`);
    const alerts = await pass(now + HOUR, (snapshot) => {
      const assets = snapshot.market.assets.map((asset) => ({ ...asset, active: asset.id !== team.drivers[0] }));
      const market = { ...snapshot.market, assets };
      return {
        ...snapshot,
        upcoming: snapshot.upcoming.slice(0, -1),
        market,
        markets: snapshot.markets.with(-1, market),
      };
    });
    expect(alerts.map(({ title }) => title)).toEqual([
      `F1 deadline changed: ${archive.races.at(-1).name}`,
      expect.stringMatching(/^F1 news: \S+ is without a seat$/),
    ]);
  });

  test('Final Fix is told once, to the team for which it is worth playing', async () => {
    const now = race.raceAt - 3 * HOUR;
    const drivers = marketOf(snapshotAt(archive, now)).assets.filter(({ kind }) => kind === 'driver');
    const cheapest = drivers.sort((one, other) => one.price - other.price).slice(0, 5);
    const rich = { ...demoF1Team(), name: 'Rich', drivers: cheapest.map(({ id }) => id), bank: 400 };
    const teams = [rich, { ...rich, name: 'Spent', chipsUsed: ['finalFix'] }].map(toTeamFile);
    const f1Team = scratchFile('teams.json', JSON.stringify({ teams }));
    const pass = watcher({ f1Team });
    const title = expect.stringMatching(/^F1 Final Fix: \S+ → \S+ \(Rich\)$/);
    expect(await pass(now)).toMatchObject([{ kind: 'finalFix', title, urgent: true }]);
    expect(await pass(now + HOUR)).toEqual([]);
    // A file that goes missing later costs the advice, and not the reminder.
    rmSync(f1Team);
    const [reminder] = await pass(snapshotAt(archive, now).upcoming[0].lockAt - HOUR);
    expect(reminder.text).toMatch(/No advice: .*teams\.json/);
  });
});
