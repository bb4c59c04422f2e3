/** True for a field in which the user types text. */
export const isTextField = (element: Element): boolean =>
  element.matches(
    'textarea,input:not([type=button],[type=submit],[type=reset],[type=image],[type=checkbox],[type=radio],[type=range],[type=color],[type=file],[type=hidden])',
  );

/** True for a control that handles mouse presses, arrow keys and the space bar itself. */
export const isEditor = (element: HTMLElement): boolean =>
  isTextField(element) || element.isContentEditable || element.matches('select,option,[type=range]');
