// The yardstick for the planner's proofs: the integer program that a textbook would write, with a variable for every
// decision about every player in every week, handed whole to HiGHS with its default settings. It covers what the
// benchmark's problems need, and no controls or special weeks.

import { groupBy, range } from '../src/collections.ts';
import { benchShares, freeTransferValue } from '../src/fpl/plan/objective.ts';
import { wealthOf } from '../src/fpl/plan/transfer-rules.ts';
import type { Candidate, Problem } from '../src/fpl/plan/types.ts';
import { CHIPS, type Chip, POSITIONS } from '../src/fpl/rules/types.ts';
import { loadHighs } from '../src/math/highs.ts';

type Term = readonly [variable: number, coefficient: number];
type Chips = Readonly<Record<Chip, number>>;

export interface TextbookResult {
  readonly proven: boolean;
  /** Null if it found no plan. */
  readonly objective: number | null;
}

/** Solves until the proof, or until the process has used this much more CPU. */
export async function solveTextbook(problem: Problem, cpuSeconds: number): Promise<TextbookResult> {
  const highs = await loadHighs();
  const start = process.cpuUsage();
  const { callbackType, modelStatus } = highs.constants;
  return highs.withModel({ format: 'lp', data: formulate(problem).text() }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run({
      [callbackType.mipInterrupt]: (event) => {
        if (process.cpuUsage(start).user > 1e6 * cpuSeconds) event.interrupt();
      },
    });
    const found = model.info.get('primal_solution_status') === 2;
    return {
      proven: model.getModelStatus() === modelStatus.optimal,
      objective: found ? model.getObjectiveValue() : null,
    };
  });
}

class Program {
  private readonly variables: { gain: number; least: number; most: number }[] = [];
  private readonly rows: string[] = [];

  /** A whole number, by default 0 or 1. */
  variable(gain = 0, least = 0, most = 1): number {
    return this.variables.push({ gain, least, most }) - 1;
  }

  require(terms: readonly Term[], relation: '<=' | '=' | '>=', limit: number): void {
    if (terms.length > 0) this.rows.push(`${written(terms)} ${relation} ${limit}`);
  }

  text(): string {
    const { variables, rows } = this;
    const bounds = variables.map(({ least, most }, index) => `${least} <= x${index} <= ${most}`);
    const objective = written(variables.map(({ gain }, index) => [index, gain]));
    const names = variables.map((_, index) => `x${index}`);
    return ['Maximize', objective, 'Subject To', ...rows, 'Bounds', ...bounds, 'General', ...names, 'End'].join('\n');
  }
}

const written = (terms: readonly Term[]): string =>
  terms.map(([index, times]) => `${times < 0 ? '-' : '+'} ${Math.abs(times)} x${index}`).join('\n');
const each = (variables: readonly number[], times = 1): Term[] => variables.map((variable) => [variable, times]);
const constant = (program: Program, value: number): number => program.variable(0, value, value);

function formulate(problem: Problem): Program {
  const { players, team, settings, gameweeks, forcedChips } = problem;
  const program = new Program();
  const sellingPrices = new Map(team.squad.map(({ id, sellingPrice }) => [id, sellingPrice]));
  const firstPrice = ({ id, price }: Candidate): number => sellingPrices.get(id) ?? price;
  const available = (chip: Chip): boolean => team.chips.some((window) => window.chip === chip);
  const chips = gameweeks.map((gameweek) => {
    const played = CHIPS.map((chip) => [
      chip,
      program.variable(0, +(forcedChips[gameweek] === chip), +available(chip)),
    ]);
    return Object.fromEntries(played) as Chips;
  });
  for (const week of chips) program.require(each(Object.values(week)), '<=', 1);
  for (const chip of CHIPS) program.require(each(chips.map((week) => week[chip])), '<=', 1);

  let squad = players.map(({ id }) => constant(program, +sellingPrices.has(id)));
  let bank = constant(program, team.bank);
  const firstSales = players.map((): number[] => []);
  const purchases = gameweeks.map((_, week) => {
    const before = { squad, bank };
    const [bought, sold] = [players.map(() => program.variable()), players.map(() => program.variable())];
    squad = legalSquad(program, problem);
    bank = program.variable((settings.decay ** week * settings.bankValuePerMillion) / 10, 0, wealthOf(problem));
    const accounts: Term[] = [
      [bank, 1],
      [before.bank, -1],
    ];
    for (const [at, player] of players.entries()) {
      program.require(
        [
          [squad[at], 1],
          [before.squad[at], -1],
          [bought[at], -1],
          [sold[at], 1],
        ],
        '=',
        0,
      );
      program.require(each([bought[at], sold[at]]), '<=', 1);
      accounts.push([bought[at], player.price], [sold[at], -player.price]);
      if (firstPrice(player) === player.price) continue;
      const firstSale = program.variable();
      firstSales[at].push(firstSale);
      program.require([...each(firstSales[at]), [sold[at], -1]], '>=', 0);
      program.require(
        [
          [firstSale, 1],
          [sold[at], -1],
        ],
        '<=',
        0,
      );
      accounts.push([firstSale, player.price - firstPrice(player)]);
    }
    program.require(accounts, '=', 0);
    program.require([...each(bought), [chips[week].fh, 15]], '<=', 15);
    const fielded = available('fh') ? legalSquad(program, problem) : squad;
    if (fielded !== squad) {
      program.require(
        players.map((player, at) => [fielded[at], firstPrice(player)]),
        '<=',
        wealthOf(problem),
      );
      for (const at of players.keys())
        program.require(
          [
            [fielded[at], 1],
            [squad[at], -1],
            [chips[week].fh, -1],
          ],
          '<=',
          0,
        );
    }
    addLineup(program, problem, week, fielded, chips[week]);
    return bought;
  });
  if (!team.beforeFirstDeadline) addFreeTransfers(program, problem, purchases, chips);
  return program;
}

