// Native tags that a script makes: one tag, with HTML before and after its child widgets.
import { ZkError } from '../../core/errors.js';
import { asText } from '../../el/coerce.js';
import { checkTag, type Markup, type MarkupElement } from '../../native/markup.js';
import { Native, slots } from '../../native/Native.js';
import { contextOf } from './running.js';

/** The comment that marks the children's place while the HTML is parsed. */
const SLOT_MARK = 'z-children';

function toMarkup(node: Node): Markup {
  if (node instanceof Comment) return node.data === SLOT_MARK ? 0 : '';
  if (!(node instanceof Element)) return node.textContent ?? '';
  const attributes = Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value]));
  return [node.localName, attributes, ...[...node.childNodes].map(toMarkup)];
}

export class HtmlNativeComponent extends Native {
  static create(tag = 'div', prolog?: string, epilog?: string): HtmlNativeComponent {
    if (contextOf().session.output !== 'widgets')
      throw new ZkError('a spec cannot carry an HtmlNativeComponent');
    // A template's document loads nothing and runs nothing. `setContent` then refuses what could run code.
    const root = document.createElement('template').content.ownerDocument.createElement(checkTag(tag));
    root.innerHTML = `${asText(prolog)}<!--${SLOT_MARK}-->${asText(epilog)}`;
    return new HtmlNativeComponent().setContent(toMarkup(root) as MarkupElement);
  }

  setDynamicProperty(name: string, value: unknown): void {
    const [tag, old, ...content] = this.getContent();
    const attributes = { ...old, [name]: asText(value) };
    if (value == null) delete attributes[name];
    this.setContent([tag, attributes, ...content]);
  }

  override redraw(out: string[]): void {
    for (const child of this.getChildren()) slots.set(child, 0);
    super.redraw(out);
  }
}
