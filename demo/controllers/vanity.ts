import { html } from 'lit';
import type { ActionContext, Params } from 'mca-router';
import type { Account, Group } from '../data.ts';
import { accountList } from '../views.ts';

export const person = ({ data }: ActionContext<Params, Account>): unknown => html`
  <h1>@${data.name}</h1>
  <p class="lead">${data.about}</p>
  <p class="row">
    <route-link mca="people/articles">Profile</route-link>
    <route-link mca="user/profile/view" param-id=${data.id}>Account details</route-link>
  </p>
`;

export const group = ({ data }: ActionContext<Params, Group>): unknown => html`
  <h1>${data.title}</h1>
  <p class="lead">No person is called “${data.name}”, so the URL fell through to the groups.</p>
  ${accountList(data.members)}
`;
