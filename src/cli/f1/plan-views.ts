import { indexBy, lookUp } from '../../collections.ts';
import type { Advice, BestTeams } from '../../f1/advise.ts';
import type { Asset } from '../../f1/archive.ts';
import type { Forecast } from '../../f1/forecast/types.ts';
import type { Plan, TeamChip } from '../../f1/plan/types.ts';
import { toTeamFile } from '../../f1/team-file.ts';
import { counted, dollars, localTime, section, signed, table } from '../format.ts';
import type { Views } from '../printer.ts';

const CHIP_HEADINGS: Readonly<Record<TeamChip, string>> = {
  extraBoost: 'With 3x Boost in the next race',
  noNegative: 'With No Negative in the next race',
  limitless: 'With Limitless, for the next race alone',
};

export function adviceViews({ forecast, team, budget, hold, plans, teamAfter }: Advice): Views {
  const assetOf = assetFinder(forecast);
  const named = (ids: readonly number[]): string =>
    ids.map((id) => `${assetOf(id).name} (${id}, ${dollars(assetOf(id).price)})`).join(', ');
  const move = ({ expectedPoints, rounds: [next] }: Plan, index: number): string => {
    const penalty = next.penalty > 0 ? ` after a ${next.penalty}-point penalty` : '';
    const gain =
      next.transfers === 0
        ? 'Hold'
        : `${counted(next.transfers, 'transfer')}: ${signed(expectedPoints - hold.expectedPoints)}${penalty}`;
    const summary = `  ${index + 1}. ${gain}; 2x on ${assetOf(next.boost).name}; bank ${dollars(next.bank)}`;
    return next.transfers === 0 ? summary : `${summary}\n       Out  ${named(next.out)}\n       In   ${named(next.in)}`;
  };
  return {
    text: () => [
      outlook(forecast),
      section(
        `Your team: ${dollars(hold.cost)} + ${dollars(team.bank)} in the bank = ${dollars(budget)}, ${counted(team.freeTransfers, 'free transfer')}`,
        teamTable(hold, forecast),
      ),
      section('Best moves, with their gain over holding', ...plans.map(move)),
      plans[0].rounds[0].transfers > 0 && section('After the best move', teamTable(plans[0], forecast)),
      section('Team file', `  ${JSON.stringify(toTeamFile(teamAfter))}`),
    ],
    json: () => ({ plans, hold, budget, weights: forecast.weights, teamFile: toTeamFile(teamAfter) }),
    csv: () =>
      plans.map((plan, index) => ({
        ...planRecord(plan, index),
        gain: (plan.expectedPoints - hold.expectedPoints).toFixed(2),
      })),
  };
}

export function teamsViews({ forecast, budget, plans, chips }: BestTeams): Views {
  const assetOf = assetFinder(forecast);
  const ranking = (ranked: readonly Plan[]): string =>
    table(ranked, [
      { title: '#', cell: (plan) => ranked.indexOf(plan) + 1 },
      {
        title: 'Drivers',
        cell: ({ rounds: [{ drivers, boost, extraBoost }] }) =>
          drivers.map((id) => assetOf(id).code + (id === boost ? '(2x)' : id === extraBoost ? '(3x)' : '')).join(' '),
      },
      { title: 'Constructors', cell: ({ rounds }) => rounds[0].constructors.map((id) => assetOf(id).code).join(' ') },
      { title: 'Cost', cell: ({ cost }) => dollars(cost) },
      { title: 'Next race', cell: ({ rounds }) => rounds[0].expectedPoints.toFixed(1) },
      { title: 'Horizon', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
    ]);
  return {
    text: () => [
      outlook(forecast),
      section(`Best teams for ${dollars(budget)}`, ranking(plans)),
      section('The best of them', teamTable(plans[0], forecast)),
      ...(Object.keys(chips) as TeamChip[]).map((chip) => section(CHIP_HEADINGS[chip], ranking(chips[chip]))),
    ],
    json: () => ({ plans, chips, budget, weights: forecast.weights }),
    csv: () => [plans, ...Object.values(chips)].flatMap((ranked) => ranked.map(planRecord)),
  };
}

export function outlook({ races, weights, model }: Forecast): string {
  const [{ season, round, name, lockAt }] = races;
  return section(
    `F1 Fantasy ${season}, round ${round}: ${name}`,
    `  Teams lock ${localTime(lockAt)}.`,
    `  The ${model} model, over a horizon of ${counted(races.length, 'race')} weighing ${weights.join(', ')}.`,
  );
}

function teamTable({ expectedPoints, rounds: [next] }: Plan, forecast: Forecast): string {
  const entries = indexBy(forecast.assets, ({ asset }) => asset.id);
  const rows = [...next.drivers, ...next.constructors].map((id) => lookUp(entries, id));
  const listing = table(rows, [
    { title: 'Id', cell: ({ asset }) => asset.id },
    { title: 'Name', cell: ({ asset }) => asset.name + (asset.active ? '' : ' (no seat)') },
    { title: 'Boost', cell: ({ asset }) => (asset.id === next.boost ? '2x' : '') },
    { title: 'Price', cell: ({ asset }) => dollars(asset.price) },
    { title: 'Next race', cell: ({ races }) => races[0].mean.toFixed(1) },
    { title: 'Horizon', cell: ({ value }) => value.toFixed(1) },
  ]);
  const net = next.penalty > 0 ? 'With the boost and penalty' : 'With the boost';
  return `${listing}\n  ${net}: ${next.expectedPoints.toFixed(1)} points in the next race, ${expectedPoints.toFixed(1)} over the horizon.`;
}

function planRecord({ expectedPoints, cost, rounds: [next] }: Plan, index: number): object {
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

function assetFinder({ assets }: Forecast): (id: number) => Asset {
  const byId = indexBy(assets, ({ asset }) => asset.id);
  return (id) => lookUp(byId, id).asset;
}
