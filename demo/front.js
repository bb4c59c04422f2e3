// Outlines what the typed selector finds in the board.
const field = document.getElementById('selector');
const outcome = document.getElementById('found');
const MAX_NAMES = 4;

function nameOf(element) {
  const widget = zk.$(element, { strict: true });
  if (widget?.$n() !== element) return `<${element.localName}>`;
  return widget.id ? `$${widget.id}` : `@${widget.widgetName}`;
}

function describe(elements) {
  if (!elements.length) return 'Nothing matches.';
  const names = [...new Set(elements.map(nameOf))];
  const more = names.length > MAX_NAMES ? ', …' : '';
  return `Found ${elements.length}: ${names.slice(0, MAX_NAMES).join(', ')}${more}`;
}

function showMatches() {
  jq('[data-found]').removeAttr('data-found');
  field.ariaInvalid = 'false';
  if (!field.value.trim()) {
    outcome.textContent = 'Type a selector, or pick one.';
    return;
  }
  try {
    // Unlike jq(text), find never reads the text as HTML.
    const found = jq('#board').find(field.value).attr('data-found', '');
    outcome.textContent = describe(found.get());
  } catch (error) {
    field.ariaInvalid = 'true';
    outcome.textContent = error.message;
  }
}

field.addEventListener('input', showMatches);
jq('.samples').on('click', 'button', (event) => {
  field.value = event.currentTarget.textContent.trim();
  showMatches();
});
zWatch.listen({ onResponse: [field, showMatches] });
showMatches();
