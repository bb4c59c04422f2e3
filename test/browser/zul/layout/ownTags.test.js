import { expect } from 'chai';
import { Widget } from '../../../../src/index.ts';

it("leaves the tags of the later layout widgets to an application's own", async () => {
  const tags = ['absolutelayout', 'absolutechildren', 'anchorlayout', 'anchorchildren', 'nodom'];
  const own = tags.map(() => class extends Widget {});
  tags.forEach((tag, index) => Widget.register(`app.${tag}`, own[index]));
  const { Anchorlayout } = await import('../../../../src/zul/layout/index.ts');
  expect(tags.map((tag) => Widget.getClass(tag))).to.have.ordered.members(own);
  expect(Widget.getClass('zul.layout.Anchorlayout')).to.equal(Anchorlayout);
});
