acme.fancy.Shout = zk.$extends(zul.wgt.Label, {
  setValue: function (value) {
    return this.$supers('setValue', [value + '!']);
  },
});
