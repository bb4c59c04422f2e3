acme.Tally = zk.$extends(zul.Widget, {
  $define: {
    count: function () {
      this.rerender();
    },
  },
  getText: function () {
    return acme.base.join(this._count, this._unit, this.model);
  },
});
