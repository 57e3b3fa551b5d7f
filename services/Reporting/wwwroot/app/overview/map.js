// The plots by their carbon, within the boundaries of the strata.
import { drawLegend } from '../charts/charts.js';
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { go } from '../core/route.js';
import { later, section } from '../core/views.js';
import { boundaryLegend, mapFrame } from '../maps/frame.js';

const COLOURS = ['#f1f3c2', '#b7dba0', '#6fb884', '#2f8560', '#0e4a35'];
const NO_FOREST = '#aab3ae';
const MANY_PLOTS = 500;

const isForest = (plot) => plot.forest_share !== 0;

/** Classes of equal width on round numbers. The last is open, so that a few giants do not wash out the rest. */
function classesOf(plots) {
  const top = d3.quantile(plots.filter(isForest), 0.95, (plot) => plot.value) || 1;
  const step = d3.tickStep(0, top, COLOURS.length);
  const limit = (index) => Number((index * step).toPrecision(6));
  return {
    colourOf: (value) => (value == null ? '#fff' : COLOURS[Math.min(COLOURS.length - 1, Math.floor(value / step))]),
    legend: COLOURS.map((colour, at) => [at < COLOURS.length - 1 ? `${limit(at)}–${limit(at + 1)}` : `${limit(at)}+`, colour]),
  };
}

function dotsOf(plots, colourOf, trace) {
  const size = plots.length > MANY_PLOTS ? { radius: 3, weight: 0.3 } : { radius: 5.5, weight: 0.8 };
  const style = (plot) => (isForest(plot) ? { ...size, fillColor: colourOf(plot.value) } : { radius: 2, weight: 0, fillColor: NO_FOREST });
  const dot = (plot) => L.circleMarker([plot.latitude, plot.longitude], { ...style(plot), plot, color: '#1c2a24', fillOpacity: 1 });
  const share = (plot) => (plot.forest_share < 1 ? ` of the whole plot, which is ${number(100 * plot.forest_share, 0)}% forest` : '');
  // Leaflet would read a string as HTML, so the tooltip is an element.
  const tooltip = ({ options: { plot } }) =>
    h('div', h('strong', plot.plot), ` ${plot.stratum}`, h('p', `${number(plot.value)} t C/ha${share(plot)}`));
  const open = ({ plot, campaign }) => go(trace({ scope: 'plot', name: plot, campaign, quantity: 'carbon_density', pool: 'aboveground' }));
  return L.featureGroup(d3.sort(plots, isForest).map(dot))
    .bindTooltip(tooltip)
    .on('click', (event) => open(event.propagatedFrom.options.plot));
}

function mapView({ plots, unplaced, tiles, attribution }, boundaries, trace) {
  const noPositions = h('p.note', 'No plot has a position. Give the plots a latitude and a longitude to see them here.');
  if (plots.length === 0 && boundaries.length === 0) {
    return noPositions;
  }
  const { colourOf, legend } = classesOf(plots);
  const label = `Map of ${count(plots.length, 'plot')}`;
  const classes = plots.every(isForest) ? legend : [['Not forest', NO_FOREST], ...legend];
  return [
    plots.length > 0 ? drawLegend(classes) : noPositions,
    mapFrame({ label, boundaries, tiles }, dotsOf(plots, colourOf, trace)),
    boundaryLegend(boundaries),
    h(
      'p.note',
      boundaries.length > 0 && 'The boundaries are the strata’s present ones. ',
      plots.length > 0 && unplaced > 0 && `${count(unplaced, 'plot')} with no position not shown. `,
      attribution,
    ),
  ];
}

export function mapSection({ api, privacy }, report, campaign, trace) {
  if (privacy.screened && privacy.positions === 'hidden') {
    return section('Plots', 'This project keeps its plots’ positions from viewers.');
  }
  const grid = privacy.screened ? ` Plots are drawn at the centres of cells of ${privacy.grid_degrees} degrees, so some cover others.` : '';

  // A small stratum would place its plots, so whoever may not see exact positions gets no boundaries.
  const boundaries = privacy.screened ? { strata: [] } : api.get(['projects', api.project, 'boundaries']);
  const both = Promise.all([api.get(['reports', report, 'map'], { campaign }), boundaries]);
  const view = both.then(([data, { strata }]) => mapView(data, strata, trace));
  return section('Plots', `Carbon in trees above ground, t C/ha.${grid}`, later(view));
}
