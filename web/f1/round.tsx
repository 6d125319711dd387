import type { ReactNode } from 'react';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { Advice, AdvisedPlan, PlannedRound } from '../../src/server/shapes/f1.ts';
import { useSettings, useView } from '../api.ts';
import { ConfidenceRun, Decision, Side } from '../ui/decision.tsx';
import { Card, Heading, Loaded, Notes, Problem, Stat, useParameter } from '../ui/parts.tsx';
import { Alternatives, Chips, FinalFix, Rounds } from './plan.tsx';
import { AssetLink, Cars, CHIP_NAMES, type Roster, rosterOf, shortName } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: AdvisedPlan;
  readonly roster: Roster;
}

export function ThisRound(): ReactNode {
  const query = useView('f1/advice');
  const [chosen, choose] = useParameter('plan', '0');
  return (
    <Loaded query={query}>
      {(advice) => {
        const shown = {
          advice,
          plan: advice.plans[Number(chosen)] ?? advice.plans[0],
          roster: rosterOf(advice.market),
        };
        if (advice.plans.length === 0) {
          return (
            <>
              <Heading title="The season's last round has locked">There are no transfers left to plan.</Heading>
              <FinalFix {...shown} />
            </>
          );
        }
        return (
          <>
            <FinalFix {...shown} />
            <F1Decision {...shown} />
            <Garage {...shown} />
            <Rounds {...shown} />
            <Alternatives {...shown} choose={choose} />
            <Chips {...shown} />
            <ConfidenceRun game="f1" plans={advice.plans.length} advisedAt={query.dataUpdatedAt} />
            <Notes title="What is assumed" notes={[...advice.notes, ...advice.market.notes]} />
          </>
        );
      }}
    </Loaded>
  );
}

function F1Decision({ advice, plan, roster }: Shown): ReactNode {
  const { market, plans, budget, freeTransfers } = advice;
  const [[race], [round]] = [market.races, plan.rounds];
  const side = (way: 'In' | 'Out', id: number): ReactNode => {
    const asset = roster(id);
    const price = asset.priceMove ? ` · price ${signed(asset.priceMove.expected / 10)}` : '';
    return (
      <Side
        way={way}
        name={<AssetLink asset={asset} />}
        detail={`${dollars(asset.price)} · ${fixed(asset.races[0].mean)} pts${price}`}
      />
    );
  };
  const { gain, gainNow, gainFromPrices } = plan;
  const stats = (
    <>
      {gain !== null && (
        <Stat
          label="Gain"
          note={`against holding${Math.abs(gainFromPrices) >= 1 ? `, counting ${signed(gainFromPrices, 0)} for price moves` : ''}`}
        >
          {signed(gain)}
        </Stat>
      )}
      <Stat
        label="This round"
        note={gainNow ? `expected points, ${signed(gainNow)} against holding` : 'expected points'}
      >
        {fixed(round.expectedPoints)}
      </Stat>
      <Stat label="2x Boost" note={round.extraBoost !== null && `3x on ${shortName(roster(round.extraBoost))}`}>
        {round.chip === 'autopilot' ? 'Automatic' : shortName(roster(round.boost))}
      </Stat>
    </>
  );
  return (
    <Decision
      game="f1"
      occasion={`Round ${race.round}, ${race.name}${race.sprint ? ' (sprint)' : ''}`}
      deadline={race.lockAt}
      headline={headlineOf(round)}
      position={`You have ${freeTransfers === null ? 'unlimited transfers' : counted(freeTransfers, 'free transfer')} and a budget of ${dollars(budget)}.`}
      stats={stats}
      certainty={advice.certainty}
      ranks={{ shown: plans.indexOf(plan), move: plans.findIndex((each) => !holds(each)) }}
    >
      <ul className="moves" aria-label="Moves">
        {round.out.map((out, index) => (
          <li key={out}>
            {side('Out', out)}
            {side('In', round.in[index])}
          </li>
        ))}
      </ul>
    </Decision>
  );
}

/** Gains are measured from the plan that holds, so its own is nothing. */
const holds = ({ rounds, gain }: AdvisedPlan): boolean => rounds[0].in.length === 0 && Math.abs(gain ?? 1) < 1e-6;

function headlineOf({ chip, in: bought, penalty }: PlannedRound): string {
  const moves = `${counted(bought.length, 'transfer')}${penalty > 0 ? ` for a ${penalty}-point penalty` : ''}`;
  // Final Fix is decided after qualifying.
  if (chip && chip !== 'finalFix') return `Play ${CHIP_NAMES[chip]}${bought.length > 0 ? `, with ${moves}` : ''}`;
  return bought.length > 0 ? `Make ${moves}` : 'Make no transfer';
}

/** The team after this round's moves. */
function Garage({
  plan: {
    rounds: [round],
    teamAfter,
  },
  roster,
}: Shown): ReactNode {
  const { settings, save, error } = useSettings('f1');
  const done =
    round.in.length === 0 &&
    settings.team?.saved?.round === round.round &&
    settings.team.saved.chip === teamAfter?.saved?.chip;
  const adopt = teamAfter && (
    <button type="button" disabled={done} onClick={() => save({ team: teamAfter })}>
      {done ? 'Saved for this round' : 'I have done this'}
    </button>
  );
  return (
    <Card
      title="The team"
      note={round.chip === 'limitless' ? 'For this round only.' : `${dollars(round.bank)} is left in the bank.`}
      tools={adopt}
    >
      <Problem error={error} />
      <Cars round={round} roster={roster} />
    </Card>
  );
}
