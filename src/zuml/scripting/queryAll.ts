// The selectors of ZK's server, in which a word is a tag and `#` an ID. They need no DOM, and so work during a build.
import { describe, ZkError } from '../../core/errors.js';
import { asText } from '../../el/coerce.js';
import type { Widget } from '../../widget/Widget.js';

/** One step of a selector: how it relates to the step before, a tag, and IDs, classes, properties and positions. */
const SELECTOR_STEP = /\s*([>+~]?)\s*([\w*]*)((?:[#.:][\w-]+|\[[^\]]*\])*)/gy;

function matchesPart(widget: Widget, part: string): boolean {
  const name = part.slice(1);
  if (part.startsWith('#')) return widget.id === name;
  if (part.startsWith('.'))
    return `${widget.getZclass()} ${asText(widget.get('sclass'))}`.split(/\s+/).includes(name);
  if (part === ':first-child') return !widget.previousSibling;
  if (part === ':last-child') return !widget.nextSibling;
  const [, property, operator, wanted = ''] =
    /^\[\s*(\w+)\s*([*^$]?)=\s*["']?(.*?)["']?\s*\]$/.exec(part) ?? [];
  if (!property) throw new ZkError(`a script's selector cannot have ${describe(part)}`);
  const value = asText(widget.get(property));
  if (operator === '*') return value.includes(wanted);
  if (operator === '^') return value.startsWith(wanted);
  return operator ? value.endsWith(wanted) : value === wanted;
}

const subtreeOf = (root: Widget): Widget[] => [root, ...root.getChildren().flatMap(subtreeOf)];

/** The widgets from `root` down that match a selector of ZK's server, such as `window > #save, label.note`. */
export function queryAll(root: Widget, selector: string): Widget[] {
  const all = subtreeOf(root);
  const matches = selector.split(/,(?![^[]*\])/).map((path) => {
    let found: Set<Widget | undefined> | undefined;
    for (const [step, relation, tag, parts = ''] of path.trim().matchAll(SELECTOR_STEP)) {
      if (!step) break;
      const before = found;
      const isRelated = (widget: Widget): boolean => {
        const other = relation === '+' || relation === '~' ? widget.previousSibling : widget.parent;
        if (!before || before.has(other)) return true;
        return (!relation || relation === '~') && !!other && isRelated(other);
      };
      const isMatch = (widget: Widget): boolean =>
        (!tag || tag === '*' || widget.tag_ === tag.toLowerCase()) &&
        (parts.match(/[#.:][\w-]+|\[[^\]]*\]/g) ?? []).every((part) => matchesPart(widget, part));
      found = new Set(all.filter((widget) => isMatch(widget) && isRelated(widget)));
    }
    if (!found || path.trim().replace(SELECTOR_STEP, ''))
      throw new ZkError(`${describe(selector)} is no selector`);
    return found;
  });
  return all.filter((widget) => matches.some((found) => found.has(widget)));
}
