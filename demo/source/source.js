const example = location.search.slice(1) || 'board';

jq('h1').text(`demo/${example}`);
jq('#source').attr('data-zk-mount', `/source/api/${encodeURIComponent(example)}`);
