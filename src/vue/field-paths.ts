export type Leaf = string | number | boolean | bigint | null | undefined | Date | Blob;

/** Every field name that values of type `T` can have: `user.name`, `items[0].qty`, `tags[]`. */
export type FieldPath<T> = { [K in keyof T & string]-?: K | `${K}${Below<T[K], [T]>}` }[keyof T & string];

/** Every name in `T` that is a list's. */
export type ListPath<T> = { [K in keyof T & string]-?: `${K}${ListsBelow<T[K], [T]>}` }[keyof T & string];

type Index = `[${number}]` | `.${number}`;
type IsSame<A, B> = [A, B] extends [B, A] ? true : false;

/**
 * Whether `T` is twice among the types around it, or lies very deep. The names of a type that contains itself have no
 * end, so from there on any name passes.
 */
type IsTooDeep<T, Outer extends unknown[], Met = false> = Outer['length'] extends 8
  ? true
  : Outer extends [infer First, ...infer Rest]
    ? IsSame<T, First> extends true
      ? Met extends true
        ? true
        : IsTooDeep<T, Rest, true>
      : IsTooDeep<T, Rest, Met>
    : false;

type Below<T, Outer extends unknown[]> = T extends Leaf
  ? never
  : T extends readonly (infer Item)[]
    ? '[]' | `${Index}${'' | Below<Item, Outer>}`
    : IsTooDeep<T, Outer> extends true
      ? `.${string}`
      : { [K in keyof T & string]-?: `.${K}${'' | Below<T[K], [...Outer, T]>}` }[keyof T & string];

type ListsBelow<T, Outer extends unknown[]> = T extends Leaf
  ? never
  : T extends readonly (infer Item)[]
    ? '' | `${Index}${ListsBelow<Item, Outer>}`
    : IsTooDeep<T, Outer> extends true
      ? `.${string}`
      : { [K in keyof T & string]-?: `.${K}${ListsBelow<T[K], [...Outer, T]>}` }[keyof T & string];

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
