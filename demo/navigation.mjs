// The links in each page's header. The server adds them, because the Python and Go servers show the board alone.
const EXAMPLES = {
  board: 'Board',
  orders: 'Orders',
  gallery: 'Gallery',
  drag: 'Dragging',
  editor: 'Editor',
  todo: 'TodoMVC',
};
const BRAND = /<a class="brand".*?<\/a>/;

/** Gives a page's HTML with links to every example, and to the source of the one in `folder`. */
export function withNavigation(html, folder) {
  const links = Object.entries(EXAMPLES).map(([name, title]) => {
    const current = name === folder ? ' aria-current="page"' : '';
    return `<a href="/${name}/"${current}>${title}</a>`;
  });
  const nav = `<nav aria-label="Demo">${links.join('')}</nav>`;
  const source = Object.hasOwn(EXAMPLES, folder) ? `<a href="/source/?${folder}">Source</a>` : '';
  return html.replace(BRAND, `$&${nav}${source}`);
}
