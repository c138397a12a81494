import { toSearch } from '../../core/url/query.js';
import { pathOf, withoutHash } from '../../resolve/urls.js';
import type { Stage } from './stage.js';
import { lookAhead, staysHere, toRouterUrl } from './takeover.js';

/** Forms whose action is running. A double click must not run it twice. */
const submitting = new WeakSet<HTMLFormElement>();

export function takeForms(stage: Stage): void {
  const { signal } = stage;
  const listener = (event: Event): void => onSubmit(stage, event as SubmitEvent);
  addEventListener('submit', listener, { signal });

  // `submit` does not leave a shadow root, but the click or key that causes it does.
  const followInto = (event: Event): void => {
    const root = (
      event.composedPath().find((node) => (node as Element).localName === 'form') as
        Element | undefined
    )?.getRootNode();
    if (root instanceof ShadowRoot) root.addEventListener('submit', listener, { signal });
  };
  for (const type of ['click', 'keydown'])
    addEventListener(type, followInto, { signal, capture: true });
}

function onSubmit(stage: Stage, event: SubmitEvent): void {
  if (event.defaultPrevented) return;
  const { submitter } = event;
  const form = event.target as HTMLFormElement;
  // Attributes, because a field named `action` or `method` hides the form's property of that name.
  const setting = (name: string): string | null =>
    submitter?.getAttribute('form' + name) ?? form.getAttribute(name);
  const declared = setting('method')?.toUpperCase();
  if (declared === 'DIALOG' || !staysHere(setting('target'), form.getAttribute('rel'))) return;
  const action = setting('action');
  let url = action ? toRouterUrl(stage, action) : withoutHash(stage.pipeline.journal.entry().url);
  if (!url) return;

  const formData = new FormData(form, submitter);
  const override = String(formData.get('_method') ?? '').toUpperCase();
  const method = declared !== 'POST' ? 'GET' : /^(GET|HEAD|)$/.test(override) ? 'POST' : override;
  if (method === 'GET') {
    const fields = [...formData].map(([name, value]) => [
      name,
      typeof value === 'string' ? value : value.name,
    ]);
    url =
      pathOf(url) +
      toSearch(String(new URLSearchParams(fields))) +
      url.slice(withoutHash(url).length);
  }

  const hit = lookAhead(stage, url, method);
  if (method !== 'GET' && hit === 'unknown') {
    // Only the section's rules can say whose form this is, so it is submitted again once they are here.
    event.preventDefault();
    stage.app.table
      .load(url)
      .then(() => form.isConnected && form.requestSubmit(submitter), console.error);
  } else if (hit && (method === 'GET' || (hit !== 'unknown' && hit.rule.methods))) {
    event.preventDefault();
    if (method === 'GET') return void stage.pipeline.visit({ cause: 'navigate', url });
    if (submitting.has(form)) return;
    submitting.add(form);
    void stage.pipeline
      .visit({ cause: 'navigate', url, method, formData })
      .finally(() => submitting.delete(form));
  }
}
