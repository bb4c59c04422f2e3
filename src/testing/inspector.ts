import { createElement } from '../dom/html.js';
import { adoptStyles } from '../dom/styles.js';
import { observeTraffic, type Traffic } from '../remote/traffic.js';
import type { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';
import { changedProps, formatValue, nameOf } from './dumpTree.js';
import { INSPECTOR_CSS } from './inspectorStyles.js';
import { uniqueSelector } from './uniqueSelector.js';

const MAX_LOG_LINES = 200;
const MAX_CHILDREN = 50;

function summarize(traffic: Traffic): string {
  const ops = (updates?: { op: string }[]): string => updates?.map(({ op }) => op).join(', ') || 'no updates';
  switch (traffic.type) {
    case 'request':
      return `→ ${traffic.request.messages.map(({ name }) => name).join(', ')}`;
    case 'reply':
      return `← ${ops(traffic.reply.updates)}`;
    case 'push':
      return `⇠ ${ops(traffic.push.updates)}`;
    default:
      return `${traffic.type}: ${traffic.error.message}`;
  }
}

function logLine(traffic: Traffic): HTMLElement {
  const detail = traffic.type === 'reply' ? traffic.reply : traffic;
  return createElement(
    'details',
    {},
    createElement('summary', {}, summarize(traffic)),
    createElement('pre', {}, JSON.stringify(detail, null, 1)),
  );
}

function section(title: string, content: HTMLElement): HTMLElement {
  return createElement('section', {}, createElement('h2', {}, title), content);
}

function definition(term: string, description: string): HTMLElement[] {
  return [createElement('dt', {}, term), createElement('dd', {}, description)];
}

/** A panel over the page, in a shadow root so that neither's styles reach the other. */
class Inspector {
  #stop = new AbortController();
  #host = createElement('div', { id: 'zk_inspector' });
  #outline = createElement('div', { className: 'outline', popover: 'manual' });
  #selector = createElement('code', {}, 'Point at a widget');
  #pickButton = createElement(
    'button',
    { ariaPressed: 'true', onclick: () => this.#setPicking(!this.#isPicking) },
    'Pick',
  );
  #tree = createElement('div', { className: 'tree' });
  #props = createElement('dl');
  #log = createElement('div', { role: 'log' });
  #isPicking = true;
  #shown?: Widget;

  constructor(onClose: () => void) {
    const { signal } = this.#stop;
    const panel = createElement(
      'aside',
      { popover: 'manual', ariaLabel: 'Widget inspector' },
      createElement(
        'header',
        {},
        this.#pickButton,
        this.#selector,
        createElement('button', { onclick: onClose }, 'Close'),
      ),
      section('Tree', this.#tree),
      section('Properties', this.#props),
      section('Messages', this.#log),
    );
    document.body.append(this.#host);
    this.#host.attachShadow({ mode: 'open' }).append(this.#outline, panel);
    adoptStyles(INSPECTOR_CSS, panel);
    this.#outline.showPopover();
    panel.showPopover();

    for (const type of ['pointermove', 'pointerdown', 'mousedown', 'click']) {
      addEventListener(type, (event) => this.#onPointer(event), { signal, capture: true });
    }
    addEventListener('scroll', () => this.#drawOutline(), { signal, capture: true });
    signal.addEventListener(
      'abort',
      observeTraffic((traffic) => this.#addToLog(traffic)),
    );
  }

  close(): void {
    this.#stop.abort();
    this.#host.remove();
  }

  #setPicking(isPicking: boolean): void {
    this.#isPicking = isPicking;
    this.#pickButton.ariaPressed = `${isPicking}`;
  }

  /** While picking, a click chooses the widget and does not reach the page. */
  #onPointer(event: Event): void {
    if (!this.#isPicking || event.target === this.#host) return;
    const widget = widgetOfNode(event.composedPath()[0] as Node);
    if (widget && widget !== this.#shown) this.#show(widget);
    if (event.type === 'pointermove') return;
    event.stopPropagation();
    if (event.type !== 'pointerdown') event.preventDefault();
    if (event.type === 'click') this.#setPicking(false);
  }

  #addToLog(traffic: Traffic): void {
    this.#log.prepend(logLine(traffic));
    this.#log.children[MAX_LOG_LINES]?.remove();
    // Observers see a reply before it is applied, so the properties are read again a task later.
    setTimeout(() => {
      if (this.#shown) this.#show(this.#shown);
    });
  }

  #drawOutline(): void {
    const { left = 0, top = 0, width = 0, height = 0 } = this.#shown?.$n()?.getBoundingClientRect() ?? {};
    this.#outline.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  }

  #show(widget: Widget): void {
    this.#shown = widget;
    this.#selector.textContent = widget.indexedIn_
      ? uniqueSelector(widget)
      : `${nameOf(widget)} has been removed`;
    this.#drawOutline();

    /** The widget and its ancestors below the desktop, outermost first. */
    const path = [];
    for (let above: Widget | undefined = widget; above?.parent; above = above.parent) path.unshift(above);
    this.#tree.replaceChildren(
      ...[...path, ...widget.getChildren().slice(0, MAX_CHILDREN)].map((relative, index) => {
        const row = createElement(
          'button',
          { ariaCurrent: `${relative === widget}`, onclick: () => this.#show(relative) },
          nameOf(relative),
        );
        row.style.paddingInlineStart = `${Math.min(index, path.length) + 0.5}em`;
        return row;
      }),
    );

    const routes = Object.entries(widget.getEventRoutes());
    this.#props.replaceChildren(
      ...definition('class', widget.className),
      ...definition('uuid', widget.uuid),
      ...changedProps(widget).flatMap(([name, value]) => definition(name, formatValue(value))),
      ...routes.flatMap(([name, route]) => definition(name, JSON.stringify(route))),
    );
  }
}

let open: Inspector | undefined;

function closeInspector(): void {
  open?.close();
  open = undefined;
}

/** Shows the inspector, and gives the function that closes it. */
export function openInspector(): () => void {
  open ??= new Inspector(closeInspector);
  return closeInspector;
}
