// Types that tell a widget's class from the text of a selector. Nothing here runs.
import type { Widget } from './Widget.js';

/** api/specTypes.ts adds the member `byTag`, since this layer does not know the widgets. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- see above
export interface WidgetTable {}

type ByTag = WidgetTable extends { byTag: infer Widgets } ? Widgets : unknown;

/** These may have no element of their own, and a look-up then gives the widget whose element they share. */
type SharingTag = 'listcell' | 'nodom' | 'page' | 'treecell' | 'treechildren' | 'treeitem' | 'treerow';

/** Replaces each `[…]` or `(…)` by a colon, as the text in it says nothing of the tag. */
type Without<
  Text,
  Open extends string,
  Close extends string,
> = Text extends `${infer Before}${Open}${string}${Close}${infer After}`
  ? `${Before}:${Without<After, Open, Close>}`
  : Text;

type AfterLast<Text, Mark extends string> = Text extends `${string}${Mark}${infer Rest}`
  ? AfterLast<Rest, Mark>
  : Text;

type BeforeFirst<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}` ? Start : Text;

type LastStep<Text> = AfterLast<AfterLast<AfterLast<AfterLast<Text, ' '>, '>'>, '+'>, '~'>;

type WithoutFilters<Step> = BeforeFirst<BeforeFirst<BeforeFirst<BeforeFirst<Step, '$'>, ':'>, '.'>, '#'>;

/** A list, or brackets that were nested, give no tag. */
type TagOf<Plain> = Plain extends `${string}${',' | ')' | ']'}${string}`
  ? undefined
  : WithoutFilters<LastStep<Plain>> extends `@${infer Tag}`
    ? Tag
    : undefined;

type WidgetOfTag<Tag> = Tag extends Exclude<keyof ByTag, SharingTag> ? ByTag[Tag] : Widget;

/** A selector that may name a tag. */
export type TagSelector = `${string}@${string}`;

/** The class that the `@tag` of a selector's last step names, or else `Widget`. */
export type SelectedWidget<Selector> = string extends Selector
  ? Widget
  : WidgetOfTag<TagOf<Without<Without<Selector, '[', ']'>, '(', ')'>>>;
