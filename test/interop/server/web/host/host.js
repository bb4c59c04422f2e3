// Embeds the page that `?page=` names. The server gives strict.html a strict CSP, and open.html none.
const page = new URLSearchParams(location.search).get('page');
const scripts = location.pathname.endsWith('/open.html');
if (page) zk.embed('#host', page, { scripts }).then((root) => (window.embedded = root));
