// Turns an input with data-choices into a combobox that suggests as the user types.

document.querySelectorAll('input[data-choices]:enabled').forEach((input) => {
  const list = Object.assign(document.createElement('ul'), { id: `${input.id}-choices`, className: 'choices', hidden: true });
  const chosen = Object.assign(document.createElement('div'), { className: 'chosen' });
  let latest = 0;
  list.setAttribute('role', 'listbox');
  list.setAttribute('aria-label', input.labels[0].textContent);
  input.setAttribute('role', 'combobox');
  input.setAttribute('aria-controls', list.id);
  input.after(list, chosen);
  show(false);

  function show(shown) {
    list.hidden = !shown;
    input.setAttribute('aria-expanded', shown);
    input.removeAttribute('aria-activedescendant');
  }

  async function suggest() {
    const asked = ++latest;
    input.setAttribute('aria-busy', true);
    const scope = input.dataset.scope;
    const query = new URLSearchParams(scope ? { [scope]: input.form.elements[scope].value } : { q: input.value });
    const reply = scope || input.value.trim() ? await fetch(`${input.dataset.choices}?${query}`) : null;
    const choices = reply?.ok && !reply.redirected ? await reply.json() : [];
    if (asked === latest) {
      input.removeAttribute('aria-busy');
      list.replaceChildren(...choices.map(option));
      chosen.textContent = choices.find((choice) => choice.value === input.value.trim())?.label ?? '';
      show(choices.length > 0 && document.activeElement === input && !chosen.textContent);
    }
  }

  function option(choice, index) {
    const item = Object.assign(document.createElement('li'), { id: `${list.id}-${index}` });
    item.setAttribute('role', 'option');
    item.append(Object.assign(document.createElement('strong'), { textContent: choice.value }), ` ${choice.label}`);
    item.addEventListener('mousedown', (event) => event.preventDefault());
    item.addEventListener('click', () => {
      input.value = choice.value;
      show(false);
      input.dispatchEvent(new Event('input', { bubbles: true }));
    });
    return item;
  }

  input.addEventListener('input', suggest);
  input.addEventListener('focus', suggest);
  input.addEventListener('blur', () => show(false));
  input.addEventListener('keydown', (event) => {
    const items = [...list.children];
    const at = items.findIndex((item) => item.getAttribute('aria-selected') === 'true');
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (list.hidden) {
      return;
    }
    if (step) {
      event.preventDefault();
      const next = items.at((Math.max(at, step < 0 ? 0 : -1) + step) % items.length);
      items.forEach((item) => item.setAttribute('aria-selected', item === next));
      input.setAttribute('aria-activedescendant', next.id);
    } else if (event.key === 'Enter') {
      event.preventDefault();
      items[Math.max(at, 0)].click();
    } else if (event.key === 'Escape') {
      show(false);
    }
  });
  if (input.value) {
    suggest();
  }
});
