/** A person at a page. The same calls work on both clients: they go by component ID, by text and by ZK's CSS classes. */
export class User {
  constructor(page) {
    this.page = page;
  }

  /** A locator for '$id', for '$id selector' inside that component, or for visible text. */
  async find(what) {
    const [, id, inner] = /^\$(\w+) ?(.*)$/.exec(what) ?? [];
    if (!id) return this.page.getByText(what, { exact: true }).filter({ visible: true }).first();
    const uuid = await this.page.waitForFunction((id) => zk.$(`$${id}`)?.uuid, id);
    const element = this.page.locator(`[id="${await uuid.jsonValue()}"]`);
    return inner ? element.locator(inner).filter({ visible: true }).first() : element;
  }

  async field(id) {
    const element = await this.find(id);
    return element
      .locator('input, textarea')
      .or(element.and(this.page.locator('input, textarea')))
      .first();
  }

  async click(what, options) {
    await (await this.find(what)).click(options);
    await this.settle();
  }

  /** Replaces the field's text with real keys, and then presses `lastKey`. */
  async type(id, text, lastKey = 'Tab') {
    await (await this.field(id)).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await (text ? this.page.keyboard.type(text) : this.page.keyboard.press('Delete'));
    if (lastKey) await this.press(lastKey);
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  /** Presses at a point of the element, given as shares of its width and height, and moves by [dx, dy]. */
  async drag(what, [dx, dy], [across, down] = [0.5, 0.5]) {
    const box = await (await this.find(what)).boundingBox();
    const [x, y] = [box.x + box.width * across, box.y + box.height * down];
    await this.page.mouse.move(x, y, { steps: 2 });
    await this.page.mouse.down();
    await this.page.mouse.move(x + dx, y + dy, { steps: 5 });
    await this.page.mouse.up();
    await this.settle();
  }

  async sees(...texts) {
    for (const text of texts) await this.visible(text).first().waitFor();
  }

  async misses(...texts) {
    for (const text of texts) await this.visible(text).first().waitFor({ state: 'detached' });
  }

  visible(text) {
    return this.page.getByText(text).filter({ visible: true });
  }

  async reads(id) {
    return (await this.field(id)).inputValue();
  }

  /** The words of a component, as they are on the screen. */
  async words(what) {
    return (await (await this.find(what)).innerText()).trim().split(/\s+/).join(' ');
  }

  /** Waits until the client has nothing to send or to apply. ZK sends on a 38 ms timer, which a later one cannot overtake. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let calm = 0; calm < 2;) {
        await new Promise((resolve) => setTimeout(resolve, 40));
        calm = zAu.processing() || zk.loading || jq(':animated').length ? 0 : calm + 1;
      }
    });
  }
}
