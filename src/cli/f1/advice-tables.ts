import type { Advice } from '../../f1/advice/advise.ts';
import { describeMove } from '../../f1/advice/describe-move.ts';
import type { ChipOutlook, RacePlan } from '../../f1/plan/types.ts';
import { CHIP_NAMES } from '../../f1/rules/chips.ts';
import { counted, dollars, fixed, signed } from '../../format.ts';
import { colour, paragraph, section, sentences, table, titledTable, wrapped } from '../format.ts';
import { assetTable, driverCodes } from './plan-views.ts';

/** More transfers do not fit on a table's line. */
const MOST_NAMED = 3;

/** What fits on one screen with the summary: Final Fix's swaps, and the plan. */
export function mainTables({ assets, finalFix, plans: [best] }: Advice, label: string): (string | false)[] {
  const swaps = finalFix?.swaps ?? [];
  return [
    swaps.length > 0 &&
      titledTable(`${label}The best swaps`, swaps, [
        { title: 'Swap', cell: (swap) => `${assets[swap.out].name} → ${assets[swap.in].name}` },
        { title: 'Gain', cell: ({ gain }) => signed(gain) },
      ]),
    best !== undefined &&
      section(
        `${label}The plan, which is made again before each race`,
        table(best.rounds, [
          { title: 'Round', cell: ({ round }) => round },
          { title: 'Chip', cell: ({ chip }) => (chip ? CHIP_NAMES[chip] : ''), align: 'left' },
          { title: 'Drivers', cell: (round) => driverCodes(round, (id) => assets[id]) },
          { title: 'Teams', cell: ({ constructors }) => constructors.map((id) => assets[id].code).join(' ') },
          {
            title: 'Transfers',
            cell: ({ transfers, penalty }) => (penalty > 0 ? `${transfers} (-${penalty})` : transfers),
            align: 'left',
          },
          { title: 'xPts', cell: ({ expectedPoints }) => fixed(expectedPoints) },
        ]),
        paragraph(worthSentence(best)),
      ),
  ];
}

export function allTables(advice: Advice, label: string): (string | false)[] {
  const { plans, margins, chips, budget, team, freeTransfers } = advice;
  if (plans.length === 0) return mainTables(advice, label);
  const others = plans
    .map((plan, rank) => `${fixed(margins[rank].behind)} behind: ${describeMove(plan, advice).headline}`)
    .slice(1);
  const free = freeTransfers === null ? 'every change free' : counted(freeTransfers, 'free transfer');
  const [next] = plans[0].rounds;
  return [
    ...mainTables(advice, label),
    chips.length > 0 && section(`${label}What each chip would gain, played alone`, chipTable(chips, plans[0])),
    others.length > 0 && section(`${label}Other moves now, each with its best plan after`, ...others.map(paragraph)),
    section(
      `${label}Your team: ${dollars(budget - team.bank)} + ${dollars(team.bank)} in the bank = ${dollars(budget)}, ${free}`,
      assetTable([...team.drivers, ...team.constructors, ...next.in], next, advice.forecast),
    ),
  ];
}

/** The manager's own move: how far behind it is, why, and its rounds beside the best plan's. */
export function triedSection({ tried, assets }: Advice, label: string): string | false {
  if (!tried) return false;
  const { move, behind, why, rounds, byRound } = tried;
  const gap = Number(fixed(behind)) === 0 ? 'as good as the best' : `${fixed(behind)} points behind the best`;
  const rows = rounds.map(({ chip, in: bought, out }, race) => {
    const swaps = out.map((id, index) => `${assets[id].code} → ${assets[bought[index]].code}`);
    const moves = swaps.length > MOST_NAMED ? counted(swaps.length, 'transfer') : swaps.join(', ') || 'roll';
    return { ...byRound[race], moves: chip ? `${CHIP_NAMES[chip]}: ${moves}` : moves };
  });
  return section(
    wrapped(colour.bold(`${label}Your move: ${move.headline}, ${gap}`)),
    paragraph(`Why: ${why}`),
    table(rows, [
      { title: 'Round', cell: ({ round }) => round },
      { title: 'xPts', cell: ({ points }) => fixed(points) },
      { title: 'Best', cell: ({ bestPoints }) => fixed(bestPoints) },
      { title: 'Gap', cell: (row) => signed(-row.behind) },
      { title: 'Moves', cell: ({ moves }) => moves, align: 'left' },
    ]),
  );
}

function worthSentence({ horizonPoints, budgetGrowth, budgetPoints, chipCost }: RacePlan): string {
  const growth = `The budget should ${budgetGrowth < 0 ? 'fall' : 'grow'} by ${dollars(Math.abs(budgetGrowth))}, worth ${signed(budgetPoints)} in the races left.`;
  const cost = `Its chips would have been worth ${fixed(chipCost)} later.`;
  return sentences(`${fixed(horizonPoints)} points in all.`, budgetGrowth !== 0 && growth, chipCost > 0 && cost);
}

function chipTable(chips: readonly ChipOutlook[], { rounds }: RacePlan): string {
  const listing = table(chips, [
    { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip] },
    ...rounds.map((round, race) => ({
      title: `R${round.round} `,
      cell: ({ chip, gains }: ChipOutlook) => (gains[race]?.toFixed(1) ?? '-') + (round.chip === chip ? '*' : ' '),
      align: 'right' as const,
    })),
    { title: 'If kept', cell: ({ keptValue }) => fixed(keptValue) },
  ]);
  return rounds.some(({ chip }) => chip) ? `${listing}\n  * Where the plan plays it.` : listing;
}
