// The plots on a Leaflet map, drawn on one canvas so that ten thousand stay quick.
import { drawLegend } from '../charts/charts.js';
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { go } from '../core/route.js';
import { later, section } from '../core/views.js';

const COLOURS = ['#f1f3c2', '#b7dba0', '#6fb884', '#2f8560', '#0e4a35'];
const NO_FOREST = '#aab3ae';
const MANY_PLOTS = 500;
const LATITUDE = { sides: 'SN', className: 'degrees latitude', iconAnchor: [64, 16] };
const LONGITUDE = { sides: 'WE', className: 'degrees', iconAnchor: [-3, 0] };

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

/** With no tiles, labelled lines of latitude and longitude give the bearings. */
function addGraticule(map) {
  const layer = L.layerGroup().addTo(map);
  const style = { renderer: L.svg({ pane: 'tilePane' }), color: '#cdd6d0', weight: 1, interactive: false };
  function line(from, to, degrees, { sides, ...placing }) {
    const icon = L.divIcon({ html: h('span', `${Math.abs(degrees)}°${degrees < 0 ? sides[0] : sides[1]}`), iconSize: null, ...placing });
    L.polyline([from, to], style).addTo(layer);
    L.marker(from, { icon, interactive: false, keyboard: false }).addTo(layer);
  }
  map.on('moveend', () => {
    const bounds = map.getBounds();
    const [south, west, north, east] = [bounds.getSouth(), bounds.getWest(), bounds.getNorth(), bounds.getEast()];
    // Lines near the edges are left out, where their labels would meet.
    const inner = bounds.pad(-0.1);
    layer.clearLayers();
    d3.ticks(inner.getSouth(), inner.getNorth(), 3).forEach((latitude) => line([latitude, east], [latitude, west], latitude, LATITUDE));
    d3.ticks(inner.getWest(), inner.getEast(), 3).forEach((longitude) =>
      line([north, longitude], [south, longitude], longitude, LONGITUDE),
    );
  });
}

function drawMap(element, { plots, tiles }, colourOf, trace) {
  const map = L.map(element, {
    preferCanvas: true,
    attributionControl: false,
    scrollWheelZoom: false,
    zoomAnimation: false,
    zoomSnap: 0.25,
  });
  if (tiles) {
    L.tileLayer(tiles).addTo(map);
  } else {
    addGraticule(map);
  }
  L.control.scale({ imperial: false }).addTo(map);
  map.fitBounds(
    plots.map((plot) => [plot.latitude, plot.longitude]),
    { padding: [36, 36], maxZoom: 16 },
  );

  const size = plots.length > MANY_PLOTS ? { radius: 3, weight: 0.3 } : { radius: 5.5, weight: 0.8 };
  const style = (plot) => (isForest(plot) ? { ...size, fillColor: colourOf(plot.value) } : { radius: 2, weight: 0, fillColor: NO_FOREST });
  const dot = (plot) => L.circleMarker([plot.latitude, plot.longitude], { ...style(plot), plot, color: '#1c2a24', fillOpacity: 1 });
  const share = (plot) => (plot.forest_share < 1 ? ` of the whole plot, which is ${number(100 * plot.forest_share, 0)}% forest` : '');
  // Leaflet would read a string as HTML, so the tooltip is an element.
  const tooltip = ({ options: { plot } }) =>
    h('div', h('strong', plot.plot), ` ${plot.stratum}`, h('p', `${number(plot.value)} t C/ha${share(plot)}`));
  const open = ({ plot, campaign }) => go(trace({ scope: 'plot', name: plot, campaign, quantity: 'carbon_density', pool: 'aboveground' }));
  L.featureGroup(d3.sort(plots, isForest).map(dot))
    .bindTooltip(tooltip)
    .on('click', (event) => open(event.propagatedFrom.options.plot))
    .addTo(map);
  return map;
}

function mapView(data, trace) {
  if (data.plots.length === 0) {
    return h('p.note', 'No plot has a position. Give the plots a latitude and a longitude to see them here.');
  }
  const { colourOf, legend } = classesOf(data.plots);
  const element = h('div.map', { 'role': 'group', 'aria-label': `Map of ${count(data.plots.length, 'plot')}` });

  // Leaflet needs the element's size, which is known once it is on the page, and must let go of the window when it leaves.
  let map;
  const observer = new ResizeObserver(() => {
    if (element.isConnected) {
      map ??= drawMap(element, data, colourOf, trace);
    } else if (map) {
      observer.disconnect();
      map.remove();
    }
  });
  observer.observe(element);
  const unplaced = data.unplaced > 0 && `${count(data.unplaced, 'plot')} with no position not shown. `;
  const classes = data.plots.every(isForest) ? legend : [['Not forest', NO_FOREST], ...legend];
  return [drawLegend(classes), element, h('p.note', unplaced, data.attribution)];
}

export function mapSection({ api, privacy }, report, campaign, trace) {
  if (privacy.screened && privacy.positions === 'hidden') {
    return section('Plots', 'This project keeps its plots’ positions from viewers.');
  }
  const grid = privacy.screened ? ` Plots are drawn at the centres of cells of ${privacy.grid_degrees} degrees, so some cover others.` : '';
  const view = api.get(['reports', report, 'map'], { campaign }).then((data) => mapView(data, trace));
  return section('Plots', `Carbon in trees above ground, t C/ha.${grid}`, later(view));
}
