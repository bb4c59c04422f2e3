// What a file's scripts need before any of them runs.
import type { Context } from '../context.js';
import type { ZumlDocument } from '../nodes.js';
import { type Steps, wait } from '../steps.js';
import { accessHooks } from './access.js';
import { codeOfFile, noteDocument } from './pickLanguage.js';
import { pageContexts, runningScript } from './running.js';

/** Reads the files that the code names, so that `Executions.createComponents` need not wait for them. */
export function* readNamedFiles(source: string, { frame, batch }: Context): Steps {
  if (batch.cannotWait || !/\b(Executions|getCurrent\(\))\s*\.\s*createComponents\b/.test(source)) return;
  const { files, url: base } = frame;
  for (const [, name = ''] of source.matchAll(/["']([^"'\s]+\.z(?:ul|html)(?:\?[^"'\s]*)?)["']/g)) {
    try {
      yield* files.read(yield* files.locate(name, base));
    } catch {
      // The script may never ask for this file. If it does, that call fails and names it.
    }
  }
}

export function* prepareScripts(document: ZumlDocument, context: Context): Steps {
  const { session, frame, batch } = context;
  noteDocument(document, context);
  if (!pageContexts.has(session.page)) pageContexts.set(session.page, context);
  // Models are drawn when their widgets have all their children and templates, and before any `onCreate`.
  batch.created.push(() => wait(accessHooks.drawModels?.()));
  const sources = codeOfFile(frame).map(({ source }) => source);
  const reading = (): Steps => readNamedFiles(sources.join('\n'), context);
  // A file that a script is waiting for is built first, and reads its own files afterwards.
  if (runningScript()) batch.loads.push(reading);
  else yield* reading();
}
