/** Lets browser tests touch the page: `executeServerCommand('touch', { type: 'Start', at: [x, y] })`. */
export const touchPlugin = {
  name: 'touch',
  async executeCommand({ command, payload, session }) {
    if (command !== 'touch') return undefined;
    await session.browser.getPage(session.id).touchscreen[`touch${payload.type}`](...(payload.at ?? []));
    return true;
  },
};
