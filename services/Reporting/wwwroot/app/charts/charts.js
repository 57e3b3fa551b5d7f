// Every chart, drawn with Observable Plot. The printed report inlines this file, so it imports nothing.

/**
 * @typedef {{ group: string, series: string, value: number, text: string, low?: number, high?: number, figure?: object }} Point
 * @typedef {{ kind: string, description: string, unit: string, points: Point[] }} Chart
 * @typedef {{ plot: object, legend?: [string, string][] }} Drawing
 */

const INK = '#1c2a24';
const TONES = { gain: '#2f7a57', loss: '#b5542d', net: '#33516b' };
const POOLS_ABOVE = {
  'Litter': '#c9a94e',
  'Ground vegetation': '#a5c97f',
  'Lying dead wood': '#565f5b',
  'Standing dead wood': '#8b9490',
  'Trees above ground': '#2f7a57',
};
const POOLS_BELOW = { 'Coarse roots': '#7a4f2b', 'Fine roots': '#c98146', 'Soil': '#d9c7ae' };
const SERIES_COLOURS = ['#33516b', '#2f7a57'];
const BAND_PADDING = 0.25;
const WIDEST_BAR = 130;

const distinct = (values) => [...new Set(values)];
const hasInterval = (point) => point.low != null && point.high != null;
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const withoutInterval = (point) => point.text.split(' ±')[0];

/** With nothing but zeros a scale has no extent, and Plot would draw every bar across the whole of it. */
const domainOf = (points) => (points.some((point) => point.value || point.low || point.high) ? undefined : [0, 1]);

/** Pools stacked up and down from the ground line, as in Figure 1 of Snorrason et al. 2002. @returns {Drawing} */
function pools({ points, unit }, width, shared) {
  const colours = { ...POOLS_ABOVE, ...POOLS_BELOW };
  const groups = distinct(points.map((point) => point.group));
  const signed = (point) => (point.series in POOLS_BELOW ? -point.value : point.value);
  const letters = Math.max(4, Math.floor((width - 90) / groups.length / 7.5));
  const order = [...Object.keys(POOLS_ABOVE).reverse(), ...Object.keys(POOLS_BELOW)];
  const bandWidth = ((width - 100) * (1 - BAND_PADDING)) / (groups.length + BAND_PADDING);
  const inset = Math.max(0, bandWidth - WIDEST_BAR) / 2;
  return {
    legend: order.filter((pool) => points.some((point) => point.series === pool)).map((pool) => [pool, colours[pool]]),
    plot: {
      height: 340,
      marginLeft: 48,
      marginRight: 52,
      marginBottom: 46,
      x: { type: 'band', domain: groups, label: null, padding: BAND_PADDING, axis: null },
      y: {
        domain: domainOf(points),
        label: unit,
        labelArrow: 'none',
        grid: true,
        nice: true,
        tickSize: 0,
        tickFormat: (value) => Math.abs(value).toLocaleString('en'),
      },
      marks: [
        Plot.axisX({ tickSize: 0, tickPadding: 8, tickFormat: (name) => shortened(name, 2 * letters - 2), lineWidth: letters * 0.58 }),
        Plot.barY(points, {
          ...shared,
          x: 'group',
          y: signed,
          z: 'series',
          order: Object.keys(colours),
          fill: (point) => colours[point.series],
          insetLeft: inset,
          insetRight: inset,
        }),
        Plot.ruleY([0], { stroke: INK, strokeWidth: 1.5 }),
        Plot.text(['ground'], { y: 0, frameAnchor: 'right', textAnchor: 'start', dx: 6 }),
      ],
    },
  };
}

