import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useId } from 'react';
import { useSearchParams } from 'wouter';

export function Card(props: { title: string; note?: ReactNode; tools?: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <section className="card">
      <header className="bar">
        <div>
          <h2>{props.title}</h2>
          {props.note && <p className="note">{props.note}</p>}
        </div>
        {props.tools && <div className="tools">{props.tools}</div>}
      </header>
      {props.children}
    </section>
  );
}

/** A view's one first-level heading, which also names the browser's tab. */
export function Heading({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const heading = (
    <header className="heading">
      <title>{`${title} · Pitchwall`}</title>
      <h1>{title}</h1>
      {children && <p className="note">{children}</p>}
    </header>
  );
  return tools ? (
    <div className="bar">
      {heading}
      {tools}
    </div>
  ) : (
    heading
  );
}

export function Stat({ label, value, note }: { label: string; value: ReactNode; note?: ReactNode }): ReactNode {
  return (
    <div className="stat">
      <dt>{label}</dt>
      <dd>
        <strong>{value}</strong>
        {note && <small>{note}</small>}
      </dd>
    </div>
  );
}

export function Problem({ error, children }: { error: Error | string | null; children?: ReactNode }): ReactNode {
  if (!error) return null;
  return (
    <div className="bar problem" role="alert">
      <p>{typeof error === 'string' ? error : error.message}</p>
      {children}
    </div>
  );
}

export function Waiting(): ReactNode {
  return (
    <p className="waiting" role="status">
      <b>Working it out…</b>
      Stay here, and it will appear. The first answer takes the longest.
    </p>
  );
}

/** Stands where there is nothing to show, and says what to do about it. */
export function Empty(props: { title: string; action?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <h2>{props.title}</h2>
      <p className="note">{props.children}</p>
      {props.action}
    </div>
  );
}

/** A view's heading and its main figures, set apart from the detail below. */
export function Hero(props: { title: string; note?: ReactNode; tools?: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <section className="hero night">
      <Heading title={props.title} tools={props.tools}>
        {props.note}
      </Heading>
      {props.children && <dl className="stats row">{props.children}</dl>}
    </section>
  );
}

/** Shows a query's data, or that it is on its way, or why it failed. Data being replaced stays, marked as busy. */
export function Loaded<Data>(props: { query: UseQueryResult<Data>; children: (data: Data) => ReactNode }): ReactNode {
  const { data, error, isFetching, refetch } = props.query;
  if (error && !isFetching) {
    return (
      <Problem error={error}>
        <button type="button" onClick={() => refetch()}>
          Try again
        </button>
      </Problem>
    );
  }
  if (data === undefined) return <Waiting />;
  return (
    <div className="stack" aria-busy={isFetching}>
      {props.children(data)}
    </div>
  );
}

/** Small print, folded away unless it is `open`. */
export function Notes({ title, notes, open }: { title: string; notes: readonly string[]; open?: boolean }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <details className="notes" open={open}>
      <summary>{title}</summary>
      <ul>
        {[...new Set(notes)].map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </details>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

/** A few choices side by side. They are radio buttons underneath, so the arrow keys move among them. */
export function Segments<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="segments" aria-label={props.label}>
      {props.options.map(([value, text]) => (
        <label key={value} className="covered">
          <input type="radio" name={name} checked={value === props.value} onChange={() => props.onChange(value)} />
          <span>{text}</span>
        </label>
      ))}
    </fieldset>
  );
}

/** One that is `unlabelled` keeps its label for a screen reader only. */
export function Select<Value extends string | number>(props: ChoiceProps<Value> & { unlabelled?: boolean }): ReactNode {
  const { label, value, options, onChange } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={props.unlabelled ? 'spoken' : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ target }) => onChange(options[target.selectedIndex][0])}>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface DropProps {
  readonly title: string;
  readonly accept: string;
  readonly onFile: (file: File) => void;
  readonly children: ReactNode;
}

/** The input covers the label, and so takes a dropped file by itself. */
export function FileDrop({ title, accept, onFile, children }: DropProps): ReactNode {
  return (
    <label className="drop covered">
      <b>{title}</b>
      <small>{children}</small>
      <input
        type="file"
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = '';
        }}
      />
    </label>
  );
}

/** A choice that lives in the address, so that the view can be bookmarked. */
export function useParameter(name: string, fallback = ''): [string, (value: string | number) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = (value: string | number): void => {
    const next = new URLSearchParams(location.search);
    if (String(value) === fallback) next.delete(name);
    else next.set(name, String(value));
    setParameters(next, { replace: true });
  };
  return [parameters.get(name) ?? fallback, set];
}

/** A form's handler, which keeps the browser on the page. */
export function submitting(act: (form: HTMLFormElement) => void): (event: SyntheticEvent<HTMLFormElement>) => void {
  return (event) => {
    event.preventDefault();
    act(event.currentTarget);
  };
}

/** The place among `weeks` of the gameweek in the address, or else of the first, and the choice that sets it. */
export function useWeek(weeks: readonly { gameweek: number }[]): [number, ChoiceProps<number>] {
  const [chosen, onChange] = useParameter('week', String(weeks[0].gameweek));
  const found = weeks.findIndex(({ gameweek }) => gameweek === Number(chosen));
  const index = Math.max(0, found);
  const options = weeks.map(({ gameweek }) => [gameweek, `GW${gameweek}`] as const);
  return [index, { label: 'Gameweek', value: weeks[index].gameweek, options, onChange }];
}