function legalSquad(program: Program, { players, rules }: Problem): number[] {
  const squad = players.map(() => program.variable());
  for (const [position, members] of groupBy(players.keys(), (at) => players[at].position)) {
    program.require(each(members.map((at) => squad[at])), '=', rules.squad[position]);
  }
  for (const members of groupBy(players.keys(), (at) => players[at].club).values()) {
    program.require(each(members.map((at) => squad[at])), '<=', rules.maxPerClub);
  }
  return squad;
}

function addLineup(program: Program, problem: Problem, week: number, squad: readonly number[], chips: Chips): void {
  const { players, rules, settings } = problem;
  const role = (share: number, open = (_: Candidate): boolean => true): number[] =>
    players.map((player) => program.variable(settings.decay ** week * share * player.points[week], 0, +open(player)));
  const [starts, captain, triple, vice] = [1, 1, 1, settings.viceWeight].map((share) => role(share));
  const seats = benchShares(settings, null).map((share, seat) =>
    role(share, ({ position }) => (position === 'GKP') === (seat === 0)),
  );
  for (const at of players.keys()) {
    program.require([...each([starts, ...seats].map((own) => own[at])), [squad[at], -1]], '=', 0);
    program.require(
      [
        [captain[at], 1],
        [vice[at], 1],
        [starts[at], -1],
      ],
      '<=',
      0,
    );
    program.require(
      [
        [triple[at], 1],
        [captain[at], -1],
      ],
      '<=',
      0,
    );
  }
  for (const armband of [captain, vice]) program.require(each(armband), '=', 1);
  program.require([...each(triple), [chips.tc, -1]], '=', 0);
  for (const seat of seats) program.require(each([...seat, chips.bb]), '=', 1);
  for (const position of POSITIONS) {
    program.require(
      each(starts.filter((_, at) => players[at].position === position)),
      '>=',
      rules.lineupMinimum[position],
    );
  }
}

function addFreeTransfers(
  program: Program,
  problem: Problem,
  purchases: readonly number[][],
  chips: readonly Chips[],
): void {
  const { rules, settings, team, gameweeks } = problem;
  const weight = (week: number): number => (week < gameweeks.length ? settings.decay ** week : 0);
  const free = gameweeks.map((_, week): Term[] => {
    const counts = week === 0 ? [team.freeTransfers] : range(1, rules.maxFreeTransfers);
    const states = counts.map((count) =>
      program.variable((weight(week) - weight(week + 1)) * freeTransferValue(count, settings)),
    );
    program.require(each(states), '=', 1);
    return states.map((state, at) => [state, counts[at]]);
  });
  for (const [week, bought] of purchases.entries()) {
    const { wc, fh } = chips[week];
    const closed = settings.noTransferGameweeks.includes(gameweeks[week]);
    const counted = program.variable(-weight(week) * settings.transferPenalty, 0, closed ? 0 : 15);
    const hits = program.variable(-weight(week) * rules.hitCost, 0, settings.maxHitsPerWeek);
    const spent: Term[] = [[counted, 1], [hits, -1], ...free[week].map(([state, count]): Term => [state, -count])];
    program.require([...each(bought), [wc, -15], [counted, -1]], '<=', 0);
    program.require(spent, '<=', 0);
    if (week + 1 === gameweeks.length) continue;
    program.require([...free[week + 1], ...spent, [wc, 1], [fh, 1]], '<=', 1);
    program.require(
      [
        [hits, 1],
        [free[week + 1][0][0], -settings.maxHitsPerWeek],
      ],
      '<=',
      0,
    );
  }
}
