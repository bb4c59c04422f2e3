import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { FormBody } from '../../../src/server/bodies.ts';
import { ADDRESS, command, Page, post, startBackend, upload } from '../../support/serverClients.mjs';

describe('a request', () => {
  it('is refused with more messages than the limit, before any runs', async (t) => {
    const backend = startBackend(t, { commands: { a: () => assert.fail() } });
    const messages = Array(100_001).fill({ kind: 'command', name: 'a' });
    for (const body of [{ messages }, { unanswered: messages }]) {
      const { status, error } = await post(backend, { seq: 2, ack: 0, ...body });
      assert.deepEqual(
        [status, error.message, backend.errors],
        [413, 'past the limit "maxMessages" of 100000', []],
      );
    }
  });

  it('lets timers run between its messages', async (t) => {
    let now = Date.now();
    t.mock.method(Date, 'now', () => now);
    let hasFired = false;
    const work = () => {
      now += 10;
      setTimeout(() => (hasFired = true));
      return hasFired;
    };
    const { results } = await post(startBackend(t, { commands: { work } }), {
      seq: 1,
      messages: Array(10).fill(command('work')),
    });
    assert.deepEqual([results[0], results[9]], [{ value: false }, { value: true }]);
  });

  it('is refused when its JSON is too deep or has too many parts, but brackets in text do not count', async (t) => {
    const backend = startBackend(t);
    const withData = async (data) =>
      (
        await post(
          backend,
          `{"v":1,"desktop":"d","seq":1,"messages":[{"kind":"event","name":"a","data":${data}}]}`,
        )
      ).status;
    assert.equal(await withData('['.repeat(100_000) + ']'.repeat(100_000)), 400);
    assert.equal(await withData(`[${'[],'.repeat(2_000_000)}0]`), 413);
    assert.equal(await withData(JSON.stringify(['\\', `"${'['.repeat(5000)}`])), 200);
  });

  it('is refused with a long path, or malformed keys of recovery', async (t) => {
    const backend = startBackend(t);
    const saving = command('$save', {}, { viewModel: 'vm', saves: [{ path: Array(101).fill('a') }] });
    const faults = [
      { messages: [saving] },
      { mount: '' },
      { mount: 1 },
      { epoch: {} },
      { room: 0 },
      { hello: 'yes' },
    ];
    for (const fault of faults)
      assert.equal((await post(backend, { seq: 1, mount: 'm', ...fault })).status, 400);
    const ignored = { seq: 1, epoch: {}, room: 0, hello: true, receipt: true };
    assert.deepEqual(await post(backend, ignored), { status: 200, results: [], updates: [] });
  });

  it('cannot grow the state past the limit', async (t) => {
    const grow = ({ length }, { state }) => (state.text = (state.text ?? '') + 'x'.repeat(length)).length;
    const page = new Page(startBackend(t, { maxKeptBytes: 1000, commands: { grow } }));
    const outcomes = [];
    for (const length of [600, 600, 1])
      outcomes.push((await page.send([command('grow', { length })])).results[0].value);
    assert.deepEqual(outcomes, [600, undefined, 601]);
    assert.match(page.backend.errors[0], /"maxKeptBytes" of 1000/);
  });

  it('is to be split when it would copy a large model very often', async (t) => {
    const vm = { init: () => ({ text: 'x'.repeat(100_000) }) };
    const page = new Page(startBackend(t, { viewModels: { vm } }));
    const inView = (name) => command(name, {}, { viewModel: 'vm', uuid: 'u' });
    await page.send([inView('$init')]);
    assert.equal((await page.send(Array(5000).fill(inView('$save')))).status, 413);
  });
});

describe('an upload', () => {
  it('has the same files however its body is cut into chunks', async () => {
    const tricky = fc.array(fc.constantFrom('\r', '\n', '-', 'b', 'é', '\r\n--', '\r\n--b', '\r\n\r\n'), {
      maxLength: 12,
    });
    const content = tricky
      .map((pieces) => pieces.join(''))
      .filter((text) => !`\r\n${text}`.includes('\r\n--b-b'));
    const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
    const property = fc.asyncProperty(
      fc.array(content, { maxLength: 3 }),
      sizes,
      async (contents, lengths) => {
        const part = (field, text) => `--b-b\r\nContent-Disposition: form-data; ${field}\r\n\r\n${text}\r\n`;
        const files = contents.map((text, index) => part(`name="file"; filename="${index}"`, text));
        const bytes = Buffer.from(`${files.join('')}${part('name="request"', '{"é":1}')}--b-b--\r\n`);
        const form = new FormBody('multipart/form-data; boundary="b-b"');
        for (let start = 0, turn = 0; start < bytes.length; turn++) {
          const end = start + lengths[turn % lengths.length];
          form.add(bytes.subarray(start, end));
          start = end;
        }
        const result = await form.finish();
        assert.equal(result.json, '{"é":1}');
        assert.deepEqual(await Promise.all(result.files.map((file) => file.text())), contents);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it("runs in a view model, with the files' names, types and bytes", async (t) => {
    const bytes = Buffer.from(Array.from({ length: 3_000_000 }, (_, index) => (index * index) % 251));
    async function attach(_, { model, files }) {
      model.files = files.map((file) => [file instanceof File, file.name, file.type, file.size]);
      return bytes.equals(Buffer.from(await files[0].arrayBuffer()));
    }
    const page = new Page(
      startBackend(t, { viewModels: { vm: { init: () => ({}), commands: { attach } } } }),
    );
    const view = { viewModel: 'vm', uuid: 'u' };
    await page.send([command('$init', {}, view)]);
    const body = { ...page.position, messages: [command('attach', {}, view)] };
    const files = [
      new File([bytes], 'é "a".png', { type: 'image/png' }),
      new File([], 'b', { type: 'text/plain' }),
    ];
    assert.equal((await upload(page.backend, { ...body, epoch: 'other' }, ...files)).again, true);
    const { results, pushes, epoch } = await upload(page.backend, body, ...files);
    assert.deepEqual([results, epoch], [[{ value: true }], page.epoch]);
    assert.deepEqual(pushes[0].updates[0].changes[0].value, [
      [true, 'é "a".png', 'image/png', 3_000_000],
      [true, 'b', 'text/plain', 0],
    ]);
  });

  it('is refused when it is cut off, is no form, or has too many parts', async (t) => {
    const backend = startBackend(t);
    const statusOf = async (body, type = 'multipart/form-data; boundary=b') =>
      (await backend.fetch(new Request(ADDRESS, { method: 'POST', body, headers: { 'Content-Type': type } })))
        .status;
    const request = JSON.stringify({ v: 1, desktop: 'd', upload: 1, messages: [] });
    const field = `--b\r\nContent-Disposition: form-data; name="request"\r\n\r\n${request}\r\n`;
    assert.equal(await statusOf(`${field}--b--`), 200);
    for (const body of ['', field, `${field}--b`, `${field}--b\r\nno headers\r\n--b--`])
      assert.equal(await statusOf(body), 400);
    assert.equal(await statusOf(`${field}--b--`, 'multipart/form-data'), 400);
    assert.equal(await statusOf('\r\n--b'.repeat(20_000)), 413);
  });
});