/** Lines over the campaigns, each in its 95% band. @returns {Drawing} */
function series({ points, unit }, width, shared) {
  const names = distinct(points.map((point) => point.series));
  const groups = distinct(points.map((point) => point.group));
  const colour = (point) => SERIES_COLOURS[names.indexOf(point.series)];
  const every = Math.ceil((groups.length * 8 * Math.max(...groups.map((name) => name.length + 2))) / (width - 60));
  const last = points.filter((point) => point.group === groups.at(-1));
  return {
    legend: names.map((name, index) => [name, SERIES_COLOURS[index]]),
    plot: {
      height: 260,
      marginLeft: 48,
      x: { type: 'point', domain: groups, label: null, padding: 0.3, tickSize: 0, ticks: groups.filter((_, index) => index % every === 0) },
      y: { domain: domainOf(points), label: unit, labelArrow: 'none', grid: true, zero: true, nice: true, tickSize: 0, ticks: 5 },
      marks: [
        Plot.areaY(points.filter(hasInterval), { x: 'group', y1: 'low', y2: 'high', z: 'series', fill: colour, fillOpacity: 0.14 }),
        Plot.lineY(points, { x: 'group', y: 'value', z: 'series', stroke: colour, strokeWidth: 2 }),
        Plot.dot(points, { ...shared, x: 'group', y: 'value', fill: colour, r: 4.5 }),
        Plot.text(last, { x: 'group', y: 'value', text: withoutInterval, fill: colour, dx: 9, textAnchor: 'start', fontWeight: 600 }),
        Plot.ruleY([0], { stroke: INK }),
      ],
    },
  };
}

/** Labelled bars from zero with 95% whiskers; or, for a waterfall, each from where the last one ended. @returns {Drawing} */
function bars({ points, unit, kind }, width, shared) {
  let reached = 0;
  const rows = points.map((point, index) => {
    const from = kind === 'waterfall' && point.series !== 'net' ? reached : 0;
    reached = from + point.value;
    return { ...point, index, from, to: reached };
  });
  const ticks = width < 600 ? 3 : 5;
  const letters = Math.min(Math.floor(width / 22), Math.max(...rows.map((row) => row.group.length)));
  return {
    plot: {
      height: 56 + 34 * rows.length,
      marginTop: 6,
      marginLeft: 20 + 7 * letters,
      marginRight: 24 + 7 * Math.max(...rows.map((row) => row.text.length)),
      marginBottom: 42,
      x: { domain: domainOf(points), label: unit, labelArrow: 'none', labelAnchor: 'center', grid: true, nice: true, tickSize: 0, ticks },
      y: { type: 'band', label: null, tickSize: 0, padding: 0.3, tickFormat: (index) => shortened(rows[index].group, letters) },
      marks: [
        Plot.barX(rows, { ...shared, y: 'index', x1: 'from', x2: 'to', fill: (row) => TONES[row.series] ?? TONES.net }),
        Plot.ruleY(rows.filter(hasInterval), { y: 'index', x1: 'low', x2: 'high', stroke: INK, strokeWidth: 1.5, marker: 'tick' }),
        Plot.ruleX([0], { stroke: INK }),
        Plot.text(rows, { y: 'index', text: 'text', frameAnchor: 'right', textAnchor: 'start', dx: 12 }),
      ],
    },
  };
}

/** @param {[string, string][]} entries names and their colours */
export function drawLegend(entries) {
  const list = document.createElement('ul');
  list.className = 'legend';
  for (const [name, colour] of entries) {
    const swatch = document.createElement('span');
    swatch.style.backgroundColor = colour;
    list.appendChild(document.createElement('li')).append(swatch, name);
  }
  return list;
}

/**
 * A chart is a picture of the table beside it, which is what keyboards and screen readers use.
 * @param {Chart} chart
 * @param {(point: Point) => void} [onPick] called when a bar or dot is clicked
 * @returns {Element[]} its legend, if it has one, and its drawing
 */
export function drawChart(chart, width, onPick) {
  const title = (point) =>
    `${point.group}${chart.kind === 'pools' || chart.kind === 'series' ? `, ${point.series}` : ''}: ${point.text} ${chart.unit}`;
  const render = (index, scales, values, dimensions, context, next) => {
    const marks = next(index, scales, values, dimensions, context);
    [...marks.children].forEach((mark, at) => {
      const point = chart.points[index[at]];
      if (onPick && point.figure) {
        mark.classList.add('pickable');
        mark.addEventListener('click', () => onPick(point));
      }
    });
    return marks;
  };
  const { plot, legend } = { pools, series, bars, waterfall: bars }[chart.kind](chart, width, { title, render });
  const svg = Plot.plot({ width, marginTop: 28, ...plot });

  // The content security policy forbids Plot's inline style sheet; document.css stands in for it.
  svg.querySelector('style').remove();
  svg.querySelectorAll('[aria-label]').forEach((part) => part.removeAttribute('aria-label'));
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', chart.description);
  return legend ? [drawLegend(legend), svg] : [svg];
}
