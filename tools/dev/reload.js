// `npm run dev` adds this to each page. It reloads the page after a build, or shows why the build failed.
const notice = document.createElement('pre');
notice.role = 'alert';
notice.style.cssText =
  'position:fixed;inset:auto 0 0;z-index:2147483647;max-height:50vh;margin:0;padding:1em;overflow:auto;' +
  'white-space:pre-wrap;background:#611;color:#fff';

function onBuilt({ data }) {
  const { error } = JSON.parse(data);
  if (!error) return location.reload();
  notice.textContent = error;
  document.body.append(notice);
}

// A frame is reloaded with the page around it.
if (window === top) new WebSocket(`ws://${location.host}/dev/builds`).addEventListener('message', onBuilt);
