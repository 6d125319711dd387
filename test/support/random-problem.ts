import { range } from '../../src/collections.ts';
import { buildPlan } from '../../src/fpl/plan/build.ts';
import { checkPlan } from '../../src/fpl/plan/check.ts';
import { CHIPS, POSITIONS } from '../../src/fpl/rules/types.ts';
import { seededRandom } from '../../src/math/random.ts';
import { aProblem } from './invented-problem.ts';

/** The weeks, and the players beside the held 15, of problems whose plans are few enough to list. */
const SHAPES = [
  { weeks: 2, others: [16, 28], chips: 2 },
  { weeks: 2, others: [18, 16], chips: 1 },
  { weeks: 3, others: [28], chips: 2 },
  { weeks: 3, others: [23], chips: 1 },
  { weeks: 1, others: [18, 23, 28], chips: 2 },
];

/** A problem with a little of everything: chips, kept values, special weeks, risk, a crowded club and controls. */
export function randomProblem(seed: number, shape = SHAPES[seed % SHAPES.length]) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const oneOf = (items) => items[below(items.length)];
  const sometimes = (value) => (random() < 0.2 ? value : undefined);
  const { weeks, others } = shape;
  const crowded = random() < 0.15;
  const ids = [...range(1, 15), ...others];
  const players = Object.fromEntries(
    ids.map((id) => [
      id,
      {
        club: crowded && [1, 3, 8, 13].includes(id) ? 'ASH' : `C${id <= 15 ? id % 6 : below(8)}`,
        price: 50 + below(8),
        points: range(1, weeks).map(() => 12 * random() ** 2 - 0.5),
        risk: range(1, weeks).map(() => 12 * random()),
      },
    ]),
  );
  const whole = aProblem({
    ...{ season: oneOf(['2022-23', '2024-25', '2025-26']), first: oneOf([15, 16, 19]), weeks, size: Math.max(...ids) },
    players,
    held: Object.fromEntries(range(1, 15).map((id) => [id, { sellingPrice: players[id].price - below(4) }])),
  });
  const { gameweeks } = whole;
  const kinds = CHIPS.toSorted(() => random() - 0.5).slice(0, shape.chips);
  const chips = whole.team.chips.filter(({ chip }) => kinds.includes(chip));
  const [bought, sold] = [oneOf(others), oneOf(ids)];
  return {
    ...whole,
    players: whole.players.filter(({ id }) => ids.includes(id)),
    team: { ...whole.team, chips, bank: below(7), freeTransfers: below(3), beforeFirstDeadline: random() < 0.1 },
    settings: {
      ...whole.settings,
      maxHitsPerWeek: below(3),
      noTransferGameweeks: sometimes([oneOf(gameweeks)]) ?? [],
      risk: sometimes({ measure: oneOf(['variance', 'downside']), aversion: 0.2 }),
    },
    forcedChips: sometimes({ [gameweeks.at(-1)]: kinds[0] }) ?? {},
    keptChipValues: chips.map((window) => ({ ...window, value: below(3) * 2 })),
    controls: {
      locked: sometimes([oneOf(ids)]),
      banned: sometimes([oneOf([sold, bought])]),
      booked: sometimes([{ gameweek: oneOf(gameweeks), id: bought, direction: oneOf(['in', 'in', 'out']) }]),
      chipGameweeks: sometimes({ [kinds[0]]: [oneOf(gameweeks)] }),
    },
  };
}

/** The best objective of all the plans that the checker passes, or undefined if it passes none. */
export function bruteForce(problem) {
  const squads = POSITIONS.map((position) =>
    subsets(
      problem.players.filter((player) => player.position === position).map(({ id }) => id),
      problem.rules.squad[position],
    ),
  ).reduce((partial, line) => partial.flatMap((some) => line.map((more) => [...some, ...more])));
  const chips = [null, ...new Set(problem.team.chips.map(({ chip }) => chip))];
  const choices = squads.flatMap((squad) => chips.map((chip) => ({ squad, chip })));
  // A plan whose first weeks are illegal stays so, whatever follows.
  const plans = problem.gameweeks.reduce(
    (legal, _, week) => {
      const sofar = { ...problem, gameweeks: problem.gameweeks.slice(0, week + 1) };
      return legal
        .flatMap(({ weeks }) => choices.map((choice) => buildPlan(sofar, [...weeks.map(decisionOf), choice])))
        .filter((plan) => checkPlan(sofar, plan).length === 0);
    },
    [{ weeks: [] }],
  );
  return plans.length > 0 ? Math.max(...plans.map(({ objective }) => objective)) : undefined;
}

const decisionOf = (week) => ({ squad: week.squad, chip: week.chip, picks: week });

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}
