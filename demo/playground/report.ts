import { html, nothing, type TemplateResult } from 'lit';
import type { Explanation, Finding } from 'mca-router/check';
import type { Analysis } from './analyze.ts';

export function report({
  problem,
  link,
  explanation,
  languages,
  findings,
  warnings = [],
}: Analysis): TemplateResult {
  return html`
    <div role="status">
      ${problem ? html`<pre class="problem">${problem}</pre>` : nothing}
      ${explanation ? outcome(explanation, link, languages) : nothing}
    </div>
    ${explanation?.steps.length ? steps(explanation) : nothing}
    ${findings ? check(findings, warnings) : nothing}
  `;
}

function outcome(
  { match, canonical, problem }: Explanation,
  link: string | undefined,
  languages: Analysis['languages'],
): TemplateResult {
  if (!match) return html`<p class="problem">${problem ?? 'No rule matches this URL.'}</p>`;
  return html`
    <dl class="facts panel">
      <dt>Target</dt>
      <dd>${match.mca}</dd>
      <dt>Params</dt>
      <dd>${JSON.stringify(match.params, null, 1)}</dd>
      <dt>${link ? 'Link' : 'Canonical URL'}</dt>
      <dd><strong>${link ?? canonical}</strong></dd>
      ${languages?.map(
        ([locale, url]) =>
          html`<dt>In ${locale}</dt>
            <dd>${url ?? 'no page'}</dd>`,
      )}
    </dl>
  `;
}

function steps(explanation: Explanation): TemplateResult {
  return html`
    <h2>Rules, as they were tried</h2>
    <ol class="steps">
      ${explanation.steps.map(
        ({ rule, matched, reason }) =>
          html`<li class=${matched ? 'won' : 'lost'}>
            <code>${rule}</code> <span>${matched ? `wins: ${reason}` : reason}</span>
          </li>`,
      )}
    </ol>
  `;
}

function check(findings: Finding[], warnings: string[]): TemplateResult {
  return html`
    <h2>Check</h2>
    ${findings.length + warnings.length === 0 ? html`<p class="badge good">No faults found</p>` : nothing}
    ${findings.map(({ rule, message, example }) => html`<p class="problem"><code>${rule}</code> ${message} Example: <code>${example}</code></p>`)}
    ${warnings.map((warning) => html`<p class="problem">${warning}</p>`)}
  `;
}
