// Plays a plan through the rules a week at a time, as the game would. It shares no logic with the optimisers.

import { groupBy, indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { CHIP_NAMES, type ChipPlay, canPlayChip } from '../rules/chips.ts';
import { isFullSquad, isLegalLineup } from '../rules/lineup.ts';
import { hitsTaken, isUnlimited, nextFreeTransfers, type TransferWeek } from '../rules/transfers.ts';
import type { Candidate, Plan, PlanWeek, Problem } from './types.ts';

type Players = ReadonlyMap<number, Candidate>;

interface Account {
  /** The selling price of each player held. */
  readonly held: ReadonlyMap<number, number>;
  readonly bank: number;
}

/** Every way in which a plan breaks the game's rules or the problem's limits, or misstates its own accounts. */
export function checkPlan(problem: Problem, plan: Plan): string[] {
  const { team, rules, gameweeks } = problem;
  const players = indexBy(problem.players, ({ id }) => id);
  if (plan.weeks.map(({ gameweek }) => gameweek).join() !== gameweeks.join()) return ['the gameweeks are wrong'];
  const stranger = plan.weeks
    .flatMap((week) => [...week.squad, ...week.lineup, ...week.bench])
    .find((id) => !players.has(id));
  if (stranger !== undefined) return [`player ${stranger} is not in the problem`];

  const start: Account = {
    held: new Map(team.squad.map(({ id, sellingPrice }) => [id, sellingPrice])),
    bank: team.bank,
  };
  const played: ChipPlay[] = [{ gameweek: gameweeks[0] - 1, chip: team.previousChip }];
  const faults: string[] = [];
  let account = start;
  let freeTransfers = team.freeTransfers;
  for (const [index, week] of plan.weeks.entries()) {
    const { gameweek, chip } = week;
    const first = index === 0 && team.beforeFirstDeadline;
    const moves: TransferWeek = { gameweek, chip, freeTransfers, transfers: week.in.length, first };
    const traded = trade(chip === 'fh' && problem.settings.freeHitAtFirstPrices ? start : account, week.squad, players);
    const kept = chip === 'fh' ? account : traded;
    const found = [
      ...squadFaults(problem, week, players),
      ...lineupFaults(problem, week, players),
      ...transferFaults(problem, week, moves, [...account.held.keys()]),
      ...chipFaults(problem, week, played),
      ...controlFaults(problem, week),
      traded.bank < 0 && `it overspends by ${-traded.bank} tenths`,
      week.bank !== kept.bank && `the bank is ${kept.bank}, not ${week.bank}`,
    ];
    faults.push(...found.filter(Boolean).map((fault) => `gameweek ${gameweek}: ${fault}`));
    account = kept;
    const restored = index === 0 && chip === 'wc' ? (team.spent?.freeTransfers ?? 0) : 0;
    freeTransfers = nextFreeTransfers({ ...moves, freeTransfers: freeTransfers + restored }, rules);
    played.push(week);
  }
  const { maxTotalHits = Infinity } = problem.settings;
  if (sumBy(plan.weeks, ({ hits }) => hits) > maxTotalHits) faults.push(`hits are limited to ${maxTotalHits} in all`);
  return faults;
}

/** The plan itself, if it is legal. An illegal one is the optimiser's bug, and must never reach a manager. */
export function checked(problem: Problem, plan: Plan): Plan {
  const faults = checkPlan(problem, plan);
  if (faults.length > 0) throw new Error(`The planner made an illegal plan: ${faults.join('; ')}`);
  return plan;
}

type Fault = string | false;

function trade({ held, bank }: Account, squad: readonly number[], players: Players): Account {
  const income = sumBy(held, ([id, sellingPrice]) => (squad.includes(id) ? 0 : sellingPrice));
  const outlay = sumBy(squad, (id) => (held.has(id) ? 0 : lookUp(players, id).price));
  return {
    held: new Map(squad.map((id) => [id, held.get(id) ?? lookUp(players, id).price])),
    bank: bank + income - outlay,
  };
}

function squadFaults({ rules }: Problem, week: PlanWeek, players: Players): Fault[] {
  const squad = week.squad.map((id) => lookUp(players, id));
  const positions = squad.map(({ position }) => position);
  // A real transfer can leave a squad with four from a club. They may stay until the manager's next move.
  const clubs = week.in.length === 0 ? [] : [...groupBy(squad, ({ club }) => club)];
  return [
    new Set(week.squad).size < squad.length && 'a player is in the squad twice',
    !isFullSquad(positions, rules) && 'the squad has the wrong number in a position',
    ...clubs.map(([club, { length }]) => length > rules.maxPerClub && `the squad has ${length} from ${club}`),
  ];
}

function lineupFaults({ rules }: Problem, week: PlanWeek, players: Players): Fault[] {
  const { lineup, bench, captain, vice } = week;
  const positions = lineup.map((id) => lookUp(players, id).position);
  return [
    !sameIds([...lineup, ...bench], week.squad) && 'the line-up and bench are not the squad',
    !isLegalLineup(positions, rules) && 'the formation is illegal',
    players.get(bench[0])?.position !== 'GKP' && 'the bench does not begin with a keeper',
    (captain === vice || !lineup.includes(captain) || !lineup.includes(vice)) &&
      'captain and vice are not two starters',
  ];
}

function transferFaults(problem: Problem, week: PlanWeek, moves: TransferWeek, held: readonly number[]): Fault[] {
  const { rules, settings } = problem;
  const bought = week.squad.filter((id) => !held.includes(id));
  const sold = held.filter((id) => !week.squad.includes(id));
  const hits = hitsTaken(moves, rules);
  const allowed = settings.noTransferGameweeks.includes(week.gameweek) ? 0 : rules.maxTransfers;
  return [
    !(sameIds(week.in, bought) && sameIds(week.out, sold)) && 'the transfers do not lead to the squad',
    week.freeTransfers !== moves.freeTransfers &&
      `free transfers are ${moves.freeTransfers}, not ${week.freeTransfers}`,
    week.hits !== hits && `hits are ${hits}, not ${week.hits}`,
    hits > settings.maxHitsPerWeek && `hits are limited to ${settings.maxHitsPerWeek}`,
    !isUnlimited(moves, rules) && bought.length > allowed && `transfers are limited to ${allowed}`,
  ];
}

function chipFaults({ team, forcedChips, gameweeks }: Problem, week: PlanWeek, played: readonly ChipPlay[]): Fault[] {
  const forced = forcedChips[week.gameweek];
  const first = team.beforeFirstDeadline && week.gameweek === gameweeks[0];
  return [
    first && (week.chip === 'wc' || week.chip === 'fh') && 'a first squad needs no transfer chip',
    week.chip !== null && !canPlayChip(week, team.chips, played) && `the ${CHIP_NAMES[week.chip]} is not available`,
    forced !== undefined && week.chip !== forced && `the ${CHIP_NAMES[forced]} must be played`,
  ];
}

function controlFaults({ controls = {}, forcedChips }: Problem, week: PlanWeek): Fault[] {
  const { gameweek, chip, squad } = week;
  const { locked = [], banned = [], chipGameweeks = {} } = controls;
  const booked = controls.booked?.filter((booking) => booking.gameweek === gameweek) ?? [];
  const pinned = controls.pinned?.filter((pin) => pin.gameweek === gameweek) ?? [];
  const chosen = forcedChips[gameweek] === chip ? null : chip;
  return [
    ...locked.map((id) => chip !== 'fh' && !squad.includes(id) && `player ${id} is locked`),
    ...banned.map((id) => squad.includes(id) && `player ${id} is banned`),
    ...pinned.map(({ id, owned }) => squad.includes(id) !== owned && `player ${id} is ${owned ? 'locked' : 'banned'}`),
    ...booked.map(({ id, direction }) => !week[direction].includes(id) && `player ${id} is booked ${direction}`),
    chosen === 'fh' && booked.length > 0 && 'a free hit would undo a booked transfer',
    chosen !== null && chipGameweeks[chosen]?.includes(gameweek) === false && `the ${CHIP_NAMES[chosen]} is forbidden`,
  ];
}

function sameIds(first: readonly number[], second: readonly number[]): boolean {
  return first.toSorted().join() === second.toSorted().join();
}
