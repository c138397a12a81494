import { html } from 'lit';
import type { ActionContext, Params } from 'mca-router';
import { type Product, products } from '../data.ts';

export const index = (): unknown => html`
  <h1>Shop</h1>
  <p class="lead">A section: its rules, like its code, are loaded on first use.</p>
  <ul class="list">
    ${products.map(({ slug, title }) => html`<li><route-link mca="shop/catalog/view" product=${slug}>${title}</route-link></li>`)}
  </ul>
`;

export const view = ({ data }: ActionContext<Params, Product>): unknown => html`
  <h1>${data.title}</h1>
  <p class="lead">${data.about}</p>
  <p><route-link mca="shop/catalog/index">All products</route-link></p>
`;
