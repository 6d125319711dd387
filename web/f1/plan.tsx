import type { ReactNode } from 'react';
import { range } from '../../src/collections.ts';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { PlannedRound } from '../../src/server/shapes/f1.ts';
import { useSettings } from '../api.ts';
import { chipColumns, PlanList, SummaryCard } from '../ui/decision.tsx';
import { Card, Select } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';
import type { Shown } from './round.tsx';
import { CHIP_NAMES, Moves, shortName, shortRace } from './words.tsx';

export function Rounds({ advice: { market }, plan, roster }: Shown): ReactNode {
  const { settings, save } = useSettings('f1');
  const boosts = ({ boost, extraBoost }: PlannedRound): string =>
    `${extraBoost === null ? '' : `${shortName(roster(extraBoost))} 3x, `}${shortName(roster(boost))}`;
  const horizon = (
    <Select
      label="Look ahead"
      value={settings.horizon}
      options={range(1, 8).map((rounds) => [rounds, counted(rounds, 'round')])}
      onChange={(rounds) => save({ horizon: rounds })}
    />
  );
  return (
    <Card title="The plan" note="Later moves are a sketch, and will change with results and prices." tools={horizon}>
      <Table
        label="The plan, round by round"
        rows={plan.rounds.map((round, index) => ({ ...round, race: market.races[index] }))}
        columns={[
          { title: 'Round', cell: ({ race }) => shortRace(race), note: ({ race }) => race.sprint && 'Sprint' },
          { title: 'Moves', align: 'left', cell: (round) => <Moves round={round} roster={roster} /> },
          { title: 'Points', cell: ({ expectedPoints }) => <b>{fixed(expectedPoints)}</b> },
          { title: 'Boost', align: 'left', cell: boosts },
          { title: 'Bank', cell: ({ bank }) => dollars(bank) },
        ]}
      />
    </Card>
  );
}

export function Alternatives({ advice: { plans }, plan, roster }: Shown): ReactNode {
  if (plans.length < 2) return null;
  const moves = ({ rounds: [round], headline }: Shown['plan']): ReactNode => (
    <Moves round={round} roster={roster} idle={round.chip ? undefined : headline} />
  );
  return <PlanList title="The best moves" plans={plans} shown={plan} moves={moves} />;
}

export function Chips({ advice: { chips, market }, plan }: Shown): ReactNode {
  if (chips.length === 0) return null;
  const steps = plan.rounds.map(({ chip }, index) => ({ title: shortRace(market.races[index]), chip }));
  const columns: Column<(typeof chips)[number]>[] = [
    { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip] },
    ...chipColumns(chips, steps),
  ];
  return (
    <Card
      title="Chip timing"
      note="The points that each would add, played alone. A star marks where the plan plays it."
    >
      <Table label="What each chip would gain" rows={chips} columns={columns} />
    </Card>
  );
}

/** Between qualifying and the race, the only decision left is Final Fix. */
export function LockedRound({ advice: { summary, finalFix }, roster }: Omit<Shown, 'plan'>): ReactNode {
  return (
    <SummaryCard game="f1" summary={summary} position="The round is under way." stats={null}>
      {finalFix && finalFix.swaps.length > 0 && (
        <Table
          label="The best swaps"
          rows={finalFix.swaps}
          marked={(swap) => finalFix.play && swap === finalFix.swaps[0]}
          columns={[
            { title: 'Swap', cell: (swap) => `${roster(swap.out).name} → ${roster(swap.in).name}` },
            { title: 'Gain', cell: ({ gain }) => signed(gain) },
          ]}
        />
      )}
    </SummaryCard>
  );
}
