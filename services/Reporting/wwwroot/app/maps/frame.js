// A Leaflet map with the strata's boundaries. It is drawn on one canvas, so that ten thousand plots stay quick.
import { drawLegend } from '../charts/charts.js';
import { h } from '../core/dom.js';
import { number } from '../core/format.js';

// Neither green, which the plots' carbon takes, nor red, which marks a stray plot.
const TINTS = ['#5b84b1', '#c9a23f', '#9672ad', '#4fa3ad', '#b98559', '#7d8791', '#c77fa6', '#4d5aa0'];
const LATITUDE = { sides: 'SN', className: 'degrees latitude', iconAnchor: [64, 16] };
const LONGITUDE = { sides: 'WE', className: 'degrees', iconAnchor: [-3, 0] };

/** @typedef {{ name: string, area_ha: number, outline: number[][][][] }} Boundary */

const tintOf = (index) => TINTS[index % TINTS.length];

export const hectares = (area) => number(area, area < 1 ? 4 : area < 10000 ? 2 : 0);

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

function boundaryLayer({ name, outline }, index) {
  const style = { color: tintOf(index), weight: 1.5, fillOpacity: 0.22 };
  // Leaflet would read a string as HTML, so the tooltip is an element.
  return L.polygon(L.GeoJSON.coordsToLatLngs(outline, 2), style).bindTooltip(() => h('strong', name), { sticky: true });
}

function drawMap(element, { boundaries, tiles }, dots) {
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
  const layers = [...boundaries.map(boundaryLayer), dots];
  map.fitBounds(L.featureGroup(layers).getBounds(), { padding: [36, 36], maxZoom: 17 });

  // One by one, since a group would add them in the order of their making and so put the boundaries on top.
  layers.forEach((layer) => layer.addTo(map));
  return map;
}

/**
 * @param {{ label: string, boundaries: Boundary[], tiles?: string }} ground
 * @param {L.FeatureGroup} dots are drawn over the boundaries
 */
export function mapFrame(ground, dots) {
  const element = h('div.map', { 'role': 'group', 'aria-label': ground.label });

  // Leaflet needs the element's size, which is known once it is on the page, and must let go of the window when it leaves.
  let map;
  const observer = new ResizeObserver(() => {
    if (element.isConnected && element.clientWidth > 0) {
      map ??= drawMap(element, ground, dots);
    } else if (map && !element.isConnected) {
      observer.disconnect();
      map.remove();
    }
  });
  observer.observe(element);
  return element;
}

/** With more strata than tints, a colour would name several. @param {Boundary[]} boundaries */
export function boundaryLegend(boundaries) {
  return boundaries.length > TINTS.length
    ? h('p.note', 'Point at a stratum to see its name.')
    : boundaries.length > 0 && drawLegend(boundaries.map(({ name }, index) => [name, `${tintOf(index)}88`]));
}
