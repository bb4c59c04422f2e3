import { expect } from 'chai';
import { zuml } from '../../../src/zuml.ts';
import { withLocals } from '../../../src/zuml/context.ts';
import { insertStaged } from '../../../src/zuml/creation.ts';
import { extension } from '../../../src/zuml/extension.ts';
import { buildDetached, buildInPlace } from '../../../src/zuml/templates.ts';
import { scopeOf, variablesOf } from '../../../src/zuml/variables.ts';
import { describePlace } from '../../../src/zuml/ZumlError.ts';
import { fixture, nextTask } from '../../support/page.js';

describe('an extension of the markup', () => {
  const { annotate } = extension;
  afterEach(() => {
    extension.annotate = annotate;
    extension.shadows.delete('repeat');
  });

  it('takes the annotations, and can define a variable before the other attributes', async () => {
    const seen = [];
    extension.annotate = (widget, { attributes }, context) => {
      const [id, init] = attributes.find(({ annotations }) => annotations).annotations;
      const [name, value, after] = [id.args.get('value'), ...init.args.values()].map((arg) =>
        arg.evaluate(scopeOf(context)),
      );
      variablesOf(widget)[name] = value;
      return () => seen.push(describePlace(init), after, widget.nChildren);
    };
    const source = `<div id="d" sclass="\${vm}" model="@id('vm') @init(self.id, after={'a', 'b'})">\${vm}</div>`;
    const { firstChild: div } = await zuml.mount(fixture(), source);
    expect([div.getSclass(), div.$n().textContent, seen]).to.eql(['d', 'd', ['zuml:1:45', ['a', 'b'], 1]]);
  });

  it('builds a shadow element now and again later, also among native tags', async () => {
    let add;
    extension.shadows.set('repeat', ({ children }, context) => {
      buildInPlace(children, withLocals(context, { each: 1 }));
      add = (each) => insertStaged(context.parent, buildDetached(children, withLocals(context, { each })));
    });
    const source =
      '<n:ul xmlns:n="native"><n:li>[</n:li><repeat><n:li>${each}</n:li></repeat><n:li>]</n:li></n:ul>';
    const { firstChild: list } = await zuml.mount(fixture(), source);
    add(2);
    expect(list.$n().innerHTML).to.equal('<li>[</li><li>1</li><li>2</li><li>]</li>');
    list.clear();
    add(3);
    await nextTask();
    expect(list.$n().innerHTML).to.equal('<li>[</li><li>3</li><li>]</li>');
  });
});
