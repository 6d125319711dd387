import { lookUp } from '../../collections.ts';
import { pounds, signed } from '../../format.ts';
import { type Advice, netPoints, waitingPlan } from '../../fpl/advice/advise.ts';
import { MOST_NAMED, moveInBrief, swaps } from '../../fpl/plan/brief.ts';
import type { Plan, PlanWeek } from '../../fpl/plan/types.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import type { Rules } from '../../fpl/rules/types.ts';
import { sumBy } from '../../math/statistics.ts';
import { certaintyLines } from '../confidence.ts';
import { type Column, paragraph, section, table } from '../format.ts';
import { span } from './plan-views.ts';
import type { Roster } from './roster.ts';

const LIST = new Intl.ListFormat('en-GB');

/** A lead in the rating below this is within the forecast's and the search's error. */
const CLOSE_CALL = 1;

/** What to do before the deadline, and how much hangs on it. */
export function decisionSection(advice: Advice, roster: Roster, verdict: string | false = margin(advice)): string {
  const { certainty, plans, problem } = advice;
  return section(
    'This week',
    paragraph(decision(advice, roster)),
    verdict,
    certainty !== null && certaintyLines(certainty, moveInBrief(plans[certainty.plan], problem)),
  );
}

/** The best plan's lead over waiting, and over keeping its chip. */
function margin(advice: Advice): string | false {
  const [best] = advice.plans;
  const { chip } = best.weeks[0];
  const waiting = waitingPlan(advice);
  const keeping = advice.plans.find(({ weeks }) => weeks[0].chip !== chip);
  const leadOver = (plan: Plan | undefined, what: string): { points: number; what: string }[] =>
    plan && plan !== best ? [{ points: best.objective - plan.objective, what }] : [];
  const leads = [
    ...leadOver(waiting, 'putting off your transfers'),
    ...(chip && keeping !== waiting ? leadOver(keeping, `not playing the ${CHIP_NAMES[chip]} now`) : []),
  ];
  const margins = LIST.format(leads.map(({ points, what }) => `${points.toFixed(1)} above ${what}`));
  const close = leads.some(({ points }) => points < CLOSE_CALL) ? ' It is a close call.' : '';
  return leads.length > 0 && paragraph(`That rates ${margins}.${close}`);
}

/** The best plan's first week in a sentence or three. */
function decision({ plans, team, snapshot }: Advice, roster: Roster): string {
  const [week] = plans[0].weeks;
  const names = (ids: readonly number[]): string => LIST.format(ids.map((id) => roster(id).name));
  const cost = week.hits > 0 ? `, for a hit of ${week.hits * snapshot.rules.hitCost} points` : '';
  const moves = (): string => {
    if (team.squad.length === 0) return 'Pick the 15 below';
    if (week.in.length === 0) return 'Make no transfer';
    if (week.in.length > MOST_NAMED) return `Make the ${week.in.length} transfers of plan 1${cost}`;
    return `Sell ${names(week.out)}; buy ${names(week.in)}${cost}`;
  };
  const chip = week.chip && week.chip !== team.activeChip ? [`Play your ${CHIP_NAMES[week.chip]}`] : [];
  return [...chip, moves(), `Captain ${roster(week.captain).name}`].map(sentence).join(' ');
}

