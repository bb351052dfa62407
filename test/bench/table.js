const COLUMNS = ['case', 'size', 'ours', 'peer', 'ratio', 'target', 'result', 'peak memory'];

const HEADING = [COLUMNS, COLUMNS.map(() => '---')].map(toLine).join('\n');

const WRITERS = {
  ratio: (ratio) => `${toFigure(ratio)}×`,
  ms: (ms) => `${toFigure(ms)} ms`,
  megabytes: (megabytes) => `${toFigure(megabytes)} MB`,
};

function formatRow({ name, size, unit, ms, peer, target, megabytes }) {
  const figures = { ms, megabytes, ratio: peer && ms / peer.ms };
  const bounds = Object.entries(target).filter(([, bound]) => bound !== undefined);
  const isMet = bounds.every(([kind, bound]) => figures[kind] <= bound);
  return toLine([
    name,
    `${size.toLocaleString('en-US')} ${unit}`,
    WRITERS.ms(ms),
    peer ? `${WRITERS.ms(peer.ms)} (${peer.name})` : '',
    peer ? WRITERS.ratio(figures.ratio) : '',
    bounds.map(([kind, bound]) => `≤ ${WRITERS[kind](bound)}`).join(', '),
    bounds.length === 0 ? '' : verdict(isMet),
    WRITERS.megabytes(megabytes),
  ]);
}

function formatSizeRow({ name, megabytes, mostMegabytes }) {
  const [ours, most] = [megabytes, mostMegabytes].map(WRITERS.megabytes);
  return toLine([name, '', ours, '', '', `≤ ${most}`, verdict(megabytes <= mostMegabytes), '']);
}

function verdict(isMet) {
  return isMet ? 'met' : '**missed**';
}

function toFigure(value) {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

function toLine(cells) {
  return `| ${cells.join(' | ')} |`;
}

module.exports = { HEADING, formatRow, formatSizeRow };
