import type { FplSource, SeasonSummary } from '../../fpl/data/source.ts';
import type { Context } from '../context.ts';
import { colour, localTime, section, table } from '../format.ts';
import type { Views } from '../printer.ts';

/** Lends a command the store, or the demo under `--demo`, and closes it afterwards. */
export async function withSource<T>(context: Context, use: (source: FplSource) => Promise<T>): Promise<T> {
  const source = await (context.demo ? openDemo(context) : openStored(context));
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

/** What the store holds, season by season. */
export function seasonViews(heading: string, seasons: readonly SeasonSummary[]): Views {
  const records = seasons.map((season) => ({
    ...season,
    capturedAt: season.capturedAt === null ? null : new Date(season.capturedAt).toISOString(),
  }));
  const text = (): string =>
    table(seasons, [
      { title: 'Season', cell: ({ season }) => season },
      { title: 'Players', cell: ({ players }) => players },
      { title: 'Matches', cell: ({ matches, fixtures }) => `${matches} of ${fixtures}`, align: 'right' },
      { title: 'Rows', cell: ({ rows }) => rows },
      { title: 'Latest team news', cell: ({ capturedAt }) => (capturedAt === null ? 'none' : localTime(capturedAt)) },
    ]);
  return { text: () => [section(heading, text())], json: () => ({ seasons: records }), csv: () => records };
}

async function openDemo({ printer, seed }: Context): Promise<FplSource> {
  const { demoFpl } = await import('../../demo/fpl.ts');
  printer.note(colour.dim('Demo: simulated seasons with invented clubs and players.'));
  return demoFpl(seed);
}

async function openStored({ options, printer }: Context): Promise<FplSource> {
  const { describeAge, openFpl } = await import('../../fpl/data/feeds/open.ts');
  const source = openFpl(options);
  return {
    ...source,
    snapshot: async () => {
      const snapshot = await source.snapshot();
      // Online, data is stale only when a feed has failed, and that warning gives the age itself.
      if (options.offline && printer.format === 'text') printer.note(colour.dim(`Offline. ${describeAge(snapshot)}`));
      return snapshot;
    },
  };
}
