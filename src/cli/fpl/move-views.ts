import { lookUp } from '../../collections.ts';
import { type Advice, netPoints } from '../../fpl/advise.ts';
import type { Plan, PlanWeek } from '../../fpl/plan/types.ts';
import type { Rules } from '../../fpl/rules/types.ts';
import { sumBy } from '../../math/statistics.ts';
import { type Column, pounds, section, signed, table } from '../format.ts';
import { span } from './plan-views.ts';
import type { Roster } from './roster.ts';

const LIST = new Intl.ListFormat('en-GB');

/** More transfers than this are too many for a sentence. */
const MOST_NAMED = 3;

export function movesSection(
  { plans, team, forecast: { gameweeks }, snapshot: { rules } }: Advice,
  holding: Plan,
  roster: Roster,
): string {
  const sellsFor = new Map(team.squad.map(({ id, sellingPrice }) => [id, sellingPrice]));
  const label = (id: number, price = roster(id).price): string =>
    `${roster(id).name} (${roster(id).club}, ${pounds(price)})`;
  const gain = (plan: Plan, weeks?: number): string =>
    signed(netPoints(plan, rules, weeks) - netPoints(holding, rules, weeks));
  // A plan's own bank does not move in a free hit.
  const leftAfter = (week: PlanWeek): number =>
    team.bank + sumBy(week.out, (id) => lookUp(sellsFor, id)) - sumBy(week.in, (id) => roster(id).price);
  const lines = plans.flatMap((plan, rank) => {
    const [week] = plan.weeks;
    const swaps = week.in.map((id, index) => [label(week.out[index], sellsFor.get(week.out[index])), label(id)]);
    return (swaps.length > 0 ? swaps : [['No transfer', '']]).map(([sell, buy], index) => {
      return { sell, buy, rank, plan: index === 0 ? plan : undefined };
    });
  });
  const once = (title: string, cell: (plan: Plan) => string): Column<(typeof lines)[number]> => ({
    title,
    cell: ({ plan }) => (plan ? cell(plan) : ''),
  });
  return section(
    'Best moves, and their gain over holding',
    verdict(plans, roster),
    table(lines, [
      { title: '', cell: ({ plan, rank }) => (plan ? rank + 1 : '') },
      { title: 'Sell', cell: ({ sell }) => sell },
      { title: 'Buy', cell: ({ buy }) => buy },
      once('Hit', ({ weeks }) => hitCell(weeks[0], rules)),
      once('Bank', ({ weeks }) => pounds(leftAfter(weeks[0]))),
      once(`GW${gameweeks[0]}`, (plan) => gain(plan, 1)),
      ...(gameweeks.length > 1 ? [once(span(gameweeks), gain)] : []),
      once('Rating', (plan) => signed(plan.objective - holding.objective)),
    ]),
    "  Gains are after hits, and include each plan's later transfers. The rating ranks the plans: it favours",
    '  nearer weeks, and also values the bench, money in the bank and saved free transfers.',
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
      return sentence(`  Rated ${behind} lower: ${names(week.squad, squad)} in place of ${names(squad, week.squad)}`);
    }),
  );
}

export function weeksAheadSection({ plans: [{ weeks }], snapshot }: Advice, roster: Roster): string {
  const swaps = (week: PlanWeek): string =>
    week.in.map((id, index) => `${roster(week.out[index]).name} → ${roster(id).name}`).join(', ');
  return section(
    'Then, as things stand (ask again each week)',
    table(weeks.slice(1), [
      { title: 'GW', cell: ({ gameweek }) => gameweek },
      { title: 'Free', cell: ({ freeTransfers }) => freeTransfers },
      { title: 'Hit', cell: (week) => hitCell(week, snapshot.rules) },
      { title: 'Points', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
      { title: 'Captain', cell: ({ captain }) => roster(captain).name },
      { title: 'Transfers', cell: swaps, align: 'left' },
    ]),
  );
}

/** The best plan's first week in a sentence, and how much hangs on acting now. */
function verdict(plans: readonly Plan[], roster: Roster): string {
  const [
    {
      weeks: [week],
      objective,
    },
  ] = plans;
  const names = (ids: readonly number[]): string => LIST.format(ids.map((id) => roster(id).name));
  const armband = sentence(`Captain ${roster(week.captain).name}`);
  if (week.in.length === 0) return `  Make no transfer this week. ${armband}\n`;
  const waiting = plans.find(({ weeks }) => weeks[0].in.length === 0);
  const margin = waiting
    ? ` That rates ${(objective - waiting.objective).toFixed(1)} points above making no move this week.`
    : '';
  const swap =
    week.in.length > MOST_NAMED
      ? `Make the ${week.in.length} transfers of plan 1.`
      : sentence(`Sell ${names(week.out)}; buy ${names(week.in)}`);
  return `  ${swap}${margin} ${armband}\n`;
}

/** Some names, such as Bruno G., bring their own full stop. */
function sentence(words: string): string {
  return words.endsWith('.') ? words : `${words}.`;
}

function hitCell({ hits }: PlanWeek, { hitCost }: Rules): string {
  return hits === 0 ? '-' : `-${hits * hitCost}`;
}
