import type { EventOptions } from '../core/ZkEvent.js';
import type { ArgsOf, ResultOf } from '../protocol/commandTypes.js';
import type { Binder, CallOptions, UploadOptions } from './Binder.js';

/** The arguments may be left out only where the command can do without them. */
type WithArgs<Command, Rest extends unknown[]> =
  undefined extends ArgsOf<Command>
    ? [args?: ArgsOf<Command> | null, ...Rest]
    : [args: ArgsOf<Command>, ...Rest];

type Callback<Commands, Name extends keyof Commands> = (
  this: TypedBinder<Commands>,
  result: ResultOf<Commands[Name]>,
) => unknown;

/**
 * A Binder that knows its backend's commands, from `zkbind.$<Commands>(...)`. Each member of `Commands` is a
 * function from a command's arguments to its result.
 */
export interface TypedBinder<Commands> extends Pick<Binder, '$view' | 'destroy'> {
  command<Name extends keyof Commands>(
    name: Name,
    ...rest: WithArgs<Commands[Name], [options?: EventOptions | null, delay?: number]>
  ): this;
  globalCommand: this['command'];
  call<Name extends keyof Commands>(
    name: Name,
    ...rest: WithArgs<Commands[Name], [options?: CallOptions]>
  ): Promise<ResultOf<Commands[Name]>>;
  upload<Name extends keyof Commands>(
    name: Name,
    files: Blob | Iterable<Blob>,
    options?: Omit<UploadOptions, 'args'> & { args?: ArgsOf<Commands[Name]> },
  ): Promise<ResultOf<Commands[Name]>>;
  after<Name extends keyof Commands>(name: Name, callback: Callback<Commands, Name>): this;
  unAfter<Name extends keyof Commands>(name: Name, callback: Callback<Commands, Name>): this;
}
