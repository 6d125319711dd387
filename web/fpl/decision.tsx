import type { ReactNode } from 'react';
import { counted, fixed, pounds, signed } from '../../src/format.ts';
import type { Advice, Plan, PlanWeek } from '../../src/server/shapes/fpl.ts';
import { Decision, Side } from '../ui/decision.tsx';
import { Stat } from '../ui/parts.tsx';
import { Toggle, useEdits } from './edits.tsx';
import { CHIP_NAMES, Flag, opponentsOf, PlayerLink, type Roster } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: Plan;
  readonly roster: Roster;
}

export function FplDecision({ advice, plan, roster }: Shown): ReactNode {
  const { team, gameweek, deadline, plans } = advice;
  const [week] = plan.weeks;
  const editor = useEdits();
  const horizon = counted(plan.weeks.length, 'week');
  const transfers = team.freeTransfers === null ? 'unlimited transfers' : counted(team.freeTransfers, 'free transfer');
  const side = (way: 'In' | 'Out', id: number): ReactNode => {
    const player = roster(id);
    const name = (
      <>
        <PlayerLink player={player} /> <Flag player={player} />
      </>
    );
    return (
      <Side
        way={way}
        name={name}
        detail={`${player.club} · ${pounds(player.price)} · ${fixed(player.total)} pts in ${horizon}`}
      >
        <Toggle editor={editor} list={way === 'In' ? 'ban' : 'lock'} player={player} />
      </Side>
    );
  };
  const captain = roster(week.captain);
  const points = week.hitPoints > 0 ? 'points after the hit' : 'expected points';
  const stats = (
    <>
      {plan.gain !== null && (
        <Stat
          label="Gain"
          note={`over ${horizon}, against ${advice.baseline === 'waiting' ? 'waiting a week' : 'no moves at all'}`}
        >
          {signed(plan.gain)}
        </Stat>
      )}
      <Stat label="This week" note={plan.gainNow ? `${points}, ${signed(plan.gainNow)} on your team as it is` : points}>
        {fixed(week.expectedPoints - week.hitPoints)}
      </Stat>
      <Stat label="Captain" note={`${opponentsOf(captain.weeks[0].opponents)} · vice ${roster(week.vice).name}`}>
        {captain.name}
      </Stat>
    </>
  );
  return (
    <Decision
      game="fpl"
      occasion={`Gameweek ${gameweek}`}
      deadline={deadline}
      headline={headlineOf(week, team.squad.length > 0)}
      position={`${team.name ?? 'Your team'} has ${transfers} and ${pounds(team.bank)} in the bank. ${advice.matchesSeen ?? ''}`.trim()}
      stats={stats}
      certainty={advice.certainty}
      ranks={{ shown: plans.indexOf(plan), move: plans.findIndex(({ weeks }) => weeks[0].in.length > 0) }}
    >
      <ul className="moves" aria-label="Moves">
        {week.out.map((out, index) => (
          <li key={out}>
            {side('Out', out)}
            {side('In', week.in[index])}
          </li>
        ))}
      </ul>
    </Decision>
  );
}

export function headlineOf({ chip, in: bought, hitPoints }: PlanWeek, hasSquad: boolean): string {
  if (!hasSquad) return `Pick this squad${chip ? `, and play your ${CHIP_NAMES[chip].toLowerCase()}` : ''}`;
  const moves = `${counted(bought.length, 'transfer')}${hitPoints > 0 ? ` for a ${hitPoints}-point hit` : ''}`;
  if (chip) return `Play your ${CHIP_NAMES[chip].toLowerCase()}${bought.length > 0 ? `, with ${moves}` : ''}`;
  return bought.length > 0 ? `Make ${moves}` : 'Make no transfer';
}
