// Where widgets fall short of the contract: for each situation, how the lines of its faults start.
// An entry that matches no fault fails the suite, so the list cannot outlive its reasons.

/** A redraw makes a new element, and a browser loads the page of a new frame afresh. */
const FRAME_RELOADS = ['iframe: frame of'];
/** A redraw unbinds the handle, which ends its drag. Nothing holds a redraw back until the button is released. */
const DRAG_ENDS = ['splitter: ', 'west: ', 'column: '];

export const KNOWN_FAULTS = {
  "a redraw keeps the user's work": FRAME_RELOADS,
  "a redraw of an ancestor keeps the user's work": FRAME_RELOADS,
  'a redraw keeps a drag': DRAG_ENDS,
  'a redraw of an ancestor keeps a drag': DRAG_ENDS,
  'a property set late is as one given at first': [
    // A tabbox starts on its first usable tab, and a tab that is disabled or hidden later stays selected.
    'tab: disabled: element of',
    'tab: visible: element of',
    // Plain markup draws none of the properties that widgets share, though their setters reach its element.
    'native: width,sclass,tooltiptext: ',
    'native: visible: ',
    'zktext: visible: ',
  ],
  // The form also resets the calendar's own list of months, which then shows January.
  'a form submits and resets a field': ['calendar: value of select is January'],
};