export function movesSection(advice: Advice, holding: Plan, roster: Roster): string {
  const { plans, team, forecast, snapshot } = advice;
  const { rules } = snapshot;
  const baseline = waitingPlan(advice) ?? holding;
  const sellsFor = new Map(team.squad.map(({ id, sellingPrice }) => [id, sellingPrice]));
  const label = (id: number, price = roster(id).price): string =>
    `${roster(id).name} (${roster(id).club}, ${pounds(price)})`;
  // A plan's own bank does not move in a free hit.
  const leftAfter = (week: PlanWeek): number =>
    team.bank + sumBy(week.out, (id) => lookUp(sellsFor, id)) - sumBy(week.in, (id) => roster(id).price);
  const [leading] = plans[0].weeks;
  const pairsOf = (week: PlanWeek): string[][] => {
    if (week.in.length === 0) return [['No transfer', '']];
    const dropped = leading.squad.filter((id) => !week.squad.includes(id));
    const added = week.squad.filter((id) => !leading.squad.includes(id));
    // Another wildcard squad is easier to read as its differences from the best.
    if (week !== leading && week.in.length > Math.max(MOST_NAMED, dropped.length + 1)) {
      return [
        ['As plan 1, but', ''],
        ...dropped.map((id, index) => [`without ${roster(id).name}`, `with ${label(added[index])}`]),
      ];
    }
    return week.in.map((id, index) => [label(week.out[index], sellsFor.get(week.out[index])), label(id)]);
  };
  const lines = plans.flatMap((plan, rank) => {
    return pairsOf(plan.weeks[0]).map(([sell, buy], index) => {
      return { sell, buy, rank, plan: index === 0 ? plan : undefined };
    });
  });
  const once = (title: string, cell: (plan: Plan) => string): Column<(typeof lines)[number]> => ({
    title,
    cell: ({ plan }) => (plan ? cell(plan) : ''),
  });
  const lead = (title: string, measure: (plan: Plan) => number): Column<(typeof lines)[number]> =>
    once(title, (plan) => (plan === baseline ? '-' : signed(measure(plan) - measure(baseline))));
  return section(
    `Best moves, against ${baseline === holding ? 'holding your squad throughout' : 'making no transfer this week'}`,
    table(lines, [
      { title: '', cell: ({ plan, rank }) => (plan ? rank + 1 : '') },
      { title: 'Sell', cell: ({ sell }) => sell },
      { title: 'Buy', cell: ({ buy }) => buy },
      ...(plans.some(({ weeks }) => weeks[0].chip)
        ? [once('Chip', ({ weeks: [{ chip }] }) => (chip ? CHIP_NAMES[chip] : '-'))]
        : []),
      once('Hit', ({ weeks }) => hitCell(weeks[0], rules)),
      once('Bank', ({ weeks }) => pounds(leftAfter(weeks[0]))),
      lead(`GW${forecast.gameweeks[0]}`, (plan) => netPoints(plan, rules, 1)),
      ...(forecast.gameweeks.length > 1 ? [lead(span(forecast.gameweeks), (plan) => netPoints(plan, rules))] : []),
      lead('Rating', ({ objective }) => objective),
    ]),
    paragraph(
      "Points are after hits, and include each plan's later moves. The rating ranks the plans: it favours nearer weeks, and also values the bench, the bank, saved transfers and kept chips.",
    ),
  );
}

/** With no squad to compare against, the other plans are shown by how they differ from the best. */
export function firstSquadSection({ plans: [best, ...others], forecast, snapshot }: Advice, roster: Roster): string {
  const [{ squad, bank }] = best.weeks;
  const names = (ids: readonly number[], without: readonly number[]): string =>
    ids
      .filter((id) => !without.includes(id))
      .map((id) => roster(id).name)
      .join(', ');
  return section(
    `Your first squad: ${netPoints(best, snapshot.rules).toFixed(1)} expected points over ${span(forecast.gameweeks)}`,
    `  The 15 below leave ${pounds(bank)} in the bank.`,
    ...others.map(({ weeks: [week], objective }) => {
      const behind = (best.objective - objective).toFixed(1);
      return paragraph(
        sentence(`Rated ${behind} lower: ${names(week.squad, squad)} in place of ${names(squad, week.squad)}`),
      );
    }),
  );
}

export function weeksAheadSection({ plans: [{ weeks }], snapshot }: Advice, roster: Roster): string {
  return section(
    'Then, as things stand (ask again each week)',
    table(weeks.slice(1), [
      { title: 'GW', cell: ({ gameweek }) => gameweek },
      { title: 'Free', cell: ({ freeTransfers }) => freeTransfers },
      { title: 'Hit', cell: (week) => hitCell(week, snapshot.rules) },
      { title: 'Points', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
      { title: 'Captain', cell: ({ captain }) => roster(captain).name },
      { title: 'Moves', cell: (week) => swaps(week, (id) => roster(id).name), align: 'left' },
    ]),
  );
}

/** Some names, such as Bruno G., bring their own full stop. */
function sentence(words: string): string {
  return words.endsWith('.') ? words : `${words}.`;
}

function hitCell({ hits }: PlanWeek, { hitCost }: Rules): string {
  return hits === 0 ? '-' : `-${hits * hitCost}`;
}
