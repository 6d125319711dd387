import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Plan } from '../../src/server/shapes/f1.ts';
import { useView } from '../api.ts';
import { counted, dollars, fixed } from '../format.ts';
import { Card, Heading, Loaded, Segments, useParameter } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { AssetLink, Boost, CHIP_NAMES, type Roster, rosterOf } from './words.tsx';

const CHIPS = ['extraBoost', 'noNegative', 'limitless'] as const;

export function BestTeams(): ReactNode {
  const [budget, setBudget] = useParameter('budget', '100');
  const [chosen, choose] = useParameter('chip');
  const chip = CHIPS.find((each) => each === chosen);
  const query = useView('f1/teams', { budget: Math.round(10 * Number(budget)) });
  return (
    <>
      <Heading title="Best teams">From scratch, for a first team or a wildcard.</Heading>
      <div className="filters">
        <Segments
          label="Chip"
          value={chip ?? ''}
          options={[['', 'No chip'], ...CHIPS.map((each) => [each, CHIP_NAMES[each]] as const)]}
          onChange={choose}
        />
        <form
          className="joined"
          onSubmit={(event) => {
            event.preventDefault();
            setBudget(String(new FormData(event.currentTarget).get('budget')));
          }}
        >
          <label className="field">
            Budget, $m
            <input name="budget" type="number" required min={40} max={200} step={0.1} defaultValue={budget} />
          </label>
          <button type="submit">Find</button>
        </form>
      </div>
      <Loaded query={query}>
        {({ market, plans, chips, budget: tenths }) => (
          <Card
            title={chip === 'limitless' ? 'With no budget' : `Within ${dollars(tenths)}`}
            note={`Ranked by their worth over ${counted(market.races.length, 'round')}, with the next counting most.`}
          >
            <Teams plans={chip ? chips[chip] : plans} roster={rosterOf(market)} />
          </Card>
        )}
      </Loaded>
    </>
  );
}

function Teams({ plans, roster }: { plans: readonly Plan[]; roster: Roster }): ReactNode {
  const rows = plans.map(({ rounds: [round], cost, expectedPoints }, rank) => ({
    rank: rank + 1,
    round,
    cost,
    worth: expectedPoints,
  }));
  const members = ({ round }: (typeof rows)[number], kind: 'drivers' | 'constructors'): ReactNode => (
    <span className="wraps">
      {round[kind].map((id) => (
        <span key={id}>
          <AssetLink asset={roster(id)} short /> <Boost round={round} id={id} />
        </span>
      ))}
    </span>
  );
  return (
    <Table
      label="The best teams"
      rows={rows}
      columns={[
        { title: 'Rank', cell: ({ rank }) => rank },
        { title: 'Drivers', align: 'left', cell: (row) => members(row, 'drivers') },
        { title: 'Constructors', align: 'left', cell: (row) => members(row, 'constructors') },
        { title: 'Cost', cell: ({ cost }) => dollars(cost) },
        { title: 'Next race', cell: ({ round }) => fixed(round.expectedPoints) },
        { title: 'Worth', cell: ({ worth }) => <b>{fixed(worth)}</b> },
        {
          title: 'Picker',
          cell: ({ rank, round }) => (
            <Link
              href={`/team?pick=${[...round.drivers, ...round.constructors].join('-')}`}
              className="button small"
              aria-label={`Open team ${rank} in the picker`}
            >
              Open
            </Link>
          ),
        },
      ]}
    />
  );
}
