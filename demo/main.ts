import 'mca-router/hydrate';
import { createRouter, redirect } from 'mca-router';
import 'mca-router/elements';
import app from './app.ts';
import { session } from './data.ts';
import './route-inspector.ts';
import { guardUnsavedForms } from './unsaved.ts';

const router = createRouter(app);

router.beforeEach((to) => {
  if (to.module !== 'admin' || session.isSignedIn) return true;
  return redirect('site/login', { next: to.url });
});
guardUnsavedForms(router, document.querySelector('body > dialog')!);

// The home page's buttons stand for typing a URL. As links they would send crawlers to redirects.
document.addEventListener('click', ({ target }) => {
  const url = (target as Element).closest<HTMLElement>('[data-try]')?.dataset.try;
  if (url) void router.navigate(url);
});

void router.start();
