// An application's own widget keeps its tag and its type beside the standard one.
import { Widget, withProps, zk } from 'jqzk';
import 'jqzk/zul';
import { typeOf } from './same.js';

class Rating extends withProps(Widget, { stars: 0 }) {}
declare module 'jqzk' {
  interface WidgetTypes {
    rating: Rating;
  }
}

typeOf(zk.build({ type: 'rating', props: { stars: 4 } })).is<Rating>(true);
// @ts-expect-error a property of the standard rating
zk.build({ type: 'rating', props: { cancelable: true } });
