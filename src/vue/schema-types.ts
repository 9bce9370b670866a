/** The types that `useForm` takes from a schema. */
import type { Ref } from 'vue';
import type { DeepPartial, Leaf } from './field-paths.js';

/** A value, a ref of it, or a getter. */
export type Live<T> = T | Readonly<Ref<T>> | (() => T);

/** Of a Standard Schema, or of what vee-validate's `toTypedSchema` returns. */
type TypesOf<S> = S extends { readonly '~standard': { readonly types?: infer Types } }
  ? NonNullable<Types>
  : S extends { __type: 'VVTypedSchema'; parse(values: infer Input): Promise<{ value?: infer Output }> }
    ? { input: Input; output: Output }
    : unknown;

export type InputOf<S> = TypesOf<S> extends { input: infer Input } ? NonNullable<Input> : unknown;
export type OutputOf<S> = TypesOf<S> extends { output: infer Output } ? Output : unknown;

/** Whether the schema tells what keys its values have. Rules by path do not, and neither does `z.any()`. */
export type HasKeys<S> = [keyof InputOf<S>] extends [never]
  ? false
  : string extends keyof InputOf<S>
    ? 0 extends 1 & InputOf<S>
      ? false
      : true
    : true;

/** A record from a server may lack any part of `T`, or have `null` there. */
export type Loose<T> =
  | (T extends Leaf ? T : T extends readonly (infer Item)[] ? readonly Loose<Item>[] : { [K in keyof T]?: Loose<T[K]> })
  | null
  | undefined;

type KeysOfAny<T> = T extends Leaf ? never : keyof T;
type InAny<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** The keys of `I` that `V` lacks, to a depth that a form is likely to have. */
export type OtherKeys<I, V, Depth extends unknown[] = []> = unknown extends V | I
  ? never
  : Depth['length'] extends 6
    ? never
    : I extends Leaf
      ? never
      : I extends readonly (infer Item)[]
        ? OtherKeys<Item, InAny<V, number>, [...Depth, 0]>
        : { [K in keyof I]-?: K extends KeysOfAny<V> ? OtherKeys<I[K], InAny<V, K>, [...Depth, 0]> : K }[keyof I];

/** `V` as a form has it that starts from `I`. A key with an initial value is sure to be there, and one with `null` may be that. */
export type StartingFrom<V, I> = [I] extends [V]
  ? V
  : [I] extends [object]
    ? DeepPartial<Omit<V, keyof I>> & {
        [K in keyof V & keyof I]: [I[K]] extends [V[K] | null]
          ? V[K] | Extract<I[K], null>
          : DeepPartial<V[K]> | Extract<I[K], null | undefined>;
      }
    : DeepPartial<V>;
