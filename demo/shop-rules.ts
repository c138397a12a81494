/** Loaded when the first link into the shop is rendered. */
export default {
  '/shop': 'shop/catalog/index',
  '/shop/[slug:product].html': 'shop/catalog/view',
} as const;
