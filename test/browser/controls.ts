/** Runs in the page: reads and changes a screen's controls as `window.controls`, without a round trip for each. */
export function installControls() {
  const FIELDS = '.slider input, :is(.field, .bare-field) input';
  const CHOICES = 'select, input[type=checkbox], button[aria-pressed]:not(.entry)';
  const turn = () => new Promise((resolve) => setTimeout(resolve));
  const labelOf = (control) => (control.labels?.[0] ?? control).textContent.trim();

  // While they are held, the analyses' tasks do not reach the workers, so that changing an input costs nothing.
  let held;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (...message) {
    if (held && message[0]?.argumentList?.[0]?.value === 'task') held.set(this, () => post.apply(this, message));
    else post.apply(this, message);
  };

  // A worker that is stopped for a task which never reached it is idle and warm, and serves as the next new one.
  const idle = [];
  const terminate = Worker.prototype.terminate;
  Worker.prototype.terminate = function () {
    if (held?.delete(this)) idle.push(this);
    else terminate.call(this);
  };
  window.Worker = new Proxy(Worker, { construct: (Real, given) => idle.pop() ?? new Real(...given) });

  function release() {
    const waiting = held?.values() ?? [];
    held = undefined;
    for (const send of waiting) send();
  }

  const copyLink = () =>
    new Promise((resolve) => {
      navigator.clipboard.writeText = async (link) => resolve(link);
      [...document.querySelectorAll('.top-bar button')].find((one) => one.textContent === 'Copy link').click();
    });

  /** Some controls come only with results, so these are waited for however long they take. */
  async function calm() {
    const isBusy = () => !held && document.querySelector('.working, [aria-busy=true]');
    for (let idle = 0; idle < 4; idle = isBusy() ? 0 : idle + 1)
      await new Promise((resolve) => setTimeout(resolve, 25));
  }

  /** By place and label, with a count for those that share both. */
  async function found(selector) {
    for (let fold; (fold = document.querySelector('main details:not([open])')); await turn()) {
      fold.open = true;
      await new Promise((resolve) => fold.addEventListener('toggle', resolve, { once: true }));
    }
    const named = new Map();
    for (const control of document.querySelectorAll(`:is(main, .top-bar, .popover) :is(${selector})`)) {
      // Dimmed results keep the controls of earlier inputs.
      if (control.closest('.stale')) continue;
      // A grid's later rows are the same controls again.
      if (control.closest('tr:nth-child(n + 4)')) continue;
      const place = control.closest('.top-bar, .popover') ? 'bar' : control.closest('.inputs') ? 'inputs' : 'results';
      let count = 1;
      while (named.has(`${place}: ${labelOf(control)} #${count}`)) count++;
      named.set(`${place}: ${labelOf(control)} #${count}`, control);
    }
    return named;
  }

  function valueOf(control) {
    if (control.matches('select')) return control.selectedOptions[0]?.text ?? '';
    if (control.matches('button')) return control.ariaPressed;
    return control.type === 'checkbox' ? String(control.checked) : control.value;
  }

  async function enter(control, text) {
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(control, text);
    control.dispatchEvent(new Event('input', { bubbles: true }));
    await turn();
  }

  async function press(control, key) {
    for (const type of ['keydown', 'keyup'])
      control.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, cancelable: true }));
    await turn();
  }

  /** Texts near the one that is there, of which the field should take one. */
  function nearTo(text) {
    if (text === '') return ['5', '50', '1Y', '2031-12-20', 'Sim 001', 'USD'];
    const stepped = (step) =>
      text.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + step).padStart(digits.length, '0'));
    return [stepped(1), stepped(-1), `${text} 2`].filter((near) => near !== text);
  }

  async function change(control) {
    if (control.matches('select')) {
      control.selectedIndex = (control.selectedIndex + 1) % control.length;
      control.dispatchEvent(new Event('change', { bubbles: true }));
    } else if (control.type === 'range') {
      const [value, step, max] = [control.value, control.step, control.max].map(Number);
      await enter(control, String(value + step > max ? value - step : value + step));
      await press(control, 'ArrowRight');
    } else if (control.type === 'text') {
      for (const text of nearTo(control.value)) {
        await enter(control, text);
        await press(control, 'Enter');
        if (control.ariaInvalid !== 'true') break;
        await press(control, 'Escape');
      }
    } else control.click();
    await turn();
  }

  // The notice goes by itself, and a slow machine could look for it too late.
  new MutationObserver((changes) => {
    const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
    window.hasOpenedLink ||= added.some((node) => node.textContent?.includes('Opened the workspace in the link'));
  }).observe(document, { childList: true, subtree: true });

  window.controls = {
    calm,
    copyLink,
    release,
    hold: () => void (held ??= new Map()),

    /** Whether that control could show this value. A list of choices may come with the results. */
    async canShow(name, value) {
      const control = (await found(`${FIELDS}, ${CHOICES}`)).get(name);
      return (
        value === undefined || !control?.matches('select') || [...control.options].some(({ text }) => text === value)
      );
    },

    /** Those that need no result to show. */
    async read() {
      await calm();
      const all = [...(await found(`${FIELDS}, ${CHOICES}`))].filter(([name]) => !name.startsWith('results'));
      return Object.fromEntries(all.map(([name, control]) => [name, valueOf(control)]));
    },

    /**
     * Changes each control that is not yet done, among the results or outside them, and those that this brings out.
     * Says by name whether it refused the change, or else whether the link changed with it.
     */
    async change(isAmongResults, withChoices, done) {
      const tried = {};
      for (let link = await copyLink(); ;) {
        if (isAmongResults) await calm();
        const all = [...(await found(FIELDS)), ...(withChoices ? [...(await found(CHOICES))].reverse() : [])];
        const [name, control] =
          all
            .filter(([own]) => own.startsWith('results') === isAmongResults && !(own in tried) && !done.includes(own))
            .find(([, candidate]) => !candidate.matches(':disabled')) ?? [];
        if (!control) return tried;
        const before = { value: valueOf(control), link };
        await change(control);
        link = await copyLink();
        const isChanged = !control.isConnected || valueOf(control) !== before.value;
        tried[name] = link !== before.link ? 'in the link' : isChanged ? 'not in the link' : 'refused';
      }
    },
  };
}
