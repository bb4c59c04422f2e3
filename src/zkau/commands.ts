// The commands of a ZK server's replies.
import { describe, ZkError } from '../core/errors.js';
import { warnOnce } from '../core/report.js';
import { callMethod, type Members, toText } from '../core/values.js';
import { loadCSS } from '../dom/loader.js';
import { bmk } from '../remote/history.js';
import { cmd0 } from '../remote/pageCommands.js';
import type { PropWriter } from '../remote/reconcile.js';
import { zAu } from '../remote/zAu.js';
import { findElement } from '../widget/drawing.js';
import { flushRerenders } from '../widget/rerender.js';
import { fireSized } from '../widget/sizing.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { groupOf } from './Builder.js';
import { clientInfo } from './events.js';
import { languageOfMessages } from './locales.js';
import { textOfMarkup } from './markup.js';
import { setWireProp, toValue } from './props.js';
import type { Session } from './Session.js';
import { insert, parentOf, remove, replace, replaceItems } from './treeCommands.js';
import { resolveUrl } from './urls.js';
import { Placeholder } from './widgets.js';
import { type Code, isReference } from './readWire.js';

type Handlers = Record<string, (...args: never[]) => unknown>;

/** The scripts with which the server starts and stops polling. The first number is the shortest interval. */
const POLLING =
  /(?:zk\.load\('zk\.cpsp'\);zk\.afterLoad\(function\(\)\{)?zk\.cpsp\.(?:start\('[^']*'(?:,(-?\d+))?[^)]*\);\}|(stop)\('[^']*')\);/g;
const POLLING_INTERVAL = 1100;

/** The positions of a notification that refers to no widget. */
const CORNER = /^(top|middle|bottom)_(left|center|right)$/;

const uuidOf = (reference: unknown): string =>
  isReference(reference) ? reference.$u : (reference as string);

function call(widget: Widget, method: string, args: unknown[]): void {
  flushRerenders();
  if (typeof (widget as unknown as Members)[method] === 'function') callMethod(widget, method, ...args);
  else if (!(widget instanceof Placeholder))
    warnOnce(`@${widget.tag_} does not support the method ${describe(method)}`);
}

function widgetCommands(widget: Widget, session: Session, write: PropWriter): Handlers {
  const setAttrs = (pairs: unknown[]): void => {
    for (let index = 0; index < pairs.length; index += 2) {
      const [name, value] = [pairs[index] as string, pairs[index + 1]];
      if (name === 'itemsInvalid_') replaceItems(session, widget, value as never[]);
      else setWireProp(session, widget, name, value, write);
    }
  };
  return {
    setAttr: (name: string, value: unknown) => setAttrs([name, value]),
    setAttrs,
    outer: (insertion) => replace(session, widget, insertion),
    addChd: (...insertions) => insert(session, widget, undefined, insertions),
    addBfr: (...insertions) => insert(session, parentOf(widget), widget, insertions),
    addAft: (...insertions) =>
      insert(session, parentOf(widget), groupOf(widget).at(-1)?.nextSibling, insertions),
    rm: () => remove(widget),
    uuid: (uuid: string) => changeUuid(widget, uuid),
    focus: () => call(widget, 'focus', []),
    select(start?: number, end?: number) {
      call(widget, 'focus', []);
      call(widget, 'select', [start, end]);
    },
    scrollIntoView: () => call(widget, 'scrollIntoView', []),
    resizeWgt: () => fireSized(widget),
    echo2: (name: string, data?: unknown) =>
      session.send('echo', data == null ? [name] : [name, data], widget),
    invoke(method: string, ...wire: unknown[]) {
      const args = wire.map(toValue);
      if (method === 'setInsertedText' && !(method in widget)) return insertText(widget, toText(args[0]));
      // A popup gets the point at which to open as text.
      if (method === 'open' && Array.isArray(args[1]))
        args[1] = args[1].map((length) => parseFloat(toText(length)));
      if (method !== '$afterCommand') return call(widget, method, args);
      flushRerenders();
      widget.$binder()?.$doAfterCommand(args[0] as string, args[1]);
    },
  };
}

/** Puts text in place of a field's selection, as if the user had typed it and left. */
function insertText(field: Widget, text: string): void {
  flushRerenders();
  const input = callMethod(field, 'getInputNode') as HTMLInputElement | undefined;
  input?.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
  input?.dispatchEvent(new Event('input', { bubbles: true }));
  call(field, 'updateChange_', []);
}

function changeUuid(widget: Widget, uuid: string): void {
  const parent = parentOf(widget);
  const { nextSibling } = widget;
  widget.detach();
  widget.uuid = uuid;
  parent.insertBefore(widget, nextSibling);
}

function desktopCommands(session: Session): Handlers {
  const { scripts } = session;
  const url = (given: unknown): string => resolveUrl(toText(given), session.url);
  const showError = (reference: unknown, message: unknown): void => {
    const widget = widgetByUuid(uuidOf(reference));
    if (widget && 'setErrorMessage' in widget) call(widget, 'setErrorMessage', [message]);
    else if (message) cmd0.alert(toText(message));
  };
  const ignore = (): void => {};
  return {
    script(source: string | Code) {
      const text = toValue(source) as string;
      const lang = languageOfMessages(text);
      if (lang) return session.desktop.firstChild?.setDomExtraAttrs({ lang }).rerender();
      const rest = text.replace(POLLING, (_, shortest?: string, stop?: string) => {
        const interval = Number(shortest) > 0 ? Number(shortest) : POLLING_INTERVAL;
        session.poll(stop ? 0 : interval);
        return '';
      });
      flushRerenders();
      if (rest.trim()) scripts.runGlobal(rest);
      return undefined;
    },
    async loadScript(src: string, callback?: string, isOnce?: boolean) {
      await scripts.runAll([{ src: url(src), repeats: !isOnce }]);
      if (callback) scripts.run(callback);
    },
    loadCSS: (href: string, id?: string, media?: string) => loadCSS(url(href), id, media),
    redirect: (href: string, target?: string) => cmd0.redirect(url(href), target),
    download: (href: string) => cmd0.download(url(href)),
    historyState(...entry: Parameters<typeof cmd0.historyState>) {
      const before = bmk.getBookmark();
      cmd0.historyState(...entry);
      // The server does not work out what the new address does to the bookmark.
      if (bmk.getBookmark() !== before) session.send('onBookmarkChange', bmk.getBookmark());
    },
    submit(id: string) {
      const form = widgetByUuid(id)?.$n() ?? findElement(session.desktop, id);
      // Not `form.submit`, which a field named "submit" would hide.
      if (form instanceof HTMLFormElement) HTMLFormElement.prototype.submit.call(form);
    },
    showNotification(
      message: string,
      type: unknown,
      page: unknown,
      reference: unknown,
      position: unknown,
      ...rest: unknown[]
    ) {
      const ourType = /^(warning|error|success)$/.test(toText(type)) ? type : 'info';
      const ourPosition = reference || CORNER.test(toText(position)) ? position : null;
      callMethod(
        zAu.cmd0,
        'showNotification',
        textOfMarkup(toText(message)),
        ourType,
        page,
        toValue(reference),
        ourPosition,
        ...rest,
      );
    },
    obsolete: () => session.expire(),
    cfmClose(message: string) {
      session.leaveWarning = message;
    },
    echo: () => session.send('dummy'),
    echoGx: (name: string, data: unknown, ...ids: string[]) => {
      for (const id of ids)
        widgetByUuid(id)?.fire('echo', data == null ? [name] : [name, data], {
          toServer: true,
          ignorable: true,
        });
    },
    clientInfo() {
      session.send('onClientInfo', clientInfo());
      session.sendOn(window, 'resize', 'onClientInfo', clientInfo);
    },
    visibilityChange: () =>
      session.sendOn(document, 'visibilitychange', 'onVisibilityChange', () => ({
        hidden: document.hidden,
        visibilityState: document.visibilityState,
      })),
    wrongValue(...pairs: unknown[]) {
      for (let index = 0; index < pairs.length; index += 2) showError(pairs[index], pairs[index + 1]);
    },
    clearWrongValue: (...references: unknown[]) =>
      references.forEach((reference) => showError(reference, '')),
    // Our error boxes follow their fields by themselves.
    syncErrorbox: ignore,
    syncAllErrorbox: ignore,
  };
}

const WINDOW_METHODS = /^(print|(scroll|resize|move)(By|To))$/;
const WIDGET_COMMANDS =
  /^(setAttrs?|outer|add(Chd|Bfr|Aft)|rm|uuid|focus|select|scrollIntoView|resizeWgt|echo2|invoke)$/;

export function runCommand(name: string, args: unknown[], session: Session, write: PropWriter): unknown {
  const [reference, ...rest] = args;
  if (WIDGET_COMMANDS.test(name)) {
    const widget = widgetByUuid(uuidOf(reference));
    if (widget?.indexedIn_ === session.desktop)
      return callMethod(widgetCommands(widget, session, write), name, ...rest);
    // In a page that is an HTML document, only elements with an id are widgets. Children of the others go to the page.
    const page = session.desktop.firstChild;
    if (/^add(Chd|Aft)/.test(name) && session.isDocument && page)
      return insert(session, page, undefined, rest as never[]);
    if (name === 'invoke' && !reference) callGlobal(session, ...(rest.map(toValue) as [string]));
    return;
  }
  const own = desktopCommands(session);
  if (Object.hasOwn(own, name)) return callMethod(own, name, ...args);
  if (WINDOW_METHODS.test(name)) return callMethod(window, name, ...args);
  const table = [zAu.cmd1, zAu.cmd0].find((commands) => Object.hasOwn(commands, name));
  if (!table) throw new ZkError('there is no such command');
  return callMethod(table, name, ...args.map(toValue));
}

function callGlobal({ scripts }: Session, path: string, ...args: unknown[]): void {
  const call = scripts.evaluate(`(...args)=>${path}(...args)`, `the call of ${path}`);
  (call as ((...args: unknown[]) => void) | undefined)?.(...args);
}
