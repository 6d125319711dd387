import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted, fixed, pounds } from '../../../src/format.ts';
import { SummaryCard, Transfers } from '../../ui/decision.tsx';
import { Stat } from '../../ui/parts.tsx';
import { Shirt } from '../shirt.tsx';
import type { Shown } from '../shown.ts';
import { DoneButton, DoneSoFar } from '../team/done.tsx';
import { Flag, opponentsOf, PlayerLink, priceOf } from '../words.tsx';

/** On a phone, more transfers than this are listed below the figures, and only their shirts stand above. */
const FEW = 3;

export function FplDecision({ advice, plan, roster }: Shown): ReactNode {
  const { team, summary, plans } = advice;
  const [week] = plan.weeks;
  const transfers = team.freeTransfers === null ? 'unlimited transfers' : counted(team.freeTransfers, 'free transfer');
  const position = `${team.name ?? 'Your team'} has ${transfers} and ${pounds(team.bank)} in the bank. ${advice.matchesSeen ?? ''}`;
  const captain = roster(week.captain);
  const points = week.hitPoints > 0 ? 'xPts after the hit' : 'xPts';
  const thisWeek = plan.gainNow
    ? `${points}, ${fixed(Math.abs(plan.gainNow))} ${plan.gainNow > 0 ? 'gained' : 'given up'}`
    : points;
  const armbands = `${opponentsOf(captain.weeks[0].opponents)} · vice ${roster(week.vice).name}`;
  const holder = (
    <span className="armband-holder">
      <Shirt club={captain.club} />
      {captain.name}
    </span>
  );
  const stats = (
    <>
      <Stat label="Captain" value={holder} note={armbands} />
      <Stat label="This week" value={fixed(week.expectedPoints - week.hitPoints)} note={thisWeek} />
    </>
  );
  const actions = team.squad.length > 0 && (
    <>
      <DoneButton week={week} activeChip={team.activeChip} className="primary" />
      <Link href="/ideas" className="button">
        Try my move
      </Link>
    </>
  );
  return (
    <SummaryCard game="fpl" {...{ summary, plans, plan, stats, actions }} position={position.trim()}>
      {week.in.length > FEW && (
        <div className="line-up arrivals">
          {week.in.map((id) => (
            <Shirt key={id} club={roster(id).club} />
          ))}
        </div>
      )}
      <Transfers
        step={week}
        side={(id) => {
          const player = roster(id);
          return {
            picture: <Shirt club={player.club} />,
            name: (
              <>
                <PlayerLink player={player} /> <Flag player={player} brief />
              </>
            ),
            detail: `${pounds(priceOf(player))} · ${fixed(player.total)} xPts`,
          };
        }}
      />
      <DoneSoFar />
    </SummaryCard>
  );
}
