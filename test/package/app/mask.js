import $ from 'jquery';
import { zk } from 'jqzk';
import './Maskbox.js';

const sent = [];
const transport = ({ messages }) => void sent.push(...messages.map(({ data }) => data.value));
const spec = { type: 'maskbox', props: { mask: '00:00', value: '0915' }, on: { onChange: true } };
Object.assign(window, { $, zk, sent, box: zk.mount('#app', spec, { transport }) });
