import type { Highs, Model } from 'highs';

export interface Row {
  readonly key: string;
  readonly least?: number;
  readonly most?: number;
}

/** A variable from 0 to `most`, which is 1 by default. */
export interface Column {
  readonly key: string;
  readonly gain: number;
  readonly most?: number;
  /** Its coefficient in each row that it is in. */
  readonly entries: readonly (readonly [row: string, coefficient: number])[];
}

/** Rows, and columns that may be in them or in any earlier row. Each key is unique among its kind. */
export interface Block {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
}

export interface Relaxed {
  readonly objective: number;
  /** False if the solver stopped once the objective was sure to fall below the cutoff. The duals are still feasible. */
  readonly optimal: boolean;
  readonly values: Float64Array;
  /** By row: what one more unit of room would gain. */
  readonly duals: Float64Array;
}

/** HiGHS's codes. */
const STATUS = { lower: 0, basic: 1 } as const;
const STEEPEST_EDGE = 2;

/**
 * A linear program to maximise that stays in the solver, so that after a small change it is solved again from the last
 * basis. Rows and columns have keys, by which the basis survives even `replace`.
 */
export class LinearProgram {
  readonly rows = new Map<string, number>();
  readonly columns = new Map<string, number>();
  private readonly highs: Highs;
  private readonly model: Model;
  private most: number[] = [];
  private fixed: ReadonlyMap<number, number> = new Map();

  constructor(highs: Highs) {
    this.highs = highs;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_scale_strategy: 0,
      simplex_dual_edge_weight_strategy: STEEPEST_EDGE,
    });
  }

  add(blocks: readonly Block[]): void {
    const { model, highs } = this;
    const rows = blocks.flatMap((block) => block.rows);
    const columns = blocks.flatMap((block) => block.columns);
    for (const { key } of rows) this.rows.set(key, this.rows.size);
    model.addRows({
      lower: new Float64Array(rows.map(({ least }) => least ?? -highs.infinity)),
      upper: new Float64Array(rows.map(({ most }) => most ?? highs.infinity)),
      matrix: {
        ...{ format: 'csr', numRows: rows.length, numCols: this.columns.size },
        ...{ starts: new Int32Array(rows.length + 1), indices: new Int32Array(), values: new Float64Array() },
      },
    });
    const starts = [0];
    const indices: number[] = [];
    const values: number[] = [];
    for (const { key, most = 1, entries } of columns) {
      this.columns.set(key, this.most.push(most) - 1);
      for (const [row, coefficient] of entries) {
        const index = this.rows.get(row);
        if (index === undefined || coefficient === 0) continue;
        indices.push(index);
        values.push(coefficient);
      }
      starts.push(indices.length);
    }
    // The solver heeds a cutoff only when it minimises.
    model.addCols({
      cost: new Float64Array(columns.map(({ gain }) => -gain)),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(this.most.slice(this.most.length - columns.length)),
      matrix: {
        ...{ format: 'csc', numRows: this.rows.size, numCols: columns.length },
        ...{ starts: new Int32Array(starts), indices: new Int32Array(indices), values: new Float64Array(values) },
      },
    });
  }

  /** Starts again with these blocks, from as much of the last basis as still applies. */
  replace(blocks: readonly Block[]): void {
    const basis = this.model.info.get('basis_validity') ? this.model.getBasis() : undefined;
    const [rows, columns] = [new Map(this.rows), new Map(this.columns)];
    this.model.clearModel();
    this.rows.clear();
    this.columns.clear();
    this.most = [];
    this.fixed = new Map();
    this.add(blocks);
    if (!basis) return;
    const carried = (now: Map<string, number>, old: Map<string, number>, statuses: Int32Array, fresh: number) =>
      new Int32Array([...now.keys()].map((key) => statuses[old.get(key) ?? -1] ?? fresh));
    this.model.setBasis({
      colStatus: carried(this.columns, columns, basis.colStatus, STATUS.lower),
      rowStatus: carried(this.rows, rows, basis.rowStatus, STATUS.basic),
    });
  }

  /** Holds these columns at these values, and frees all others. */
  fix(values: ReadonlyMap<number, number>): void {
    const changed = [...new Set([...this.fixed.keys(), ...values.keys()])]
      .filter((column) => this.fixed.get(column) !== values.get(column))
      .sort((one, other) => one - other);
    this.fixed = values;
    if (changed.length === 0) return;
    this.model.changeColsBounds(
      { kind: 'set', indices: changed },
      changed.map((column) => values.get(column) ?? 0),
      changed.map((column) => values.get(column) ?? this.most[column]),
    );
  }

  solve(cutoff: number): Relaxed {
    const { model, highs } = this;
    const { optimal, objectiveBound } = highs.constants.modelStatus;
    model.options.set({ objective_bound: Math.min(highs.infinity, -cutoff) });
    model.run();
    const status = model.getModelStatus();
    if (status !== optimal && status !== objectiveBound) throw new Error(`HiGHS ended with model status ${status}`);
    const { colValue, rowDual } = model.getSolution();
    const duals = rowDual.map((dual) => -dual);
    return { objective: -model.getObjectiveValue(), optimal: status === optimal, values: colValue, duals };
  }

  dispose(): void {
    this.model.dispose();
  }
}
