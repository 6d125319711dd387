import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { chance, fixed, percent } from '../../../src/format.ts';
import type { Advice } from '../../../src/server/shapes/fpl.ts';
import { useSession, useView } from '../../api.ts';
import { Card, Notes } from '../../ui/parts.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import type { Shown } from '../shown.ts';
import { opponentsOf, Who } from '../words.tsx';

type Captain = Advice['captains'][number];

const known = (share: number | null, format: (share: number) => string): string =>
  share === null ? '–' : format(share);

/** The shortlist of the best plan. A league's ownership is slower to come, and joins it when it does. */
export function Captains({ advice, roster }: Shown): ReactNode {
  const hasLeague = useSession().fpl.leagueId !== null;
  const { data } = useView('fpl/captains', undefined, hasLeague);
  const owned = ({ id }: Captain): number | null =>
    data?.captains.find((each) => each.id === id)?.effectiveOwnership ?? null;
  const league = hasLeague ? data?.league : null;
  const columns: Column<Captain>[] = [
    { title: 'Player', cell: ({ id, opponents }) => <Who player={roster(id)} note={opponentsOf(opponents)} /> },
    { title: 'xPts', cell: ({ expectedPoints }) => <b>{fixed(expectedPoints)}</b> },
    { title: 'Haul', cell: ({ haulChance }) => known(haulChance, chance) },
    { title: 'Blank', cell: ({ blankChance }) => known(blankChance, chance) },
    ...(league ? [{ title: 'EO', cell: (row: Captain) => known(owned(row), percent) }] : []),
  ];
  const note = (
    <>
      A haul is 10 points or more, and a blank 2 or fewer. {league && `EO is effective ownership in ${league}.`}
      {!hasLeague && <Link href="/league">Add your league for ownership.</Link>}
    </>
  );
  return (
    <Card title="Captain" note={note}>
      <div className="captains">
        <Table
          label="The captain shortlist"
          rows={advice.captains}
          columns={columns}
          marked={(row) => row === advice.captains[0]}
        />
      </div>
      {hasLeague && data && <Notes title="What the league lacks" notes={data.warnings} />}
    </Card>
  );
}
