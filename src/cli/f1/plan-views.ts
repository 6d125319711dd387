import { indexBy, lookUp } from '../../collections.ts';
import type { BestTeams } from '../../f1/advice/best-teams.ts';
import type { Asset } from '../../f1/data/archive.ts';
import type { AssetForecast, Forecast } from '../../f1/forecast/types.ts';
import type { KeptPlan, Plan, PlannedRound, TeamChip } from '../../f1/plan/types.ts';
import { counted, dollars, fixed, signed } from '../../format.ts';
import { type Column, localTime, paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';

const CHIP_HEADINGS: Readonly<Record<TeamChip, string>> = {
  extraBoost: 'With 3x Boost in the next race',
  noNegative: 'With No Negative in the next race',
  limitless: 'With Limitless, for the next race alone',
};

const PRICE_COLUMNS: readonly Column<KeptPlan>[] = [
  { title: 'Growth', cell: ({ budgetGrowth = 0 }) => dollars(Math.round(budgetGrowth)), align: 'right' },
  { title: 'Worth', cell: ({ budgetPoints = 0 }) => signed(budgetPoints) },
];

export function teamsViews({ forecast, assets, budget, plans, chips, assumptions }: BestTeams): Views {
  const [best] = plans[0].rounds;
  const ranking = (ranked: readonly KeptPlan[]): string =>
    table(ranked, [
      { title: '#', cell: (plan) => ranked.indexOf(plan) + 1 },
      { title: 'Drivers', cell: ({ rounds }) => driverCodes(rounds[0], (id) => assets[id]) },
      { title: 'Constructors', cell: ({ rounds }) => rounds[0].constructors.map((id) => assets[id].code).join(' ') },
      { title: 'Cost', cell: ({ cost }) => dollars(cost) },
      { title: 'Next race', cell: ({ rounds }) => fixed(rounds[0].expectedPoints) },
      ...(ranked[0]?.budgetPoints === undefined ? [] : PRICE_COLUMNS),
      { title: 'Horizon', cell: ({ expectedPoints }) => fixed(expectedPoints) },
    ]);
  return {
    text: () => [
      outlook(forecast),
      section(`Best teams for ${dollars(budget)}`, ranking(plans)),
      section('The best of them', assetTable([...best.drivers, ...best.constructors], best, forecast)),
      ...(Object.keys(chips) as TeamChip[]).map((chip) => section(CHIP_HEADINGS[chip], ranking(chips[chip]))),
      assumedSection(assumptions),
    ],
    json: () => ({ plans, chips, budget, weights: forecast.weights, assets, assumptions }),
    csv: () => [plans, ...Object.values(chips)].flatMap((ranked) => ranked.map(planRecord)),
  };
}

export function assumedSection(assumptions: readonly string[]): string | false {
  return assumptions.length > 0 && section('Assumed', paragraph(assumptions.join(' ')));
}

export function outlook({ races, weights, model }: Forecast): string {
  const [{ season, round, name, lockAt }] = races;
  return section(
    `F1 Fantasy ${season}, round ${round}: ${name}`,
    `  Teams lock ${localTime(lockAt)}.`,
    `  The ${model} model, over a horizon of ${counted(races.length, 'race')} weighing ${weights.join(', ')}.`,
  );
}

/** Each asset's price, its part in the next round and its points in each race. */
export function assetTable(ids: readonly number[], next: PlannedRound, forecast: Forecast): string {
  const entries = indexBy(forecast.assets, ({ asset }) => asset.id);
  const rows = ids.map((id) => lookUp(entries, id));
  return table(rows, [
    { title: 'Id', cell: ({ asset }) => asset.id },
    { title: 'Name', cell: ({ asset }) => asset.name + boostMark(asset.id, next) + (asset.active ? '' : ' (no seat)') },
    { title: '', cell: ({ asset: { id } }) => (next.in.includes(id) ? 'in' : next.out.includes(id) ? 'out' : '') },
    { title: 'Price', cell: ({ asset }) => dollars(asset.price) },
    ...forecast.races.map(({ round }, race) => ({
      title: `R${round}`,
      cell: ({ races }: AssetForecast) => fixed(races[race].mean),
    })),
  ]);
}

export function planRecord({ expectedPoints, cost, rounds: [next] }: Plan, index: number): object {
  return {
    rank: index + 1,
    round: next.round,
    chip: next.chip,
    drivers: next.drivers.join(' '),
    constructors: next.constructors.join(' '),
    boost: next.boost,
    extra_boost: next.extraBoost,
    out: next.out.join(' '),
    in: next.in.join(' '),
    transfers: next.transfers,
    penalty: next.penalty,
    cost,
    bank: next.bank,
    next_race_points: next.expectedPoints.toFixed(2),
    expected_points: expectedPoints.toFixed(2),
  };
}

export function driverCodes(round: PlannedRound, assetOf: (id: number) => Asset): string {
  return round.drivers.map((id) => assetOf(id).code + boostMark(id, round)).join(' ');
}

function boostMark(id: number, { boost, extraBoost }: PlannedRound): string {
  return id === boost ? '(2x)' : id === extraBoost ? '(3x)' : '';
}
