import { expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { buildPlan, holdingPlan } from '../plan/build.ts';
import { certaintyOf } from './certainty.ts';

/** One week, in which forward 15 may make way for 28. Player 8 has the armband either way. */
function certaintyWith(newcomer, { minutes = 90, freeTransfers = 1 } = {}) {
  const problem = aProblem({
    weeks: 1,
    players: { 8: { points: [20] }, 9: { points: [19] }, 15: { points: [3] }, 28: { points: [newcomer] } },
    team: { freeTransfers },
    settings: { transferPenalty: 0 },
  });
  const holding = holdingPlan(problem);
  const move = buildPlan(problem, [{ squad: holding.weeks[0].squad.map((id) => (id === 15 ? 28 : id)), chip: null }]);
  const players = problem.players.map(({ id, points: [mean] }) => {
    const fixture = { mean, variance: 8, minutes: id === 15 ? minutes : 90, sources: { goals: mean - 2 } };
    return [id, { gameweeks: [{ ...fixture, fixtures: [fixture] }] }];
  });
  return certaintyOf({
    ...{ problem, holding, team: problem.team, snapshot: problem },
    plans: [holding, move].sort((one, other) => other.objective - one.objective),
    forecast: { gameweeks: problem.gameweeks, players: new Map(players) },
  });
}

test('a lead of one standard deviation of the two players who differ wins 84% of the time', () => {
  expect(certaintyWith(7)).toEqual({
    plan: 0,
    chance: expect.closeTo(0.841, 2),
    why: 'Player 28 should score 7.0 this gameweek against 3.0 for Player 15, with 4.0 more from goals.',
  });
});

test('minutes are the reason where they differ much', () => {
  expect(certaintyWith(7, { minutes: 40 }).why).toContain('on 90 minutes a match to 40');
});

test('a move that does not pay for its hit is the underdog', () => {
  expect(certaintyWith(5, { freeTransfers: 0 })).toEqual({
    plan: 1,
    chance: expect.closeTo(0.309, 2),
    why: expect.stringMatching(/not worth a 4-point hit yet\.$/),
  });
});
