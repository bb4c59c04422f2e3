import { expect } from 'chai';
import { Widget } from '../../../../src/index.ts';

it("leaves the tags form and formbox to an application's own widgets", async () => {
  const [OwnForm, OwnFormbox] = [class extends Widget {}, class extends Widget {}];
  Widget.register('app.Form', OwnForm);
  Widget.register('app.Formbox', OwnFormbox);
  const { Formbox } = await import('../../../../src/zul/input/Formbox.ts');
  expect(Widget.getClass('form')).to.equal(OwnForm);
  expect(Widget.getClass('formbox')).to.equal(OwnFormbox);
  expect(Widget.getClass('zul.inp.Formbox')).to.equal(Formbox);
});
