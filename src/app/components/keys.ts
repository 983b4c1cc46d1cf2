/** A field or a dialog has the keyboard, so the page's shortcuts must leave it alone. */
export const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof HTMLElement && target.matches('textarea, input[type=text], .dialog, .dialog *');

/** In a field whose text was refused, Escape restores the value, and closes nothing. */
export function leaveEscapeToField(event: KeyboardEvent): void {
  if (event.target instanceof Element && event.target.matches('[aria-invalid=true]')) event.preventDefault();
}
