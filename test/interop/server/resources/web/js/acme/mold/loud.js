function (out) {
  out.push('<b', this.domAttrs_(), '>', this.getText().toUpperCase(), '</b>');
}
