import { fill, h } from '../core/dom.js';
import { moment } from '../core/format.js';
import { section, table } from '../core/views.js';
import { settingGroups } from './catalogue.js';
import { changeInWords, changesPanel } from './changes.js';
import { defaultFactors } from './defaults.js';

const VERSIONS_SHOWN = 10;

// The server fills these in with what would serve in this project. A method that states nothing has none of them.
const WORKED_OUT = { edition: null, climate: null, design: null, growth_estimator: null, transition_years: null };

const differs = (first, second) => JSON.stringify(first) !== JSON.stringify(second);

function historySection(versions, settings, unstated) {
  function changesOf({ method }, index) {
    const earlier = versions[index + 1]?.method ?? unstated;
    const changed = settings.filter(({ key }) => differs(earlier[key], method[key]));
    return changed.map((setting) => h('p', changeInWords(setting, earlier[setting.key], method[setting.key])));
  }
  const rows = versions.map((version, index) => ({ ...version, changes: changesOf(version, index) })).slice(0, VERSIONS_SHOWN);
  const columns = [
    { title: 'Version', cell: (row) => row.version },
    { title: 'Changed', cell: (row) => (row.changes.length > 0 ? row.changes : 'Nothing') },
    { title: 'By', cell: (row) => [row.who.name, row.upload && h('p.note', 'in an upload')] },
    { title: 'When', cell: (row) => moment(row.when) },
  ];
  return rows.length > 0 && h('details.group', h('summary', h('h2', 'Who changed what')), table('Versions of the method', columns, rows));
}

export async function methodPart(context) {
  const { api, project, choices, mayEdit } = context;
  const { items: versions } = await api.get(['methods', project.id, 'versions'], { limit: VERSIONS_SHOWN + 1 });
  const unstated = { ...choices.defaults, ...WORKED_OUT };
  const { method, version } = versions[0] ?? { method: unstated, version: 0 };
  const groups = settingGroups(method, choices);
  const settings = groups.flatMap((group) => group.settings);
  const panel = changesPanel(context, version, settings);

  // The default factors follow the climate that is chosen, saved or not.
  const climate = settings.find(({ key }) => key === 'climate').control;
  const factors = new Map(settings.filter(({ response }) => response).map(({ response }) => [response, [h('p.default'), h('div')]]));
  function showSources() {
    for (const [response, [line, holder]] of factors) {
      const { summary, sources } = defaultFactors(choices, response, climate.read() ?? choices.defaults.climate);
      fill(line, summary);
      fill(holder, sources ?? summary);
    }
  }

  function row({ key, control, help, fallback, response }) {
    const [line, sources] = factors.get(response) ?? [h('p.default', `Default: ${fallback}.`)];
    return h(
      'div.setting',
      h('fieldset', { disabled: !mayEdit, ...(key === 'climate' && { onchange: showSources }) }, control.view),
      h('div', h('p.note', help), line),
      sources && h('details.sources', h('summary', 'Each default and its source'), sources),
    );
  }
  function groupView({ title, note, isFolded, settings: own }) {
    const isInUse = own.some(({ key }) => differs(method[key], unstated[key]));
    return isFolded
      ? h('details.group', { open: isInUse }, h('summary', h('h2', title)), own.map(row))
      : section(title, note, own.map(row));
  }

  showSources();
  const note = h('p.note', 'Leave a box blank to take its default. A default that names no source is ForestCarbon’s own choice.');
  const fields = h('div', { oninput: panel.update }, note, groups.map(groupView), historySection(versions, settings, unstated));
  return h('div.method', fields, mayEdit && panel.view);
}
