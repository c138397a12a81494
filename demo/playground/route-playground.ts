import { html, LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import presets from 'virtual:presets';
import { type Analysis, analyze } from './analyze.ts';
import { report } from './report.ts';

const SAVE_MS = 300;

/** Keeps its state in the fragment, which has room for a whole file and never reaches a server. */
class RoutePlayground extends LitElement {
  #table = '';
  #input = '';
  #analysis: Analysis = {};
  #saving: ReturnType<typeof setTimeout> | undefined;

  #readUrl = (): void => {
    if (this.#saving) return;
    const state = new URLSearchParams(location.hash.slice(1));
    void this.#show(state.get('table') ?? presets[0]!.table, state.get('try') ?? presets[0]!.input);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('route-change', this.#readUrl);
    this.#readUrl();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('route-change', this.#readUrl);
    clearTimeout(this.#saving);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  async #show(table: string, input: string): Promise<void> {
    if (table === this.#table && input === this.#input) return;
    this.#table = table;
    this.#input = input;
    const analysis = await analyze(table, input);
    if (table !== this.#table || input !== this.#input) return;
    this.#analysis = analysis;
    this.requestUpdate();
  }

  #edit({ table = this.#table, input = this.#input }): void {
    void this.#show(table, input);
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => {
      this.#saving = undefined;
      const router = this.closest('route-outlet')?.router;
      // Saving must not cancel a click that is on its way to another page.
      if (router?.pending) return;
      void router?.update(
        {},
        { hash: String(new URLSearchParams({ try: input, table })), replace: true, scroll: false },
      );
    }, SAVE_MS);
  }

  protected override render(): TemplateResult {
    const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;
    const chosen = presets.findIndex(({ table }) => table === this.#table);
    return html`
      <div>
        <label>
          Preset
          <select @change=${(event: Event) => this.#edit(presets[Number(valueOf(event))]!)}>
            <option disabled .selected=${live(chosen < 0)}>Your own table</option>
            ${presets.map(({ name }, i) => html`<option value=${i} .selected=${live(i === chosen)}>${name}</option>`)}
          </select>
        </label>
        <label>
          Table, as JSON or INI
          <textarea
            rows="12"
            spellcheck="false"
            .value=${live(this.#table)}
            @input=${(event: Event) => this.#edit({ table: valueOf(event) })}
          ></textarea>
        </label>
      </div>
      <div>
        <label>
          <span>A URL, or a target such as <code>post/view id=7</code></span>
          <input
            class="mono"
            spellcheck="false"
            autocapitalize="off"
            .value=${live(this.#input)}
            @input=${(event: Event) => this.#edit({ input: valueOf(event) })}
          />
        </label>
        ${report(this.#analysis)}
      </div>
    `;
  }
}

customElements.define('route-playground', RoutePlayground);
