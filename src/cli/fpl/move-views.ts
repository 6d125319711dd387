import { lookUp } from '../../collections.ts';
import { fixed, pounds, signed } from '../../format.ts';
import { MOST_NAMED, swaps } from '../../fpl/advice/describe-move.ts';
import type { Advice, Margin, SummarisedAdvice } from '../../fpl/advice/types.ts';
import type { ChipOutlook } from '../../fpl/plan/chip-gains.ts';
import type { Plan, PlanWeek } from '../../fpl/plan/types.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import type { Rules } from '../../fpl/rules/types.ts';
import { sumBy } from '../../math/statistics.ts';
import { type Column, paragraph, section, sentences, table, tableWithProse } from '../format.ts';
import { span } from './plan-views.ts';
import type { Roster } from './roster.ts';

export function movesSection(advice: SummarisedAdvice, roster: Roster): string {
  const { plans, comparisons, team, forecast, snapshot } = advice;
  const { rules } = snapshot;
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
  const lines = plans.flatMap((plan, rank) =>
    pairsOf(plan.weeks[0]).map(([sell, buy], index) => ({ sell, buy, rank, plan: index === 0 ? plan : undefined })),
  );
  const once = (title: string, cell: (plan: Plan) => string): Column<(typeof lines)[number]> => ({
    title,
    cell: ({ plan }) => (plan ? cell(plan) : ''),
  });
  const lead = (title: string, measure: keyof Margin): Column<(typeof lines)[number]> =>
    once(title, (plan) => signed(comparisons[plans.indexOf(plan)].overRolling?.[measure] ?? 0));
  return section(
    'Best moves, against rolling',
    table(lines, [
      { title: '', cell: ({ plan, rank }) => (plan ? rank + 1 : '') },
      { title: 'Sell', cell: ({ sell }) => sell },
      { title: 'Buy', cell: ({ buy }) => buy },
      ...(plans.some(({ weeks }) => weeks[0].chip)
        ? [once('Chip', ({ weeks: [{ chip }] }) => (chip ? CHIP_NAMES[chip] : '-'))]
        : []),
      once('Hit', ({ weeks }) => hitCell(weeks[0], rules)),
      once('Bank', ({ weeks }) => pounds(leftAfter(weeks[0]))),
      lead(`GW${forecast.gameweeks[0]}`, 'now'),
      ...(forecast.gameweeks.length > 1 ? [lead(span(forecast.gameweeks), 'points')] : []),
      lead('Rating', 'rating'),
    ]),
    paragraph(
      "Points are after hits, and include each plan's later moves. The rating ranks the plans: it favours nearer weeks, and also values the bench, the bank, saved transfers and kept chips.",
    ),
  );
}

/** The plans after the first, a line each. */
export function otherPlansSection({ comparisons }: SummarisedAdvice): string | false {
  const lines = comparisons
    .slice(1)
    .map(({ move, behind }) => paragraph(`${signed(-behind).padStart(5)}  ${move.headline}`));
  return lines.length > 0 && section('Other moves, in points against this one', ...lines);
}

export function weeksAheadSection({ plans: [{ weeks }], snapshot }: Advice, roster: Roster): string {
  const columns: Column<PlanWeek>[] = [
    { title: 'GW', cell: ({ gameweek }) => gameweek },
    { title: 'Free', cell: ({ freeTransfers }) => freeTransfers },
    { title: 'Hit', cell: (week) => hitCell(week, snapshot.rules) },
    { title: 'xPts', cell: ({ expectedPoints }) => fixed(expectedPoints) },
    { title: 'Captain', cell: ({ captain }) => roster(captain).name },
  ];
  const moves: Column<PlanWeek> = { title: 'Moves', cell: (week) => swaps(week, (id) => roster(id).name) };
  return section('Then, as things stand (ask again each week)', tableWithProse(weeks.slice(1), columns, moves));
}

function hitCell({ hits }: PlanWeek, { hitCost }: Rules): string {
  return hits === 0 ? '-' : `-${hits * hitCost}`;
}

/** What each chip would gain in each week, and if it is kept. */
export function chipsSection({ chips, plans: [{ weeks }] }: Advice): string | false {
  if (chips.length === 0) return false;
  const cell = ({ chip, gains }: ChipOutlook, index: number): string => {
    const gain = gains[index];
    if (gain === null) return '-';
    return `${weeks[index].chip === chip ? '*' : ''}${gain.toFixed(1)}`;
  };
  const end = weeks[weeks.length - 1].gameweek;
  const outlasts = ({ lastGameweek }: ChipOutlook): boolean => lastGameweek > end;
  const legend = sentences(
    weeks.some(({ chip }) => chip !== null) ? '* Played in the best plan.' : 'The best plan plays none.',
    "The figures are for that plan's squads.",
    chips.some(({ chip }) => chip === 'wc') && "A wildcard's is a rough one, for the rest of the horizon.",
    chips.some(outlasts) && `"If kept" is what a chip can expect to gain after GW${end}, judging by past seasons.`,
  );
  return section(
    'Chips: the points that each would add',
    table(chips, [
      { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip] },
      { title: 'Until', cell: ({ lastGameweek }) => `GW${lastGameweek}` },
      ...weeks.map(({ gameweek }, index) => ({
        title: `GW${gameweek}`,
        align: 'right' as const,
        cell: (chip: ChipOutlook) => cell(chip, index),
      })),
      { title: 'If kept', cell: (chip) => (outlasts(chip) ? chip.kept.toFixed(1) : 'expires'), align: 'right' },
    ]),
    paragraph(legend),
  );
}
