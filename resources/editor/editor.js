// The message page works without this script. With it, the preview is live, Ctrl+Enter saves,
// and a save that is refused or gets no answer leaves the page, and so the typed text, where it is.
const PREVIEW_PAUSE_MS = 300;

let field;
let previewTimer;
let latestRequest = 0;
let isSubmitting = false;

function prepare() {
  for (const element of document.querySelectorAll('[data-needs-script]')) element.hidden = false;
  field = document.querySelector('textarea[autofocus]');
  field.focus();
  field.setSelectionRange(field.value.length, field.value.length);
}

function post(form, action) {
  const body = new URLSearchParams(new FormData(form));
  body.set('action', action);
  // The buttons' name hides the form's own `action` property.
  return fetch(form.getAttribute('action'), { method: 'POST', body });
}

async function partOf(response, selector) {
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const part = page.querySelector('#preview') && page.querySelector(selector);
  if (!part) throw new Error(`The server answered ${response.status}`);
  return part;
}

async function submit(form, action) {
  if (isSubmitting) return;
  isSubmitting = true;
  clearTimeout(previewTimer);
  latestRequest++;
  try {
    const response = await post(form, action);
    // Any other redirect is a login's, after which nothing was saved.
    const isDone = response.redirected && /[?&](?:done|saved)=/.test(response.url);
    if (isDone) return location.assign(response.url);
    document.querySelector('main').replaceWith(await partOf(response, 'main'));
    prepare();
  } catch {
    document.querySelector('#no-answer').hidden = false;
  }
  isSubmitting = false;
}

async function refreshPreview(form) {
  const request = ++latestRequest;
  // A preview that fails is only late: the next key brings another.
  const preview = await post(form, 'preview')
    .then((response) => partOf(response, '#preview'))
    .catch(() => undefined);
  if (preview && request === latestRequest) document.querySelector('#preview').replaceWith(preview);
}

function schedulePreview() {
  clearTimeout(previewTimer);
  previewTimer = setTimeout(() => refreshPreview(field.form), PREVIEW_PAUSE_MS);
}

function noteTyping() {
  field.form.dataset.unsaved = '';
  schedulePreview();
}

document.addEventListener('submit', (event) => {
  event.preventDefault();
  submit(event.target, event.submitter?.value ?? 'next');
});

document.addEventListener('keydown', ({ key, ctrlKey, metaKey, isComposing }) => {
  if (key === 'Enter' && (ctrlKey || metaKey) && !isComposing) submit(field.form, 'next');
});

document.addEventListener('focusin', ({ target }) => {
  if (target.matches('textarea')) field = target;
});

document.addEventListener('input', noteTyping);

// A link to another message would lose what was typed.
window.addEventListener('beforeunload', (event) => {
  if (!isSubmitting && 'unsaved' in field.form.dataset) event.preventDefault();
});

document.addEventListener('click', ({ target }) => {
  const button = target.closest('[data-insert], [data-turn]');
  if (!button) return;
  if (button.dataset.insert) field.setRangeText(button.dataset.insert, field.selectionStart, field.selectionEnd, 'end');
  else field.dir = field.dir === 'rtl' ? 'ltr' : 'rtl';
  field.focus();
  if (button.dataset.insert) noteTyping();
});

// The back button may bring the page back as it was left.
window.addEventListener('pageshow', () => (isSubmitting = false));

prepare();
