import { showCode } from '../highlight.js';

const example = location.search.slice(1) || 'board';

zk.addDataHandler('language', (label, extension) => showCode(label.$n(), label.getValue(), extension));

jq('h1').text(`demo/${example}`);
jq('#source').attr('data-zk-mount', `/source/api/${encodeURIComponent(example)}`);
zk.mountDeclared();

// On a narrow screen the files' names go above the code.
const narrow = matchMedia('(width < 48rem)');
const placeTabs = () => zk.$('@tabbox')?.setOrient(narrow.matches ? 'top' : 'left');
narrow.addEventListener('change', placeTabs);
zk.afterMount(placeTabs);
