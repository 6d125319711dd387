import { beforeAll, describe, expect, test } from 'vitest';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { advise, adviseTeam, checkPlan, compareIdeas, InputError, replacementsFor } from '../src/fpl/index.ts';
import { summaryWords } from '../src/summary.ts';
import { pitchwall } from './support/command.ts';

const QUICK = { horizon: 3, simulations: 50, iterations: 20_000 };

let free: Awaited<ReturnType<typeof advise>>;

const again = (options, team = {}) =>
  adviseTeam(free.snapshot, free.forecast, { ...free.team, ...team }, { ...QUICK, ...options });

/** Transfers of the squad's first players for the worst that can be bought. */
function poorMoves(count: number) {
  const moves = [];
  for (const { id: out } of free.team.squad.slice(0, count)) {
    const { candidates } = replacementsFor(free.snapshot, free.forecast, free.team, out, moves);
    moves.push({ out, in: candidates.findLast(({ obstacle }) => obstacle === null).id });
  }
  return moves;
}

beforeAll(async () => {
  free = await advise(demoFpl(), DEMO_TEAM_ID, QUICK);
}, 60_000);

describe('a tried move', { timeout: 30_000 }, () => {
  test('starts a legal plan, which is behind the same best plan by the difference', () => {
    const [move] = poorMoves(1);
    const { tried, plans, problem } = again({ try: [move] });
    expect(tried.weeks[0]).toMatchObject({ out: [move.out], in: [move.in] });
    expect(checkPlan(problem, { ...tried, bound: null })).toEqual([]);
    expect(plans[0].objective).toBe(free.plans[0].objective);
    expect(tried.behind).toBeGreaterThan(0);
    expect(tried.behind).toBeCloseTo(plans[0].objective - tried.objective, 5);
    expect(tried.byWeek.map(({ gameweek }) => gameweek)).toEqual(free.forecast.gameweeks);
  });

  test("is 0 behind if it is the advice's own", () => {
    const moves = free.summary.decision.transfers.map((each) => ({ out: each.out.id, in: each.in.id }));
    expect(again({ try: moves }).tried).toMatchObject({ behind: 0, why: expect.stringMatching(/No plan is better/) });
  });

  test('may take more hits than the weekly limit, unless that is none', () => {
    const team = { freeTransfers: 1, chips: [] };
    expect(again({ try: poorMoves(3) }, team).tried.move.hit).toBe(8);
    expect(() => again({ try: poorMoves(2), controls: { maxHits: 0 } }, team)).toThrow(/conflict.*no hits/);
  });

  test('is refused alone among ideas, with the control that rules it out', () => {
    const [one, other] = poorMoves(2);
    const options = { ...QUICK, controls: { lock: [one.out] } };
    const { ideas } = compareIdeas(free.snapshot, free.forecast, free.team, [[one], [other]], options);
    expect(ideas[0]).toBeInstanceOf(InputError);
    expect(ideas).toMatchObject([{ problem: expect.stringMatching(/lock /) }, { move: { transfers: [{}] } }]);
  });
});

test('a wildcard cancels the hit that was taken, and restores the free transfers', () => {
  const { gameweek, problem } = free;
  const team = { freeTransfers: 0, chips: problem.rules.chips.filter(({ chip }) => chip === 'wc') };
  const options = { controls: { forceChips: { wc: gameweek.id } } };
  const spending = (hitPoints) => again(options, { ...team, spent: { freeTransfers: 3, hitPoints } });
  const [without, withHit] = [spending(0), spending(8)];
  expect(withHit.plans[0].objective - without.plans[0].objective).toBeCloseTo(8, 5);
  expect(withHit.plans[0].weeks[1].freeTransfers).toBe(3);
  expect(checkPlan(withHit.problem, withHit.plans[0])).toEqual([]);
  expect(withHit.summary.why).toMatch(/cancels your 8-point hit/);
}, 30_000);

test('a replacement has an obstacle exactly when its transfer is refused', () => {
  const { snapshot, forecast, team } = free;
  const out = team.squad[4].id;
  const { candidates } = replacementsFor(snapshot, forecast, team, out);
  const [best, short] = [candidates[0], candidates.find(({ obstacle }) => obstacle?.endsWith('short'))];
  expect(again({ try: [{ out, in: best.id }] }).tried.weeks[0].bank).toBe(best.bank);
  expect(() => again({ try: [{ out, in: short.id }] })).toThrow(short.obstacle);
});

test('each control costs what it would cost alone', () => {
  const [{ in: poor }] = poorMoves(1);
  const [captain, bystander] = [free.summary.decision.captain.id, poorMoves(2)[1].in];
  const { each, cost } = again({ controls: { lock: [poor], ban: [captain, bystander] } }).summary.controls;
  const alone = (controls) => expect.closeTo(again({ controls }).summary.controls.cost, 0);
  expect(each.map((control) => control.cost)).toEqual([alone({ lock: [poor] }), alone({ ban: [captain] }), 0]);
  expect(cost).toBeGreaterThan(Math.max(each[0].cost, each[1].cost));
}, 30_000);

test('advice that is worse than rolling says that the controls make it so', () => {
  const { summary } = again(
    { controls: { ban: [free.summary.decision.captain.id], lock: poorMoves(2).map((move) => move.in) } },
    { freeTransfers: 2, chips: [] },
  );
  expect(summaryWords(summary, 'gameweek').gain).toMatch(/worse than rolling .* best that your controls allow/);
}, 30_000);

test('the captain shortlist starts with the advised one, and has starters only', () => {
  const { captains, plans } = free;
  expect(captains[0].id).toBe(plans[0].weeks[0].captain);
  expect(plans[0].weeks[0].lineup).toEqual(expect.arrayContaining(captains.map(({ id }) => id)));
  expect(captains[0].haulChance).toBeGreaterThan(0);
  expect(captains[0].haulChance + captains[0].blankChance).toBeLessThan(1);
});

test('the command corrects the team, tries a move on it, and keeps to one screen', async () => {
  const [made, tried] = poorMoves(2).map((move) => `${move.out}:${move.in}`);
  const flags = `fpl advise --demo --horizon 3 --simulations 50 --made ${made} --try ${tried} --bank 9.5 --free-transfers 2`;
  const { stdout } = await pitchwall(flags);
  expect(stdout).toMatch(/Your move: .* points behind the best/);
  expect(stdout).toContain('2 free transfers, £9.5m in the bank');
  expect(stdout.split('\n').length).toBeLessThanOrEqual(45);
  expect(await pitchwall('fpl advise --demo --try Elmic')).toMatchObject({ status: 2 });
}, 30_000);
