import { expect } from 'chai';
import { convert } from 'mca-router/convert';
import { createTable } from 'mca-router/core';

const { default: endpoints } = await import(
  new URL('generated/endpoints.js', import.meta.resolve('@octokit/plugin-rest-endpoint-methods'))
);

describe("GitHub's REST routes", () => {
  const all = Object.values(endpoints).flatMap((scope) =>
    Object.values(scope).map(([route]) => route),
  );
  // Routes that differ only in their names or their query are one route to any router.
  const shapeOf = (route) => route.replace(/\{\?.*/, '').replace(/\{[^}]*\}/g, '{}');
  const routes = [...new Map(all.map((route) => [shapeOf(route), route])).values()];

  it('convert, and each link is the URL that the route spells and opens that route', () => {
    expect(routes.length).to.be.above(1000);
    const rules = routes.map((route, i) => ({ ...convert(route, 'openapi'), to: `api/r${i}` }));
    const table = createTable(rules, { order: 'specific' });

    routes.forEach((route, i) => {
      const [method, template] = route.split(' ');
      const params = {};
      const fill = (name) => encodeURIComponent((params[name] = `${name}/é`));
      const url = template.replace(/\{(\?)?([^}]+)\}/g, (_text, mark, names) =>
        mark
          ? '?' +
            names
              .split(',')
              .map((name) => `${name}=${fill(name)}`)
              .join('&')
          : fill(names),
      );
      expect(table.stringify(`api/r${i}`, params, { method }), route).to.equal(url);
      expect(table.parse(url, { method }), route).to.deep.include({ mca: `api/r${i}`, params });
      expect(table.canonicalize(url, { method }), route).to.equal(url);
    });
  });
});
