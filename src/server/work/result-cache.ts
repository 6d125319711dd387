/** The last few results of a calculation, by its inputs. A failure is not kept. */
export class ResultCache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  async get(inputs: unknown, calculate: () => Value | Promise<Value>): Promise<Value> {
    const key = JSON.stringify(inputs);
    const value = this.#values.get(key) ?? (await calculate());
    this.#values.delete(key);
    this.#values.set(key, value);
    for (const oldest of [...this.#values.keys()].slice(0, -this.#size)) this.#values.delete(oldest);
    return value;
  }
}
