await zk.zuml.load('#app', 'signup.zul', { transport: 'api' });
