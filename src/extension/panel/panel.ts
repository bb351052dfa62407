import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { SAVED_PANEL, type HostMessage, type HostState, type Method, type Tab } from '../../protocol';
import { describeFailure, showFailure } from '../failures';
import { VIEW_TYPE } from '../ids';
import type { Services } from '../services';
import { restoreView } from '../views/restore';
import type { Handlers, View } from '../views/view';
import { dispatch, replyIdOf } from './dispatch';
import { generalHandlers } from './general-handlers';
import { loadPage } from './page';
import { savedForm } from './saved-form';

/** The one webview panel, and the view behind each of its tabs. */
export class Panel implements vscode.Disposable {
  private webview?: vscode.WebviewPanel;
  private tab: Tab = 'hash';
  private revision = 0;
  private readonly shown = new Map<Tab, { id: string; view: View }>();
  private readonly settingsListener = vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration('hashlens')) this.refresh();
  });

  private readonly saveListener = vscode.workspace.onDidSaveTextDocument(({ uri }) => {
    const subjects = [...this.shown.values()].map(({ view }) => view.subject);
    if (subjects.some((subject) => 'source' in subject && subject.source.uri === uri.toString()))
      this.refresh();
  });

  constructor(private readonly services: () => Services) {}

  /** Shows `view` in its tab. The focus stays in the editor, where the user is working. */
  show(view: View): void {
    if (view === this.viewOf(view.tab)) this.revision++;
    else {
      this.viewOf(view.tab)?.dispose();
      this.shown.set(view.tab, { id: randomUUID(), view });
    }
    this.tab = view.tab;
    if (this.webview) this.webview.reveal(this.column(this.webview), true);
    else
      this.attach(
        vscode.window.createWebviewPanel(VIEW_TYPE, 'Hashlens', {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus: true,
        }),
      );
    this.postState();
  }

  viewOf(tab: Tab): View | undefined {
    return this.shown.get(tab)?.view;
  }

  isShowing(view: View): boolean {
    return this.webview?.visible === true && this.viewOf(this.tab) === view;
  }

  /** Has the webview ask its questions again. */
  refresh(): void {
    this.revision++;
    this.postState();
  }

  showProgress(method: Method, fraction: number): void {
    this.post({ kind: 'progress', method, fraction });
  }

  restore(webview: vscode.WebviewPanel, state: unknown): void {
    // VS Code restores a panel only when it comes into view, by which time a command may have opened another.
    if (this.webview) {
      webview.dispose();
      return;
    }
    const saved = v.safeParse(SAVED_PANEL, state);
    if (saved.success) {
      this.tab = saved.output.tab;
      for (const entry of Object.values(saved.output.subjects)) {
        const view = restoreView(this.services(), entry.subject);
        if (view) this.shown.set(view.tab, { id: entry.id, view });
      }
    }
    this.attach(webview);
  }

  /** Leaves the webview open, so that VS Code brings it back after a reload. */
  dispose(): void {
    this.settingsListener.dispose();
    this.saveListener.dispose();
    this.dropViews();
  }

  private readonly handlers: Handlers = {
    ready: () => this.postState(),
    cancel: ({ method }) => this.viewOf(this.tab)?.cancel(method as Method),
    showTab: ({ tab }) => {
      this.tab = tab;
      this.postState();
    },
  };

  private attach(webview: vscode.WebviewPanel): void {
    this.webview = webview;
    webview.webview.onDidReceiveMessage((data: unknown) => this.receive(data));
    webview.onDidDispose(() => {
      this.webview = undefined;
      this.dropViews();
    });
    const { extensionUri } = this.services().context;
    webview.iconPath = vscode.Uri.joinPath(extensionUri, 'media/icon.png');
    loadPage(webview.webview, extensionUri);
  }

  private async receive(data: unknown): Promise<void> {
    const services = this.services();
    const id = replyIdOf(data);
    try {
      const ofViews = [...this.shown.values()].map(({ view }) => view.handlers);
      const result = await dispatch(data, [this.handlers, generalHandlers(services), ...ofViews]);
      if (id !== undefined) this.post({ kind: 'reply', id, result });
    } catch (error) {
      const failure = describeFailure(error, services.log);
      if (id === undefined) showFailure(failure);
      else this.post({ kind: 'failure', id, failure });
    }
  }

  /** Where the panel is, unless it would cover the editor there. */
  private column(webview: vscode.WebviewPanel): vscode.ViewColumn | undefined {
    const covers = !webview.visible && webview.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    return covers ? vscode.ViewColumn.Beside : undefined;
  }

  private dropViews(): void {
    for (const { view } of this.shown.values()) view.dispose();
    this.shown.clear();
  }

  private postState(): void {
    const stateOf = (tab: Tab): unknown => {
      const { id = 'empty', view } = this.shown.get(tab) ?? {};
      return { id, kind: view?.subject.kind, saved: view && savedForm(view.subject) };
    };
    const tabs = {
      hash: stateOf('hash'),
      shards: stateOf('shards'),
      inspect: stateOf('inspect'),
    } as HostState['tabs'];
    this.post({ kind: 'state', state: { tab: this.tab, revision: this.revision, tabs } });
  }

  private post(message: HostMessage): void {
    void this.webview?.webview.postMessage(message);
  }
}
