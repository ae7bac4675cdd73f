/** `URL` itself is declared only where the DOM or Node types are installed. */
type UrlLike = { readonly href: string; readonly searchParams: object; toJSON(): string };

type Opaque =
  | string
  | number
  | bigint
  | boolean
  | Date
  | UrlLike
  | Iterable<unknown>
  | ((...values: never[]) => unknown);

/**
 * `T` with its properties read-only at every depth. Lists are frozen too, but keep their declared types,
 * so that a section can still be passed wherever its options type is expected.
 */
export type Frozen<T> = T extends Opaque
  ? T
  : T extends object
    ? { [Name in keyof T]: T[Name] } extends T
      ? { readonly [Name in keyof T]: Frozen<T[Name]> }
      : T
    : T;

type KeysBelow<Keys, Name> = Keys extends `${string extends Name ? "<name>" : Name & string}:${infer Rest}`
  ? Rest
  : never;

/** `T` with the optional keys that have a default, such as `"pool:max"`, always present. */
export type Defaulted<T, Keys> = [Keys] extends [never]
  ? T
  : T extends readonly unknown[]
    ? { [Index in keyof T]: Defaulted<T[Index], KeysBelow<Keys, "[n]">> }
    : T extends Opaque | null | undefined
      ? T
      : { [Name in keyof T]: Defaulted<T[Name], KeysBelow<Keys, Name>> } & {
          [Name in keyof T as Name & Keys]-?: Exclude<Defaulted<T[Name], KeysBelow<Keys, Name>>, undefined>;
        };
