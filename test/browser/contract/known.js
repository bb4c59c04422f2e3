// Where widgets fall short of the contract: for each situation, how the lines of its faults start.
// An entry that matches no fault fails the suite, so the list cannot outlive its reasons.

export const KNOWN_FAULTS = {
  'a property set late is as one given at first': [
    // This is meant. A tabbox starts on its first usable tab, but a tab that is disabled or hidden later stays selected:
    // to move on would take the panel from under the user, with no `onSelect` to tell the backend.
    'tab: disabled: element of',
    'tab: visible: element of',
  ],
};
