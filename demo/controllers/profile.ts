import { html } from 'lit';
import { type ActionContext, type Params, redirect } from 'mca-router';
import type { Account } from '../data.ts';

export const view = ({ data }: ActionContext<Params, Account>): unknown => html`
  <h1>${data.title}</h1>
  <p class="lead">${data.about}</p>
  <p class="row">
    <route-link mca="user/profile/edit" param-id=${data.id}>Edit</route-link>
    <route-link mca="vanity/person" name=${data.name}>Public page</route-link>
  </p>
`;

export function edit({ data, formData }: ActionContext<Params, Account>): unknown {
  if (formData) {
    data.about = String(formData.get('about'));
    return redirect('user/profile/view', { id: data.id });
  }
  return html`
    <h1>Edit ${data.title.toLowerCase()}</h1>
    <p class="lead">Change the text, then try to leave by a link or by Back.</p>
    <form method="post" data-unsaved>
      <label>About <input name="about" required value=${data.about} /></label>
      <button class="primary">Save</button>
    </form>
  `;
}
