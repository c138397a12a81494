import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { FullContext, Params } from 'mca-router';
import { type Picture, pictures } from '../data.ts';

const TAGS = ['sea', 'land', 'night'];

const drawing = ({ id, hue, tags }: Picture): TemplateResult => html`
  <svg
    class=${tags.includes('night') ? 'picture night' : 'picture'}
    viewBox="0 0 160 100"
    style="--hue: ${hue}"
    aria-hidden="true"
  >
    <circle cx=${20 + id * 19} cy="32" r="12" />
    <path d="M0 ${50 + id * 3} Q 50 35 90 62 T 160 55 V100 H0Z" />
    <path d="M0 82 Q ${id * 22} 60 160 ${70 + id * 3} V100 H0Z" />
  </svg>
`;

export function index({
  params: { q = '', tag = [] },
  update,
}: FullContext<{ q?: string; tag?: string[] }>): unknown {
  const found = pictures.filter(
    ({ title, tags }) =>
      title.toLowerCase().includes(q.toLowerCase()) && tag.every((each) => tags.includes(each)),
  );
  const filter = ({ currentTarget }: Event): void => {
    const fields = new FormData(currentTarget as HTMLFormElement);
    void update({ q: fields.get('q'), tag: fields.getAll('tag') }, { replace: true });
  };
  return html`
    <h1>Gallery</h1>
    <p class="lead">The filter lives in the URL. A picture opens over the list, at its own URL.</p>
    <form role="search" class="row filter" @input=${filter}>
      <input type="search" name="q" aria-label="Title" placeholder="Title" .value=${live(q)} />
      ${TAGS.map((each) => html`<label><input type="checkbox" name="tag" value=${each} .checked=${live(tag.includes(each))} />${each}</label>`)}
    </form>
    <p role="status">${found.length} of ${pictures.length}</p>
    <ul class="cards gallery">
      ${found.map((picture) => html`<li><route-link mca="gallery/view" param-id=${picture.id} overlay>${drawing(picture)}${picture.title}</route-link></li>`)}
    </ul>
  `;
}

export const view = ({ data, background }: FullContext<Params, Picture>): unknown => html`
  <h1>${data.title}</h1>
  ${drawing(data)}
  <div class="row actions">
    <route-link update param-id=${(data.id % pictures.length) + 1}>Next picture</route-link>
    ${background ? html`<form method="dialog"><button>Close</button></form>` : ''}
  </div>
`;
