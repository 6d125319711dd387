import { InputError } from '../../errors.ts';
import { counted } from '../../format.ts';
import { type Publication, type PublishOptions, publishFpl } from '../../fpl/datasets/index.ts';
import { wholeNumber } from '../arguments.ts';
import type { Command, Context } from '../context.ts';
import { localTime, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { interval, repeat } from './publish-schedule.ts';
import { withSource } from './source.ts';

interface Flags extends Pick<PublishOptions, 'to' | 'endpoint' | 'keep'> {
  readonly every?: number;
}

export function addPublishCommand(fpl: Command): void {
  fpl
    .command('publish')
    .description('write the data sets and forecasts as CSV and Parquet, to a folder or a bucket')
    .requiredOption('--to <place>', 'a folder, or s3://BUCKET/PREFIX')
    .option('--endpoint <url>', 'an S3-compatible server (default: AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, or AWS)')
    .option('--keep <n>', 'how many releases to keep (default: 5)', wholeNumber(2, 1000))
    .option('--every <span>', 'publish again at this interval, such as 30m or 1h, until stopped', interval)
    .handle<Flags>(async (context, { every, ...flags }) => {
      if (context.horizon !== undefined) {
        throw new InputError('horizon', "the data sets always run to the season's end", 'Leave the option out.');
      }
      // The S3 client warns at length that its later releases drop Node 20, but ours is pinned to one that does not.
      process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
      const options = { ...context.options, ...flags, model: context.model };
      if (every === undefined) return publishOnce(context, options);
      // With --now the clock starts there and runs on, or each sync would overwrite the news of the one before.
      const shift = options.now === undefined ? undefined : Number(options.now) - Date.now();
      await repeat(every, context.printer, (signal) => {
        // Unlike the printer's own, these are not said only once: each run's warnings belong in the log.
        const onWarning = (message: string): void => context.printer.note(message);
        const now = shift === undefined ? undefined : Date.now() + shift;
        return publishOnce(context, { ...options, now, signal, onWarning });
      });
    });
}

async function publishOnce(context: Context, options: PublishOptions): Promise<void> {
  const publication = await (context.demo
    ? withSource(context, (simulated) => publishFpl({ ...options, simulated }))
    : publishFpl(options));
  context.printer.print(publicationViews(publication));
}

function publicationViews(publication: Publication): Views {
  const { outcome, location, manifest, uploaded, pruned } = publication;
  const { dataSets, dataTime, release, model, files } = manifest;
  const published = (): string[] => [
    titledTable(`Published release ${release} to ${location}`, dataSets, [
      { title: 'Data set', cell: ({ name }) => name },
      { title: 'Rows', cell: ({ rows }) => rows },
      { title: 'Columns', cell: ({ columns }) => columns },
      { title: 'Last changed', cell: ({ updatedAt }) => localTime(Date.parse(updatedAt)) },
    ]),
    `Data of ${localTime(Date.parse(dataTime))}, forecast by the ${model} model. ${uploaded} of ${files.length} files were new${pruned > 0 ? `; ${counted(pruned, 'old file')} pruned` : ''}.`,
  ];
  const reason = outcome === 'unchanged' ? 'Nothing has changed' : 'Nothing was published';
  return {
    text: () => (outcome === 'published' ? published() : [`${reason}: ${location} stays at release ${release}.`]),
    json: () => publication,
    csv: () => dataSets.map(({ name, rows, columns, updatedAt }) => ({ name, rows, columns, updatedAt })),
  };
}
