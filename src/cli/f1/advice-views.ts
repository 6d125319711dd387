import { indexBy, lookUp } from '../../collections.ts';
import type { Confidence } from '../../confidence.ts';
import type { Advice } from '../../f1/advice/advise.ts';
import type { Asset } from '../../f1/data/archive.ts';
import { moveInBrief } from '../../f1/plan/brief.ts';
import type { FinalFixAdvice, Swap } from '../../f1/plan/final-fix.ts';
import type { ChipOutlook, PlannedRound, RacePlan } from '../../f1/plan/types.ts';
import { CHIP_NAMES } from '../../f1/rules/chips.ts';
import { toTeamFile } from '../../f1/team/file.ts';
import { counted, dollars, signed } from '../../format.ts';
import { certaintyLines, confidenceJson, confidenceSection } from '../confidence.ts';
import { localTime, paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { assetFinder, driverCodes, planRecord } from './plan-views.ts';
import { describeFit } from './price-views.ts';

export interface TestedAdvice extends Advice {
  readonly confidence?: Confidence<RacePlan>;
}

type AssetOf = (id: number) => Asset;

/** The first team's fields stand at the top of the JSON, and several teams also under `teams`. */
export function adviceViews(advices: readonly TestedAdvice[]): Views {
  const [{ forecast, priceRule, plans }] = advices;
  const [{ season, round, name, lockAt }] = forecast.races;
  const isSeveral = advices.length > 1;
  const labelOf = ({ team }: Advice, index: number): string => team.name || `Team ${index + 1}`;
  const files = advices.map(({ teamAfter }) => toTeamFile(teamAfter));
  return {
    text: () => [
      section(
        `F1 Fantasy ${season}, round ${round}: ${name}`,
        plans.length > 0
          ? `  Teams lock ${localTime(lockAt)}. The ${forecast.model} model, over ${counted(forecast.races.length, 'race')}.`
          : "  The season's last round has locked, so there are no transfers to plan.",
        plans.length > 0 && !priceRule.holds && paragraph(describeFit(priceRule)),
      ),
      ...advices.flatMap((advice, index) => decision(advice, isSeveral ? `${labelOf(advice, index)}: ` : '')),
      ...advices.flatMap((advice, index) => reasons(advice, isSeveral ? `${labelOf(advice, index)}: ` : '')),
      section('Team file, once you have done this', `  ${JSON.stringify(isSeveral ? { teams: files } : files[0])}`),
    ],
    json: () => ({ ...adviceJson(advices[0]), priceRule, teams: isSeveral ? advices.map(adviceJson) : undefined }),
    csv: () =>
      advices.flatMap((advice, team) =>
        advice.plans.map((plan, index) => ({
          ...planRecord(plan, index),
          gain: advice.hold && (plan.expectedPoints - advice.hold.expectedPoints).toFixed(2),
          team: labelOf(advice, team),
        })),
      ),
  };
}

function adviceJson(advice: TestedAdvice): object {
  const { team, plans, hold, certainty, confidence, chips, finalFix, budget, freeTransfers, teamAfter } = advice;
  return {
    ...{ name: team.name, plans, hold, certainty, chips, finalFix, budget, freeTransfers },
    confidence:
      confidence &&
      confidenceJson(confidence, ({ rounds: [{ chip, in: bought, out }] }) => ({ chip, in: bought, out })),
    teamFile: toTeamFile(teamAfter),
  };
}

function decision(advice: TestedAdvice, label: string): (string | false)[] {
  const { forecast, plans, hold, certainty, confidence, finalFix, isUnderWay } = advice;
  const assetOf = assetFinder(forecast);
  const fix = finalFix
    ? finalFixSection(finalFix, assetOf, label)
    : isUnderWay &&
      section(
        `${label}No advice on Final Fix`,
        '  It is used or closed, this round has its chip, or the model is not race.',
      );
  if (plans.length === 0) return [fix];
  const [{ expectedPoints, rounds }] = plans;
  const [next] = rounds;
  const named = (...ids: readonly number[]): string =>
    ids.map((id) => `${assetOf(id).name} (${id}, ${dollars(assetOf(id).price)})`).join(', ');
  const gain = hold && expectedPoints - hold.expectedPoints;
  return [
    fix,
    section(
      `${label}${isUnderWay ? `For round ${next.round}, at today's prices` : 'Do this'}: ${summary(next)}`,
      next.transfers > 0 && `  Out  ${named(...next.out)}\n  In   ${named(...next.in)}`,
      next.extraBoost !== null && `  3x   ${assetOf(next.extraBoost).name}`,
      `  2x   ${next.chip === 'autopilot' ? 'Whoever scores most' : assetOf(next.boost).name}`,
      next.chip === 'limitless' && '  Your own team comes back after the race.',
      next.chip === 'finalFix' && '  Ask again after qualifying, when Final Fix is likely to pay.',
      `  Expect ${next.expectedPoints.toFixed(1)} points in the race, with ${dollars(next.bank)} in the bank.` +
        (gain ? ` The plan is worth ${signed(gain)} against changing nothing now.` : ''),
      certainty !== null && certaintyLines(certainty, moveInBrief(plans[certainty.plan], advice)),
    ),
    confidence !== undefined && confidenceSection(confidence, (plan) => moveInBrief(plan, advice), label),
  ];
}

function summary({ transfers, penalty, chip }: PlannedRound): string {
  const moves = transfers === 0 ? 'keep the team' : `make ${counted(transfers, 'transfer')}`;
  const cost = penalty > 0 ? ` for a ${penalty}-point penalty` : '';
  return chip && chip !== 'finalFix' ? `play ${CHIP_NAMES[chip]} and ${moves}${cost}` : moves + cost;
}

function finalFixSection(advice: FinalFixAdvice, assetOf: AssetOf, label: string): string {
  const { round, play, keptValue, boost, swaps } = advice;
  const described = (swap: Swap): string => `${assetOf(swap.in).name} for ${assetOf(swap.out).name}`;
  return section(
    `${label}Round ${round} is under way: ${play ? `play Final Fix, with ${described(swaps[0])}` : 'keep Final Fix'}`,
    ...swaps.map((swap) => `  ${signed(swap.gain).padStart(5)}  ${described(swap)}`),
    swaps.length === 0 && '  No swap fits the budget.',
    `  Keeping the chip is worth ${keptValue.toFixed(1)}. The 2x is taken to be on ${assetOf(boost).name} ("boost" in the team file).`,
  );
}

function reasons(advice: Advice, label: string): (string | false)[] {
  const { forecast, plans, chips, budget, team, freeTransfers } = advice;
  if (plans.length === 0) return [];
  const assetOf = assetFinder(forecast);
  const codes = (ids: readonly number[]): string => ids.map((id) => assetOf(id).code).join(' ');
  const chipOf = ({ chip }: PlannedRound): string => (chip ? CHIP_NAMES[chip] : '');
  const [best] = plans;
  const free = freeTransfers === null ? 'every change free' : counted(freeTransfers, 'free transfer');
  return [
    section(
      `${label}The plan, which is made again before each race`,
      table(best.rounds, [
        { title: 'Round', cell: ({ round }) => round },
        { title: 'Chip', cell: chipOf, align: 'left' },
        { title: 'Drivers', cell: (round) => driverCodes(round, assetOf) },
        { title: 'Teams', cell: ({ constructors }) => codes(constructors) },
        { title: 'Transfers', cell: ({ transfers }) => transfers },
        { title: 'Penalty', cell: ({ penalty }) => (penalty > 0 ? -penalty : ''), align: 'right' },
        { title: 'Points', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
      ]),
      paragraph(worthSentence(best)),
    ),
    chips.length > 0 && section(`${label}What each chip would gain, played alone`, chipTable(chips, best)),
    plans.length > 1 &&
      section(
        `${label}Other choices now, each with its best plan after`,
        table(plans.slice(1), [
          { title: 'Behind', cell: ({ expectedPoints }) => (best.expectedPoints - expectedPoints).toFixed(1) },
          { title: 'Out', cell: ({ rounds }) => codes(rounds[0].out) || 'none' },
          { title: 'In', cell: ({ rounds }) => codes(rounds[0].in) || 'none' },
          { title: 'Chip', cell: ({ rounds }) => chipOf(rounds[0]), align: 'left' },
          { title: 'Penalty', cell: ({ rounds }) => (rounds[0].penalty > 0 ? -rounds[0].penalty : ''), align: 'right' },
          { title: 'Bank', cell: ({ rounds }) => dollars(rounds[0].bank) },
        ]),
      ),
    section(
      `${label}Your team: ${dollars(budget - team.bank)} + ${dollars(team.bank)} in the bank = ${dollars(budget)}, ${free}`,
      teamTable(advice),
    ),
  ];
}

function worthSentence({ horizonPoints, budgetGrowth, budgetPoints, chipCost }: RacePlan): string {
  const growth = `The budget should ${budgetGrowth < 0 ? 'fall' : 'grow'} by ${dollars(Math.abs(budgetGrowth))}, worth ${signed(budgetPoints)} in the races left.`;
  const cost = `Its chips would have been worth ${chipCost.toFixed(1)} later.`;
  return [`${horizonPoints.toFixed(1)} points in all.`, budgetGrowth !== 0 && growth, chipCost > 0 && cost]
    .filter(Boolean)
    .join(' ');
}

function chipTable(chips: readonly ChipOutlook[], { rounds }: RacePlan): string {
  const listing = table(chips, [
    { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip] },
    ...rounds.map((round, race) => ({
      title: `R${round.round} `,
      cell: ({ chip, gains }: ChipOutlook) => (gains[race]?.toFixed(1) ?? '-') + (round.chip === chip ? '*' : ' '),
      align: 'right' as const,
    })),
    { title: 'If kept', cell: ({ keptValue }) => keptValue.toFixed(1) },
  ]);
  return rounds.some(({ chip }) => chip) ? `${listing}\n  * Where the plan plays it.` : listing;
}

function teamTable({ forecast, team, plans: [best] }: Advice): string {
  const entries = indexBy(forecast.assets, ({ asset }) => asset.id);
  const [next] = best.rounds;
  const rows = [...team.drivers, ...team.constructors, ...next.in].map((id) => lookUp(entries, id));
  return table(rows, [
    { title: 'Id', cell: ({ asset }) => asset.id },
    { title: 'Name', cell: ({ asset }) => asset.name + (asset.active ? '' : ' (no seat)') },
    { title: 'Move', cell: ({ asset: { id } }) => (next.in.includes(id) ? 'in' : next.out.includes(id) ? 'out' : '') },
    { title: 'Price', cell: ({ asset }) => dollars(asset.price) },
    ...forecast.races.map(({ round }, race) => ({
      title: `R${round}`,
      cell: ({ races }: (typeof rows)[number]) => races[race].mean.toFixed(1),
    })),
  ]);
}
