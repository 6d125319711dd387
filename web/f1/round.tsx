import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { Advice, AdvisedPlan } from '../../src/server/shapes/f1.ts';
import type { F1Team } from '../../src/server/shapes/settings.ts';
import { useView } from '../api.ts';
import { ConfidenceRun, rosterOf, SummaryCard, Transfers } from '../ui/decision.tsx';
import { Card, Loaded, Notes, Stat, useParameter } from '../ui/parts.tsx';
import { Stripe } from './colours.tsx';
import { LocksAndBans, WhatIfBanner, WhatIfs } from './controls.tsx';
import { useMyTeams } from './my-teams.tsx';
import { Alternatives, Chips, LockedRound, Rounds } from './plan.tsx';
import { AssetLink, Cars, type Roster, shortName } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: AdvisedPlan;
  readonly roster: Roster;
}

export function ThisRound({ team }: { team: F1Team }): ReactNode {
  const { number } = useMyTeams();
  const query = useView('f1/advice', { team: number });
  const { data: advice, error } = query;
  // The controls stay up when the advice fails, as one of them may be the cause.
  const fallback = useView('f1/market', undefined, error !== null).data;
  const market = advice?.market ?? fallback;
  const [chosen] = useParameter('plan', '0');
  const plan = advice?.plans[Number(chosen)] ?? advice?.plans[0];
  const shown = advice && plan && !error && { advice, plan, roster: rosterOf(advice.market.assets) };
  return (
    <>
      <WhatIfBanner rounds={[advice?.finalFix?.round, market?.races[0].round]} />
      <Loaded query={query}>
        {(advice) =>
          shown && !advice.finalFix ? (
            <F1Decision {...shown} isStale={query.isFetching} />
          ) : (
            <LockedRound advice={advice} roster={rosterOf(advice.market.assets)} />
          )
        }
      </Loaded>
      {shown && <Garage {...shown} />}
      {market && (
        <div className="columns">
          <LocksAndBans team={team} assets={market.assets} />
          <WhatIfs {...market} round={advice?.finalFix?.round ?? market.races[0].round} />
        </div>
      )}
      {shown && (
        <div className="stack" aria-busy={query.isFetching}>
          <Rounds {...shown} />
          <Alternatives {...shown} />
          <Chips {...shown} />
          <ConfidenceRun game="f1" team={number} plans={shown.advice.plans.length} advisedAt={query.dataUpdatedAt} />
          <Notes title="What is assumed" notes={[...shown.advice.notes, ...shown.advice.market.notes]} />
        </div>
      )}
    </>
  );
}

function F1Decision({ advice, plan, roster, isStale }: Shown & { isStale: boolean }): ReactNode {
  const { summary, plans, budget, freeTransfers } = advice;
  const [round] = plan.rounds;
  const sprint = advice.market.races[0].sprint ? ', with a sprint' : '';
  const transfers = freeTransfers === null ? 'unlimited transfers' : counted(freeTransfers, 'free transfer');
  const position = `You have ${transfers} and a budget of ${dollars(budget)}.`;
  const stats = (
    <>
      <Stat label="This round" value={fixed(round.expectedPoints)} note={`expected points${sprint}`} />
      <Stat
        label="2x Boost"
        value={round.chip === 'autopilot' ? 'Automatic' : shortName(roster(round.boost))}
        note={round.extraBoost !== null && `3x on ${shortName(roster(round.extraBoost))}`}
      />
    </>
  );
  const actions = (
    <>
      <Done plan={plan} isStale={isStale} />
      <Link href="/try" className="button">
        Try my move
      </Link>
    </>
  );
  return (
    <SummaryCard game="f1" {...{ summary, plans, plan, position, stats, actions }}>
      <Transfers
        step={round}
        side={(id) => {
          const asset = roster(id);
          const price = asset.priceMove ? ` · price ${signed(asset.priceMove.expected / 10)}` : '';
          const detail = `${dollars(asset.price)} · ${fixed(asset.races[0].mean)} pts${price}`;
          return { picture: <Stripe asset={asset} />, name: <AssetLink asset={asset} />, detail };
        }}
      />
    </SummaryCard>
  );
}

/** While the advice is stale, its team may not be the one to save. */
function Done({ plan: { rounds, teamAfter }, isStale }: { plan: AdvisedPlan; isStale: boolean }): ReactNode {
  const [round] = rounds;
  const { team, save } = useMyTeams();
  if (!teamAfter) return null;
  const saved = team?.saved;
  const isDone = round.in.length === 0 && saved?.round === round.round && saved.chip === teamAfter.saved?.chip;
  return (
    <button type="button" className="primary" disabled={isDone || isStale} onClick={() => save(teamAfter)}>
      {isDone ? 'Saved for this round' : 'I have done this'}
    </button>
  );
}

/** The team after this round's moves. */
function Garage({
  plan: {
    rounds: [round],
  },
  roster,
}: Shown): ReactNode {
  const note = round.chip === 'limitless' ? 'For this round only.' : `${dollars(round.bank)} is left in the bank.`;
  return (
    <Card title="The team" note={note}>
      <Cars round={round} roster={roster} />
    </Card>
  );
}
