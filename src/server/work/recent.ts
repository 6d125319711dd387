/** The last few results of some work, by what they were made from. A failure is not kept. */
export class Recent<Value> {
  readonly #values = new Map<string, Value>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  async get(madeFrom: unknown, make: () => Value | Promise<Value>): Promise<Value> {
    const key = JSON.stringify(madeFrom);
    const value = this.#values.get(key) ?? (await make());
    this.#values.delete(key);
    this.#values.set(key, value);
    for (const oldest of [...this.#values.keys()].slice(0, -this.#size)) this.#values.delete(oldest);
    return value;
  }
}
