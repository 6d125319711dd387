import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { fixed, pounds } from '../../../src/format.ts';
import type { Advice, Player } from '../../../src/server/shapes/fpl.ts';
import { useSession, useView } from '../../api.ts';
import { Card, Hero, Loaded, Stat } from '../../ui/parts.tsx';
import { figure, Table } from '../../ui/table.tsx';
import { useShown } from '../shown.ts';
import { CHIP_NAMES, inPositionOrder, priceOf, Who } from '../words.tsx';
import { CorrectionsCard } from './corrections.tsx';
import { TeamFile, TeamId } from './find.tsx';

/** The forms stay up when the advice fails, as the team or a correction may be the cause. */
export function Team(): ReactNode {
  const { teamId } = useSession().fpl;
  const { query, shown } = useShown();
  const corrections = useView('fpl/corrections').data?.corrections ?? null;
  const squad = shown?.advice.team.squad.map(shown.roster) ?? [];
  return (
    <>
      <Loaded query={query}>{(advice) => <Standing {...advice} />}</Loaded>
      <div className="columns ragged">
        <div className="stack">
          <CorrectionsCard corrections={corrections} team={shown?.advice.team} squad={squad} />
          <TeamFile name={corrections?.file} />
          <TeamId title={teamId === null ? 'Find your team' : 'Change team'} />
        </div>
        {squad.length > 0 && <Squad squad={squad} />}
      </div>
    </>
  );
}

function Standing({ team, gameweek }: Advice): ReactNode {
  const { teamId } = useSession().fpl;
  const chips = team.chips
    .filter(({ chip, firstGameweek }) => firstGameweek <= gameweek && chip !== team.activeChip)
    .map(({ chip }) => CHIP_NAMES[chip]);
  const note = (
    <>
      {teamId !== null && `Its id is ${teamId}. `}This is where <Link href="/">the advice for GW{gameweek}</Link> starts
      from.
    </>
  );
  return (
    <Hero title={team.name ?? 'Your FPL team'} note={note}>
      <Stat label="Free transfers" value={team.freeTransfers ?? 'Unlimited'} />
      <Stat label="Bank" value={pounds(team.bank)} />
      <Stat label="Selling value" value={pounds(team.value)} />
      <Stat label="Chips left" value={chips.length} note={chips.join(', ')} />
    </Hero>
  );
}

function Squad({ squad }: { squad: readonly Player[] }): ReactNode {
  return (
    <Card title="Your squad" note="You keep half of a rise when you sell.">
      <Table
        label="Your squad's prices"
        rows={inPositionOrder(squad)}
        columns={[
          { title: 'Player', cell: (player) => <Who player={player} note={`${player.club} · ${player.position}`} /> },
          figure('Sells for', priceOf, (price) => <b>{pounds(price)}</b>),
          figure<Player>('Paid', ({ purchasePrice, price }) => purchasePrice ?? price, pounds),
          figure<Player>('Price', ({ price }) => price, pounds),
          figure<Player>('xPts', ({ total }) => total, fixed),
        ]}
      />
    </Card>
  );
}
