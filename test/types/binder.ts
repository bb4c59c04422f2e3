import { type Binder, zkbind } from 'jqzk';
import { typeOf } from './same.js';

interface Commands {
  greet(args: { name: string }): string;
  search(args?: { text: string }): Promise<number[]>;
  reset(): void;
}

const binder = zkbind.$<Commands>('$form')!;
typeOf(await binder.call('greet', { name: 'Ada' })).is<string>(true);
typeOf(await binder.call('search')).is<number[]>(true);
typeOf(await binder.upload('greet', new Blob(), { args: { name: 'Ada' } })).is<string>(true);
binder
  .command('reset')
  .globalCommand('reset', null, { implicit: true }, 100)
  .after('greet', (result) => typeOf(result).is<string>(true));

// @ts-expect-error no such command
binder.command('great', { name: 'Ada' });
// @ts-expect-error the arguments are required
binder.command('greet');
// @ts-expect-error an argument of the wrong type
binder.call('greet', { name: 1 });
// @ts-expect-error it takes no arguments
binder.command('reset', { all: true });
// @ts-expect-error the result is text
binder.after('greet', (result: number) => result);

typeOf(zkbind.$('$form')).is<Binder | undefined>(true);
typeOf(await zkbind.$('$form')!.call('anything', { at: 'all' })).is<unknown>(true);
