import { expect } from 'chai';
import { Widget } from '../../../../src/index.ts';

const CLASS_NAMES = [
  ...'Area Captcha Chart Combobutton Imagemap Inputgroup Rating Selectbox'
    .split(' ')
    .map((name) => `zul.wgt.${name}`),
  'zul.med.Audio',
  'zul.med.Track',
  'zul.db.Timebox',
];

it("leaves each of these tags to an application's own widget, whichever is registered first", async () => {
  const nameOf = (className) => className.split('.').at(-1);
  const registerOwn = (className) => {
    const Own = class extends Widget {};
    Widget.register(`shop.${nameOf(className)}`, Own);
    return Own;
  };
  const earlier = CLASS_NAMES.map(registerOwn);
  const zul = await import('../../../../src/zul.ts');
  CLASS_NAMES.forEach((className, index) => {
    const tag = nameOf(className).toLowerCase();
    expect(Widget.getClass(tag), tag).to.equal(earlier[index]);
    const later = registerOwn(className);
    expect(Widget.getClass(tag), tag).to.equal(later);
    expect(Widget.getClass(className), tag).to.equal(zul[nameOf(className)]);
  });
});
