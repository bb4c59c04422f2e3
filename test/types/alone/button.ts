// A browser project with no Node types, which imports single widgets.
import { zk, type Widget } from 'jqzk';
import { Button } from 'jqzk/zul/button';
import 'jqzk/zul/grid';
import 'jqzk/zul.css';
import { typeOf } from '../same.js';

typeOf(zk.build({ type: 'button' })).is<Button>(true);
typeOf(zk.build({ type: 'slider', props: { anything: 1 } })).is<Widget>(true);
new Button({ label: 'Save' }).setDisabled(true);

// @ts-expect-error a part's props are checked too
zk.build({ type: 'grid', children: [{ type: 'columns', props: { sizable: 'very' } }] });
