window.order = ['head'];
