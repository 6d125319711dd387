/** A schema's output as the library hands it out: read-only all the way down. */
export type Immutable<T> = { readonly [Key in keyof T]: Immutable<T[Key]> };
