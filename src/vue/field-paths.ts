type Leaf = string | number | boolean | bigint | null | undefined | Date | Blob;

/** Every field name that values of type `T` can have: `user.name`, `items[0].qty`, `tags[]`. */
export type FieldPath<T> = { [K in keyof T & string]-?: K | `${K}${Below<T[K], []>}` }[keyof T & string];

/** `Depth` stops a recursive type. */
type Below<T, Depth extends unknown[]> = Depth['length'] extends 6
  ? never
  : T extends Leaf
    ? never
    : T extends readonly (infer Item)[]
      ? '[]' | `${`[${number}]` | `.${number}`}${'' | Below<Item, [...Depth, 0]>}`
      : { [K in keyof T & string]-?: `.${K}${'' | Below<T[K], [...Depth, 0]>}` }[keyof T & string];

type Dotted<P extends string> = P extends `${infer Head}[]`
  ? Dotted<Head>
  : P extends `${infer Head}[${infer Index}]${infer Tail}`
    ? `${Head}.${Index}${Dotted<Tail>}`
    : P;
type Step<T, K> = T extends readonly (infer Item)[] ? Item : K extends keyof T ? T[K] : unknown;
type At<T, P extends string> = P extends `${infer Head}.${infer Tail}`
  ? At<NonNullable<Step<T, Head>>, Tail>
  : Step<T, P>;

/** The type of the value at a field name. */
export type PathValue<T, P extends string> = At<T, Dotted<P>>;

export type DeepPartial<T> = T extends Leaf
  ? T
  : T extends readonly (infer Item)[]
    ? DeepPartial<Item>[]
    : { [K in keyof T]?: DeepPartial<T[K]> };
