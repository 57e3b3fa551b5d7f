// The strata's boundaries: those that are stored, and a dropped file before it is.
import { drawLegend } from '../charts/charts.js';
import { announce, fill, h } from '../core/dom.js';
import { dropZone } from '../core/drop.js';
import { count } from '../core/format.js';
import { confirming, field, form, select } from '../core/forms.js';
import { reload } from '../core/route.js';
import { failure, problemList, section, table, waiting } from '../core/views.js';
import { boundaryLegend, hectares, mapFrame } from '../maps/frame.js';

const MOST_MEGABYTES = 16;
const INSIDE = '#1c2a24';
const OUTSIDE = '#d1361b';
const DROP = { title: 'Drop the boundaries here, or choose them', note: 'One GeoJSON file of all the strata, in longitude and latitude.' };

function checkedMap({ strata, plots }) {
  const style = (plot) => ({ radius: plot.outside ? 5 : 3, color: '#fff', weight: 0.8, fillColor: plot.outside ? OUTSIDE : INSIDE });
  const dot = (plot) => L.circleMarker([plot.latitude, plot.longitude], { ...style(plot), fillOpacity: 1, plot });
  const dots = L.featureGroup(d3.sort(plots, (plot) => plot.outside).map(dot));
  dots.bindTooltip(({ options: { plot } }) => h('div', h('strong', plot.plot), ` ${plot.stratum ?? ''}`));
  const kinds = [plots.length > 0 && ['Plot', INSIDE], plots.some((plot) => plot.outside) && ['Plot outside its stratum', OUTSIDE]];
  const label = `Map of ${count(strata.length, 'stratum', 'strata')} and ${count(plots.length, 'plot')}`;
  return [mapFrame({ label, boundaries: strata }, dots), boundaryLegend(strata), plots.length > 0 && drawLegend(kinds.filter(Boolean))];
}

function propertyChoice({ property, properties }, choose) {
  const words = ({ name, values, examples }) => `${name} (${examples.join(', ')}${values > examples.length ? ', …' : ''})`;
  const options = [['', 'Nothing: all shapes are one stratum'], ...properties.map((each) => [each.name, words(each)])];
  return field('The strata are named by', select({ onchange: (event) => choose(event.target.value) }, options, property));
}

function measuredTable(strata) {
  const columns = [
    { title: 'Stratum', cell: (each) => each.name },
    { title: 'Features', numeric: true, cell: (each) => each.features },
    { title: 'Measured area', unit: 'ha', numeric: true, cell: (each) => hectares(each.area_ha) },
  ];
  return table('Measured areas', columns, strata);
}

/**
 * @param {object} stored the project's boundaries, checked against its plots
 * @param {(file: { name: string, strata: object[], store: () => Promise<unknown> } | null) => void} useAreas gets null to take that back
 */
export function boundariesSection({ api, project, privacy, mayEdit }, stored, useAreas) {
  const path = ['projects', project.id, 'boundaries'];
  const holder = h('div');
  let newest = 0;

  async function finish(request, words) {
    await request;
    announce(words);
    reload();
  }

  function fileView(file, checked) {
    const store = () => api.send('PUT', path, file.content, { property: checked.property });
    const onclick = () => useAreas({ name: file.name, strata: checked.strata, store });
    const use = h('button.primary', { type: 'button', onclick }, 'Use these areas');
    const only = form('Save only the boundaries', () => finish(store(), 'The boundaries are saved. The areas are as they were.'), use);
    only.querySelector('button:last-child').classList.remove('primary');
    const verdict = [problemList(checked.problems), checked.strata.length > 0 && only];
    const left = h(
      'div',
      propertyChoice(checked, (property) => read(file, property)),
      checked.strata.length > 0 && measuredTable(checked.strata),
      verdict,
    );
    return [h('h3', file.name), h('div.columns', left, h('div', checked.strata.length > 0 && checkedMap(checked)))];
  }

  async function read(file, property) {
    const turn = ++newest;
    useAreas(null);
    fill(holder, waiting('Measuring the boundaries…'));
    const content = await api.post([...path, 'dry-run'], file.content, { property }).then((checked) => fileView(file, checked), failure);
    if (turn === newest) {
      fill(holder, content).querySelector('select')?.focus();
    }
  }

  async function take([file, ...others]) {
    if (others.length > 0 || file?.size > MOST_MEGABYTES * 2 ** 20) {
      const tooLarge = `The file is larger than ${MOST_MEGABYTES} MB. Simplify the shapes in your GIS, and export them again.`;
      fill(holder, failure(new Error(others.length > 0 ? 'Drop one file, which holds all the strata.' : tooLarge)));
    } else if (file) {
      // A copy, so that what is saved is what was shown, even if the file is changed meanwhile.
      await file.arrayBuffer().then(
        (bytes) => read({ name: file.name, content: new Blob([bytes]) }),
        (error) => fill(holder, failure(error)),
      );
    }
  }

  if (stored.strata.length > 0) {
    const remove = () => finish(api.send('DELETE', path), 'The boundaries are deleted.');
    const deleting = confirming(
      'Delete the boundaries',
      'Delete the boundaries',
      'The strata keep their areas, and no figure changes.',
      remove,
    );
    const findings = problemList(stored.problems) || h('p', 'No strata overlap, and no plot with a position lies outside its stratum.');
    fill(holder, h('div.columns', h('div', findings, mayEdit && h('p.actions', deleting)), h('div', checkedMap(stored))));
  }
  const audience =
    privacy.positions === 'exact' ? 'Viewers see them too.' : 'Viewers do not see them, as this project keeps positions secret.';
  const note = `They give the areas, measured level on the WGS 84 ellipsoid, and the map draws them. ${audience}`;
  return (mayEdit || stored.strata.length > 0) && section('Boundaries', note, mayEdit && dropZone(DROP, take), holder);
}
