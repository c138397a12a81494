import { html } from 'lit';
import {
  type ActionContext,
  type FullContext,
  type Loader,
  notFound,
  type Params,
} from 'mca-router';
import { guides, type Topic } from '../guide-texts.ts';

export const guideOf = ({ locale }: Params): (typeof guides)[string] => guides[String(locale)]!;

export const layout = (content: unknown, { alternates }: FullContext): unknown => html`
  <nav class="tabs languages" lang="en" aria-label="Language">
    ${Object.keys(alternates).map((locale) => html`<route-link locale=${locale} lang=${locale}>${guideOf({ locale }).language}</route-link>`)}
  </nav>
  ${content}
`;

/** Finds a topic by its slug in any language, and says what it is called in each. */
export const loadTopic: Loader = ({ params, correct }) => {
  const { id } =
    Object.values(guides)
      .flatMap(({ topics }) => topics)
      .find(({ slug }) => slug === params.topic) ?? {};
  const topicIn = (locale: unknown): Topic | undefined =>
    guideOf({ locale }).topics.find((other) => other.id === id);
  const topic = topicIn(params.locale);
  if (!topic) return notFound();
  const slugs = Object.keys(guides).map((locale) => [
    locale,
    topicIn(locale) ? { topic: topicIn(locale)!.slug } : null,
  ]);
  correct({ topic: topic.slug }, Object.fromEntries(slugs));
  return topic;
};

export const controller = {
  index: ({ params }: ActionContext): unknown => html`
    <h1>${guideOf(params).title}</h1>
    <p class="lead">${guideOf(params).lead}</p>
    <ul class="list">
      ${guideOf(params).topics.map(({ slug, title }) => html`<li><route-link mca="guide/view" topic=${slug}>${title}</route-link></li>`)}
    </ul>
  `,
  view: ({ data }: ActionContext<Params, Topic>): unknown => html`
    <h1>${data.title}</h1>
    <p class="lead">${data.text}</p>
  `,
};
