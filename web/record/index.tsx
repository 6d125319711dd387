import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { Game } from '../../src/server/shapes/common.ts';
import type { RecordState } from '../../src/server/shapes/record.ts';
import { SECOND } from '../../src/time.ts';
import { useCaller, useSession, useView } from '../api.ts';
import { localTime } from '../shell/game.tsx';
import { Card, Heading, Loaded, Notes, Problem, Segments, Select, useParameter } from '../ui/parts.tsx';
import { Accuracy, Chances } from './accuracy.tsx';

const GAMES = Object.entries({ fpl: 'FPL', f1: 'F1' });
const WAIT = 'It takes up to a minute or so. You can leave this view meanwhile, and the result is kept.';
const MEASURES = 'RMSE and MAE are the typical miss in points, and RMSE counts a large miss for more.';
const CAVEAT =
  "A season's parameters are fitted on earlier seasons, but past seasons also guided the models' design, which flatters them a little.";
const DEMO_CAVEAT = 'These seasons are simulated, so the figures say nothing of real accuracy.';

export function TrackRecord(): ReactNode {
  const [chosen, choose] = useParameter('game', 'fpl');
  const game = chosen === 'f1' ? 'f1' : 'fpl';
  return (
    <>
      <Heading title="Track record" tools={<Segments label="Game" value={game} options={GAMES} onChange={choose} />}>
        Each past deadline, forecast from what was known then, beside simple baselines.
      </Heading>
      <Backtest key={game} game={game} />
    </>
  );
}

function Backtest({ game }: { game: Game }): ReactNode {
  const { scope, demo } = useSession();
  const call = useCaller();
  const client = useQueryClient();
  const stored = useView(`${game}/seasons`);
  const seasons = stored.data?.seasons ?? [];
  const query = useQuery({
    queryKey: [scope, 'record', game],
    queryFn: async () => {
      const state = await call<RecordState>(`${game}/record`);
      // No request waits for a backtest, so the bar of jobs has to be told of it.
      if (state.running) void client.invalidateQueries({ queryKey: ['jobs'] }, { cancelRefetch: false });
      return state;
    },
    refetchInterval: ({ state }) => state.data?.running && !state.error && SECOND,
    staleTime: 0,
  });
  const { record, running, error } = query.data ?? {};
  const [chosen, choose] = useState<string>();
  const season = chosen ?? record?.season ?? seasons[0];
  const start = useMutation({
    mutationFn: () => call(`${game}/record`, { method: 'POST', body: { season } }),
    onSuccess: () => query.refetch(),
  });
  const busy = running || start.isPending;
  const tools = (
    <>
      <Select label="Season" value={season} options={seasons.map((each) => [each, each])} onChange={choose} />
      <button type="button" className={record ? undefined : 'primary'} disabled={busy} onClick={() => start.mutate()}>
        {running ? 'Running…' : 'Run the backtest'}
      </button>
    </>
  );
  return (
    <>
      <Loaded query={stored}>
        {() =>
          seasons.length === 0 ? (
            <p className="card">
              No finished matches or races are stored. <Link href={`/${game}`}>Fetch the game's data</Link> or{' '}
              <Link href={`~/demo/record?game=${game}`}>try the demo</Link>.
            </p>
          ) : (
            <Card
              title={record ? `The ${record.season} season` : 'No backtest has been run'}
              note={record ? `Run on ${localTime(record.madeAt)}.` : WAIT}
              tools={tools}
            />
          )
        }
      </Loaded>
      <Problem error={start.error ?? query.error ?? error ?? null} />
      {record?.lacks?.length ? (
        <Card title="What the store lacks">
          <p>{record.lacks.join(' ')}</p>
        </Card>
      ) : null}
      {record?.groups.map((group) => (
        <Accuracy key={group.name} {...group} period={game === 'fpl' ? 'Gameweek' : 'Round'} />
      ))}
      {record && <Chances chances={record.chances} />}
      {record && <Notes title="How it was measured" notes={[...record.notes, MEASURES, demo ? DEMO_CAVEAT : CAVEAT]} />}
    </>
  );
}
