import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { Plan } from '../../src/server/shapes/f1.ts';
import { useView } from '../api.ts';
import { rosterOf } from '../ui/decision.tsx';
import { Card, Heading, Loaded, Notes, Segments, submitting, useParameter } from '../ui/parts.tsx';
import { WhatIfBanner } from './controls.tsx';
import { useMyTeams } from './my-teams.tsx';
import { BUDGET_INPUT, budgetOf, Cars, CHIP_NAMES, type Roster } from './words.tsx';

const CHIPS = ['extraBoost', 'noNegative', 'limitless'] as const;

export function BestTeams(): ReactNode {
  const { team } = useMyTeams();
  return <Loaded query={useView('f1/market')}>{(market) => <Search usual={budgetOf(team, market)} />}</Loaded>;
}

/** `usual` is the budget until the user gives another. */
function Search({ usual }: { usual: number }): ReactNode {
  const [budget, setBudget] = useParameter('budget', (usual / 10).toFixed(1));
  const [chosen, choose] = useParameter('chip');
  const chip = CHIPS.find((each) => each === chosen);
  const [prices, setPrices] = useParameter('prices');
  const priceMoves = prices ? 'true' : undefined;
  const query = useView('f1/teams', { budget: Math.round(10 * Number(budget)), priceMoves });
  return (
    <>
      <Heading title="Best teams">From scratch, for a first team or a wildcard.</Heading>
      <div className="tools">
        <Segments
          label="Chip"
          value={chip ?? ''}
          options={[['', 'No chip'], ...CHIPS.map((each) => [each, CHIP_NAMES[each]] as const)]}
          onChange={choose}
        />
        <form className="joined" onSubmit={submitting((form) => setBudget(String(new FormData(form).get('budget'))))}>
          <label className="field">
            Budget, $m
            <input name="budget" {...BUDGET_INPUT} defaultValue={budget} />
          </label>
          <button type="submit">Find</button>
        </form>
        <label className="joined">
          <input type="checkbox" checked={prices !== ''} onChange={() => setPrices(prices ? '' : 1)} />
          Count price moves
        </label>
      </div>
      <Loaded query={query}>
        {({ market, plans, chips, budget: tenths, assumptions }) => (
          <>
            <WhatIfBanner rounds={[market.races[0].round]} />
            <Card
              title={chip === 'limitless' ? 'With no budget' : `Within ${dollars(tenths)}`}
              note={`A team's rating is its worth over ${counted(market.races.length, 'round')}, with the next counting most.`}
            >
              <Teams plans={chip ? chips[chip] : plans} roster={rosterOf(market.assets)} />
            </Card>
            <Notes title="What is assumed" notes={assumptions} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Teams({ plans, roster }: { plans: readonly Plan[]; roster: Roster }): ReactNode {
  return (
    <ol className="teams" aria-label="The best teams">
      {plans.map(({ rounds: [round], cost, expectedPoints, budgetGrowth, budgetPoints = 0 }, rank) => {
        const pick = [...round.drivers, ...round.constructors].join('-');
        const label = `Open in the picker: team ${rank + 1}`;
        return (
          <li key={pick}>
            <div className="bar">
              <b>Team {rank + 1}</b>
              <Link href={`/team?pick=${pick}`} className="button small" aria-label={label}>
                Open in the picker
              </Link>
            </div>
            <p className="note">
              {fixed(round.expectedPoints)} points next race · {dollars(cost)} · rating {fixed(expectedPoints)}
              {budgetGrowth !== undefined &&
                `, with ${signed(budgetPoints)} for a price move of ${dollars(Math.round(budgetGrowth))}`}
            </p>
            <Cars round={{ ...round, in: [] }} roster={roster} />
          </li>
        );
      })}
    </ol>
  );
}
