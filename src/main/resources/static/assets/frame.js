// What every page does: the search key, menus, confirmations, posting once, and the "Why?" dialog.

const byId = (id) => document.getElementById(id);

document.addEventListener('keydown', (event) => {
  // The key by its place too, since a Russian layout has a full stop there.
  if ((event.key === '/' || event.code === 'Slash') && byId('search') && !event.target.closest('input, textarea, select')) {
    event.preventDefault();
    byId('search').select();
    byId('search').focus();
  }
  if (event.key === 'Escape') {
    closeMenus();
  }
});

document.addEventListener('click', (event) => {
  closeMenus(event.target.closest('.menu'));
  if (event.target.id === 'why') {
    event.target.close();
  }
});

function closeMenus(except) {
  document.querySelectorAll('.menu[open]').forEach((menu) => menu !== except && menu.removeAttribute('open'));
}

document.addEventListener('change', (event) => {
  // A browser would send all of a file that is too large before it read the refusal.
  if (event.target.type === 'file') {
    const { largestFile, fileTooLarge } = { ...document.body.dataset, ...event.target.dataset };
    event.target.setCustomValidity(event.target.files[0]?.size > Number(largestFile) ? fileTooLarge : '');
    if (event.target.validity.customError) {
      event.target.reportValidity();
      event.target.addEventListener('blur', () => forget(event.target), { once: true });
      return;
    }
  }
  if (event.target.matches('[data-submits]')) {
    event.target.form.requestSubmit();
  }
  if (event.target.matches('[data-fills]') && event.target.files.length) {
    event.target.files[0].arrayBuffer().then((bytes) => {
      byId(event.target.dataset.fills).value = decoded(bytes);
    });
  }
});

// A refused file must not keep its form from being sent.
function forget(picker) {
  picker.value = '';
  picker.setCustomValidity('');
}

// What is not UTF-8 was saved by a Russian Windows.
function decoded(bytes) {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1251').decode(bytes);
  }
}

// Numbers are read in the language that the form was shown in, though another tab may have changed the user's since.
document.addEventListener('formdata', ({ target, formData }) => {
  if (target.method === 'post') {
    formData.set('pageLanguage', document.documentElement.lang);
    // A page of several forms shows its questions above them all.
    document.querySelectorAll('.questions input:checked').forEach((box) => box.form || formData.set(box.name, box.value));
  }
});

document.addEventListener('submit', (event) => {
  const form = event.target;
  if (form.method !== 'post' || 'download' in form.dataset) {
    return;
  }
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.dataset.sent) {
    event.preventDefault();
  } else if (question && !form.dataset.confirmed) {
    event.preventDefault();
    confirmFirst(form, event.submitter ?? form.querySelector('button'), question);
  } else {
    form.dataset.sent = 'true';
    setTimeout(() => showWorking(true), 400);
  }
});

function confirmFirst(form, button, question) {
  const dialog = byId('confirm');
  byId('confirm-text').textContent = question;
  byId('confirm-yes').textContent = button.textContent;
  dialog.returnValue = '';
  dialog.onclose = () => {
    if (dialog.returnValue === 'yes') {
      form.dataset.confirmed = 'true';
      form.requestSubmit(button);
    }
  };
  dialog.showModal();
}

function showWorking(shown) {
  document.querySelector('.working-bar')?.toggleAttribute('hidden', !shown);
}

// Back restores a page as it was left, with its forms marked as sent.
window.addEventListener('pageshow', () => {
  showWorking(false);
  for (const form of document.forms) {
    delete form.dataset.sent;
    delete form.dataset.confirmed;
  }
  document.querySelector('.is-invalid')?.focus();
});

// A reply that is not the fragment asked for is an error page or the sign-in page, and is shown as a page.
document.addEventListener('htmx:beforeSwap', ({ detail }) => {
  if (detail.xhr.status >= 400 || detail.xhr.responseURL.endsWith('/login')) {
    detail.shouldSwap = false;
    window.location.assign(detail.requestConfig.verb === 'get' ? detail.requestConfig.path : window.location.href);
  }
});

document.addEventListener('htmx:afterSwap', ({ detail }) => {
  if (detail.target.id === 'why-body' && !byId('why').open) {
    byId('why').showModal();
  }
});
