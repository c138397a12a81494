import { html } from 'lit';

export async function index(): Promise<unknown> {
  if (!import.meta.env.SSR) await import('../playground/route-playground.ts');
  return html`
    <h1>Playground</h1>
    <p class="lead">
      Edit a table, or paste a <code>routes.ini</code>. This page’s URL keeps it all.
    </p>
    <route-playground></route-playground>
  `;
}
