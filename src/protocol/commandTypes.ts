// Reads an application's interface of commands, whose members are functions from the arguments to the result.

export type ArgsOf<Command> = Command extends (args: infer Args) => unknown
  ? unknown extends Args
    ? undefined
    : Args
  : never;

export type ResultOf<Command> = Command extends (args: never) => infer Result ? Awaited<Result> : never;
