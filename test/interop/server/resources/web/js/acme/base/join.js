acme.base.join = function (...words) {
  return words.join(' ');
};
