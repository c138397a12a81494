import { html, nothing, type TemplateResult } from 'lit';
import type { Change, Diff } from 'mca-router/check';

const LABELS = {
  stay: 'Stays',
  move: 'Moves',
  break: 'Breaks',
  'other-page': 'Opens another page',
};

/** What an edit does to the URLs that the table had before it. */
export function changes(diff: Diff, accept: () => void): TemplateResult {
  const shown = diff.changes.filter(({ status }) => status !== 'stay');
  return html`
    <h2>What your edit does to old URLs</h2>
    ${
      shown.length > 0
        ? html`<ul class="steps changes">
            ${shown.map(item)}
          </ul>`
        : html`<p><span class="badge good">All of them stay</span></p>`
    }
    ${
      diff.source
        ? html`<p>To give lost URLs their pages back, paste this at the start of the rules:</p>
            <pre>${diff.source}</pre>`
        : nothing
    }
    <button @click=${accept}>Compare from here on</button>
  `;
}

function item({
  status,
  example,
  method,
  before,
  after,
  to,
  isPartial,
  advice,
}: Change): TemplateResult {
  const isLost = status !== 'move';
  const url = method === 'GET' ? example : `${method} ${example}`;
  const show = ({ target, params }: Change['before']): TemplateResult =>
    html`<code
      >${target}${Object.keys(params).length > 0 ? ' ' + JSON.stringify(params) : ''}</code
    >`;
  const proof = isLost
    ? html`opened ${show(before)}${after ? html`, and now opens ${show(after)}` : nothing}`
    : html`→ <code>${to}</code>`;
  return html`
    <li class=${isLost ? 'lost' : ''}>
      <div>
        <b>${LABELS[status]}${isPartial ? ', in part' : ''}:</b> <code>${before.rule}</code>
      </div>
      <span><code>${url}</code> ${proof}</span>
      ${isLost && to ? html`<span>The old page is now at <code>${to}</code></span>` : nothing}
      ${advice ? html`<span>${advice}</span>` : nothing}
    </li>
  `;
}
