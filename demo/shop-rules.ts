/** Loaded when the first link into the shop is rendered. */
export default {
  '/shop': { to: 'shop/catalog/index', locale: false },
  '/shop/[slug:product].html': { to: 'shop/catalog/view', locale: false },
} as const;
