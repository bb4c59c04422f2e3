/** `data:` URLs that a browser shows as a page, in the spellings that it accepts. */
export const DATA_PAGES = [
  'data:text/html,x',
  '\x01 DaTa:TEXT/HTML;base64,eA==',
  'da\tta: text/html ,x',
  'data:image/svg+xml,x',
  'data:application/xhtml+xml;charset=utf-8,x',
  'data:text/xml,x',
  'data:unknown/unknown,x',
];
