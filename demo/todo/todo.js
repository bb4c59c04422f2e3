import { Todos } from './Todos.js';

await zk.zuml.load('#app', 'todo.zul', { classes: { Todos } });
