import { zk } from 'jqzk';
import { createApp, h, ref } from 'vue';
import { Quantity } from './Quantity.js';

const count = ref(2);
const isShown = ref(true);
window.zk = zk;
createApp(() => [
  isShown.value &&
    h(Quantity, { modelValue: count.value, 'onUpdate:modelValue': (value) => (count.value = value) }),
  h('output', count.value),
  h('button', { onClick: () => (count.value = 10) }, 'Ten'),
  h('button', { onClick: () => (isShown.value = false) }, 'Remove'),
]).mount('#app');
