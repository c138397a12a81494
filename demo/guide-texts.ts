/** The guide in each of its languages. Its topics have translated slugs, and Arabic lacks one. */

export interface Topic {
  id: string;
  slug: string;
  title: string;
  text: string;
}

interface Guide {
  language: string;
  title: string;
  lead: string;
  topics: Topic[];
}

export const guides: Record<string, Guide> = {
  en: {
    language: 'English',
    title: 'Guide',
    lead: 'One table, three languages. No link on this page names one.',
    topics: [
      {
        id: 'links',
        slug: 'links',
        title: 'Links',
        text: 'A link names a page, and keeps the language that you are in.',
      },
      {
        id: 'urls',
        slug: 'addresses',
        title: 'Addresses',
        text: 'Every page has one address in each language.',
      },
    ],
  },
  de: {
    language: 'Deutsch',
    title: 'Anleitung',
    lead: 'Eine Tabelle, drei Sprachen. Kein Link auf dieser Seite nennt eine davon.',
    topics: [
      {
        id: 'links',
        slug: 'verweise',
        title: 'Verweise',
        text: 'Ein Verweis nennt eine Seite und bleibt in Ihrer Sprache.',
      },
      {
        id: 'urls',
        slug: 'adressen',
        title: 'Adressen',
        text: 'Jede Seite hat in jeder Sprache genau eine Adresse.',
      },
    ],
  },
  ar: {
    language: 'العربية',
    title: 'الدليل',
    lead: 'جدول واحد وثلاث لغات. لا يذكر أي رابط في هذه الصفحة لغة بعينها.',
    topics: [
      {
        id: 'links',
        slug: 'الروابط',
        title: 'الروابط',
        text: 'يشير الرابط إلى صفحة، ويبقى في لغتك.',
      },
    ],
  },
};
