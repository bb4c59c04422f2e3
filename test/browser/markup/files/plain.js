// A script with no export.
// eslint-disable-next-line no-unused-vars -- the page reads it
var word = 'tea';
