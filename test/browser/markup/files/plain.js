// A script with no export.
var word = 'tea';
