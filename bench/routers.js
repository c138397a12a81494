/**
 * Each router behind the same three functions, and imported only in its own process.
 * `parser(rules)` gives `url => answer`, and `read(answer)` that answer's `[to, values]`.
 * `builder(rules)`, where the router builds links, gives `request => url`.
 * `canonicalizer(rules, to)` gives `url => url` for the URLs of one target.
 */

export const OURS = 'mca-router';

export const routers = {
  async [OURS]() {
    const { createTable } = await import('../dist/core.js');
    const create = (rules) =>
      createTable(
        rules.map(({ path, pattern = path, to, fields }) => ({ path: pattern, to, ...fields })),
      );
    return {
      resolvesTargets: true,
      parser: (rules) => create(rules).parse,
      read: ({ mca, params }) => [mca, params],
      builder(rules) {
        const table = create(rules);
        return ({ target, params }) => table.stringify(target, params);
      },
      canonicalizer: (rules) => create(rules).canonicalize,
    };
  },

  async 'find-my-way'() {
    const { default: createRouter } = await import('find-my-way');
    return {
      parser(rules) {
        const router = createRouter();
        for (const { path, to } of rules) router.on('GET', path, () => {}, to);
        return (url) => router.find('GET', url);
      },
      read: ({ store, params }) => [store, params],
    };
  },

  async rou3() {
    const { addRoute, createRouter, findRoute } = await import('rou3');
    return {
      parser(rules) {
        const router = createRouter();
        for (const { path, to } of rules) addRoute(router, 'GET', path, to);
        return (url) => findRoute(router, 'GET', url);
      },
      read: ({ data, params }) => [data, params],
    };
  },

  async hono() {
    const { TrieRouter } = await import('hono/router/trie-router');
    return {
      parser(rules) {
        const router = new TrieRouter();
        for (const { path, to } of rules) router.add('GET', path, to);
        return (url) => router.match('GET', url);
      },
      read: ([[first]]) => first,
    };
  },

  async 'vue-router'() {
    const { createRouterMatcher } = await import('vue-router');
    const create = (rules) =>
      createRouterMatcher(
        rules.map(({ path, to }) => ({ path, name: to, component: {} })),
        {},
      );
    const here = { path: '/', params: {}, matched: [] };
    return {
      parser(rules) {
        const matcher = create(rules);
        return (path) => matcher.resolve({ path }, here);
      },
      read: ({ name, params }) => [name, params],
      builder(rules) {
        const matcher = create(rules);
        return ({ to, values }) => matcher.resolve({ name: to, params: values }, here).path;
      },
    };
  },

  async '@tanstack/router-core'() {
    const core = await import('@tanstack/router-core');
    const { createMemoryHistory } = await import('@tanstack/history');
    const stores = () => ({
      createMutableStore: core.createNonReactiveMutableStore,
      createReadonlyStore: core.createNonReactiveReadonlyStore,
      batch: (run) => run(),
    });
    const spell = (path) => path.replaceAll(':', '$');
    function create(rules) {
      const root = new core.BaseRootRoute();
      const toRoute = ({ path, to }) =>
        new core.BaseRoute({ getParentRoute: () => root, path: spell(path), staticData: to });
      const routeTree = root.addChildren(rules.map(toRoute));
      return new core.RouterCore({ routeTree, history: createMemoryHistory() }, stores);
    }
    return {
      parser: (rules) => create(rules).getMatchedRoutes,
      read: ([, params, route]) => [route.options.staticData, params],
      builder(rules) {
        const router = create(rules);
        const paths = new Map(rules.map(({ path, to }) => [to, spell(path)]));
        return ({ to, values }) => router.buildLocation({ to: paths.get(to), params: values }).href;
      },
    };
  },

  async 'path-to-regexp'() {
    const { compile, match } = await import('path-to-regexp');
    function writerOf({ path, query }) {
      const write = compile(path);
      if (!query) return write;
      return (values) =>
        `${write(values)}?${new URLSearchParams(query.map((key) => [key, values[key]]))}`;
    }
    return {
      parser(rules) {
        const matchers = rules.map(({ path, to }) => ({ to, test: match(path) }));
        return (url) => {
          for (const { to, test } of matchers) {
            const found = test(url);
            if (found) return [to, found.params];
          }
        };
      },
      read: (answer) => answer,
      builder(rules) {
        const builders = new Map(rules.map((rule) => [rule.to, writerOf(rule)]));
        return ({ to, values }) => builders.get(to)(values);
      },
      // It is told which rule matches, where mca-router has to find that among all.
      canonicalizer(rules, to) {
        const rule = rules.find((other) => other.to === to);
        const [read, write] = [match(rule.path), writerOf(rule)];
        if (!rule.query) return (url) => write(read(url).params);
        return (url) => {
          const [path, query] = url.split('?');
          return write({ ...read(path).params, ...Object.fromEntries(new URLSearchParams(query)) });
        };
      },
    };
  },

  async 'route-recognizer'() {
    const { default: RouteRecognizer } = await import('route-recognizer');
    function create(rules) {
      const router = new RouteRecognizer();
      for (const { path, to } of rules) router.add([{ path, handler: to }], { as: to });
      return router;
    }
    return {
      parser(rules) {
        const router = create(rules);
        return (url) => router.recognize(url);
      },
      read: ({ 0: { handler, params } }) => [handler, params],
      builder(rules) {
        const router = create(rules);
        return ({ to, values }) => router.generate(to, values);
      },
    };
  },

  async 'universal-router'() {
    const { default: Router } = await import('universal-router/sync');
    const { default: generateUrls } = await import('universal-router/generate-urls');
    const create = (rules) =>
      new Router(
        rules.map(({ path, to }) => ({ path, name: to, action: (_, params) => [to, params] })),
      );
    return {
      parser(rules) {
        const router = create(rules);
        return (url) => router.resolve(url);
      },
      read: (answer) => answer,
      builder(rules) {
        const url = generateUrls(create(rules));
        return ({ to, values }) => url(to, values);
      },
    };
  },
};
