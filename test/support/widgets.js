// For the tests that go through every registered widget.
import { registeredWidgets } from '../../src/widget/registry.ts';
import '../../src/zkau/widgets.ts';

/** The tag of each widget class that is registered by now. */
export const registeredTags = () => [
  ...new Set([...registeredWidgets().values()].map(({ prototype }) => prototype.tag_)),
];

/** The names of the properties for which a widget class has a setter. */
export function propertiesOf(widgetClass) {
  const names = new Set();
  for (let owner = widgetClass.prototype; owner; owner = Object.getPrototypeOf(owner))
    for (const member of Object.getOwnPropertyNames(owner))
      if (/^set[A-Z][^_]*$/.test(member)) names.add(member[3].toLowerCase() + member.slice(4));
  // `zk` gives every widget these setters for ZK's scripts, and `zindex` is another name of `zIndex`.
  const isForScripts = (name) => /^(children|listeners|overrides|scrollTop|scrollLeft|zindex)$/.test(name);
  return [...names].filter((name) => !isForScripts(name));
}
