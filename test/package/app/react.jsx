import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { zk } from 'jqzk';
import { Quantity } from './Quantity.jsx';

function App() {
  const [count, setCount] = useState(2);
  const [isShown, setShown] = useState(true);
  return (
    <>
      {isShown && <Quantity value={count} onChange={setCount} />}
      <output>{count}</output>
      <button onClick={() => setCount(10)}>Ten</button>
      <button onClick={() => setShown(false)}>Remove</button>
    </>
  );
}

const { mount } = zk;
Object.assign(window, { zk, mounts: 0 });
zk.mount = (...args) => (window.mounts++, mount(...args));
createRoot(document.getElementById('app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
