import type { DumpId } from '../../core/inspect/shelf';
import { patiently } from '../editor/slow-work';
import type { Source } from '../editor/source';
import type { Services } from '../services';
import { DumpView } from '../views/dump';

/** Reads a text into the view, and gives its first dump. */
export type Read = (source: Source) => Promise<DumpId | undefined>;

/** Lets `choose` read texts and name the dumps to show. When it names none, the panel stays as it was. */
export async function showDumps(
  services: Services,
  choose: (read: Read, view: DumpView) => Promise<{ value: DumpId | undefined; against?: DumpId }>,
): Promise<boolean> {
  const view = new DumpView(services, { kind: 'dump', sources: [], value: { text: 0, dump: 0 } });
  const read: Read = (source) => patiently('Reading dumps', view.addSource(source), () => view.dispose());
  let shown = false;
  try {
    const { value, against } = await choose(read, view);
    if (value) {
      Object.assign(view.subject, { value, against });
      services.panel.show(view);
      shown = true;
    }
    return shown;
  } finally {
    if (!shown) view.dispose();
  }
}
