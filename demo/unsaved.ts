import type { Router } from 'mca-router';

/** Asks before the user leaves a form that has `data-unsaved` and has been changed. */
export function guardUnsavedForms(
  router: Pick<Router, 'block' | 'subscribe'>,
  dialog: HTMLDialogElement,
): void {
  let unblock: (() => void) | undefined;

  const ask = (): Promise<boolean> =>
    new Promise((resolve) => {
      dialog.returnValue = '';
      dialog.addEventListener('close', () => resolve(dialog.returnValue === 'leave'), {
        once: true,
      });
      dialog.showModal();
    });

  document.addEventListener('input', ({ target }) => {
    if ((target as Element).closest('form[data-unsaved]')) unblock ??= router.block(ask);
  });
  router.subscribe(() => {
    if (document.querySelector('form[data-unsaved]')) return;
    unblock?.();
    unblock = undefined;
  });
}
