import { SingleBar } from 'cli-progress';
import { toCsv } from '../io/csv.ts';
import { printableJson, printableLine } from '../io/printable.ts';
import type { Progress } from '../io/settings.ts';
import { colour, forTerminal } from './colour.ts';

export type Format = 'text' | 'json' | 'csv';
export type Output = NodeJS.WritableStream & { readonly isTTY?: boolean; readonly columns?: number };

/** One result in each format. Only the one asked for is made. */
export interface Views {
  /** Paragraphs. Empty ones are left out. */
  readonly text: () => readonly (string | undefined | false)[];
  readonly json: () => unknown;
  /** Flat records, or finished CSV. */
  readonly csv: () => readonly object[] | string;
}

/** Results go to standard output; progress and warnings go to standard error. No stray control character gets by. */
export class Printer {
  readonly format: Format;
  readonly #stdout: Output;
  readonly #stderr: Output;
  readonly #warned = new Set<string>();
  #task: string | undefined;
  #bar: SingleBar | undefined;

  constructor(format: Format, stdout: Output, stderr: Output) {
    this.format = format;
    this.#stdout = stdout;
    this.#stderr = stderr;
  }

  print(views: Views): void {
    this.endProgress();
    this.#stdout.write(render(views, this.format));
  }

  /** A file in a format of its own, byte for byte. Whoever makes it keeps control characters out. */
  file(content: string): void {
    this.endProgress();
    this.#stdout.write(content);
  }

  /** Says each thing once. */
  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.note(colour.yellow(message));
  }

  /** For notes that the text shows in its place, and that JSON and CSV have no room for. */
  warnUnlessText(notes: readonly string[]): void {
    if (this.format !== 'text') for (const note of notes) this.warn(note);
  }

  note(message: string): void {
    this.endProgress();
    this.#stderr.write(`${forTerminal(message)}\n`);
  }

  /** A bar on a terminal; elsewhere one line for each task. */
  progress({ task, done, total }: Progress): void {
    if (task !== this.#task) {
      this.endProgress();
      this.#task = task;
      if (this.#stderr.isTTY) {
        const format = '{bar} {value}/{total} {task}';
        this.#bar = new SingleBar({ stream: this.#stderr, format, barsize: 24, clearOnComplete: true, linewrap: true });
        this.#bar.start(total, done, { task: printableLine(task) });
      } else {
        this.#stderr.write(`${printableLine(task)}…\n`);
      }
    }
    this.#bar?.setTotal(total);
    this.#bar?.update(done);
  }

  endProgress(): void {
    this.#bar?.stop();
    this.#bar = undefined;
    this.#task = undefined;
  }
}

function render(views: Views, format: Format): string {
  if (format === 'json') return `${printableJson(views.json())}\n`;
  if (format === 'text') return `${forTerminal(views.text().filter(Boolean).join('\n\n'))}\n`;
  const records = views.csv();
  return typeof records === 'string' ? records : toCsv(records);
}
