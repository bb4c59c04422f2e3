// The contract for every widget: each registered one goes, with its sample, through each of the situations below.
import { expect } from 'chai';
import { captureLog, loadTheme } from '../../support/page.js';
import { registeredTags } from '../../support/widgets.js';
import { FAULTY } from './faulty.js';
import * as forms from './forms.js';
import { KNOWN_FAULTS } from './known.js';
import * as places from './places.js';
import { SAMPLES } from './samples.js';
import * as updates from './updates.js';

// This is read before any faulty widget is registered.
const tags = registeredTags();
// A widget's further samples are named by its tag and some more words.
const samples = Object.entries(SAMPLES).map(([name, sample]) => ({
  name,
  tag: name.split(' ')[0],
  ...sample,
}));
/** Where a situation treats a scene as a whole, one of the samples that share it stands for them all. */
const scenes = samples.filter(
  (sample) => sample === samples.find(({ spec, open }) => spec === sample.spec && open === sample.open),
);

/** One line for each fault, which starts with the name of its sample. */
async function faultsOf(prepare, tried) {
  const check = await prepare(tried);
  const lines = tried.map(async (sample) => {
    const faults = await Promise.resolve(check(sample)).catch((error) => [`throws ${error.message}`]);
    return [...new Set(faults)].filter(Boolean).map((fault) => `${sample.name}: ${fault}`);
  });
  return (await Promise.all(lines)).flat();
}

/** `prepare` takes the samples, and gives the function that checks one of them. */
function preparedSituation(title, faulty, prepare, tried = samples) {
  describe(title, () => {
    it('holds for every widget', async () => {
      const faults = await faultsOf(prepare, tried);
      const known = KNOWN_FAULTS[title] ?? [];
      const unknown = faults.filter((fault) => !known.some((start) => fault.startsWith(start)));
      const mended = known.filter((start) => !faults.some((fault) => fault.startsWith(start)));
      const complaints = [
        ...unknown,
        ...mended.map((start) => `Mended, so take it out of known.js: ${start}`),
      ];
      if (complaints.length) expect.fail(`\n${complaints.join('\n')}`);
    });

    for (const [words, makeSample] of Object.entries(faulty))
      it(`finds "${words}" in a faulty widget`, async () => {
        expect((await faultsOf(prepare, [makeSample()])).join('\n')).to.include(words);
      });
  });
}

const situation = (title, faulty, check, tried) => preparedSituation(title, faulty, () => check, tried);

describe('the contract', function () {
  this.timeout(240_000);
  before(async () => {
    await loadTheme();
    document.adoptedStyleSheets.push(places.STILL);
  });
  beforeEach(captureLog);

  it('has a sample in samples.js for every registered widget', () => {
    expect(tags.filter((tag) => !SAMPLES[tag])).to.eql([]);
  });

  for (const [name, disturb] of Object.entries(updates.DISTURBANCES)) {
    situation(`${name} keeps the user's work`, FAULTY.work, updates.keepsWork(disturb));
    situation(`${name} keeps a composition`, FAULTY.composition, updates.keepsComposition(disturb));
    situation(`${name} keeps a drag`, FAULTY.drag, updates.keepsDrag(disturb));
  }
  situation('made hidden, it ends as if made in sight', FAULTY.hidden, updates.madeHidden, scenes);
  situation('a property set late is as one given at first', FAULTY.late, updates.setLate);

  situation('a form submits and resets a field', FAULTY.reset, forms.submitsAndResets);
  situation('a disabled fieldset disables a field', FAULTY.fieldset, forms.inDisabledFieldset);
  situation('a label focuses a field', FAULTY.label, forms.inLabel);
  situation('input attributes reach the control', FAULTY.attributes, forms.withInputAttributes);

  for (const [name, makePlace] of Object.entries(places.PLACES))
    preparedSituation(`it is right ${name}`, FAULTY[name], places.looksAlikeIn(makePlace), scenes);
  situation('it fits in 390 px', FAULTY.phone, places.onPhone, scenes);
  preparedSituation('it is printed', FAULTY.print, places.inPrint, scenes);

  situation('what floats follows its anchor or closes', FAULTY.follows, places.floatFollows);
  situation('what floats belongs to no draggable', FAULTY.dragsNothing, places.floatDragsNothing);
  situation('nothing focused is hidden', FAULTY.focus, places.focusIsInSight);
  situation('removing it leaves nothing behind', FAULTY.removed, updates.removed);
});
