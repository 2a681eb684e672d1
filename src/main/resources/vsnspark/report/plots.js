// Draws the sections that the driver describes as plots and tables.
/* global chart, emptyFigure, data, offer, linear, line, points, density, startTable, fillTable, round, distinctive, DASH, INK, SKY, PALETTE */
/* exported plotSections */

const SERIES_COLOURS = { BARS: SKY, POINTS: PALETTE[1], LINE: INK, DASHES: INK };

function drawBars({ area, x, y }, pairs, tip) {
  const half = 0.46 * Math.abs(x(pairs[1]?.[0] ?? pairs[0][0] + 1) - x(pairs[0][0]));
  area.append("g").attr("fill", SKY).selectAll("path").data(pairs).join("path")
    .attr("d", ([at, height]) => `M${x(at) - half},${y(0)}V${y(height)}h${2 * half}V${y(0)}z`).attr("data-tip", (_, i) => tip(i));
}

/** An axis of 1, 2 and so on, with as many of their names as there is room for. */
function named(label, names) {
  const short = distinctive(names, 13);
  const each = 6.5 * d3.max(short, (name) => name.length) + 8;
  return {
    label,
    format: (at) => short[at - 1],
    scale: d3.scaleLinear([0.4, names.length + 0.6], [0, 1]),
    ticks: (length) => d3.range(1, names.length + 1, Math.ceil(names.length * each / length)),
  };
}

function drawPlot(panels, { title, x, y, cloud, series: all, names }) {
  const series = all.filter(({ pairs }) => pairs.length);
  const groups = series.length > 1 && series.every(({ mark }) => mark === "POINTS");
  const colours = series.map(({ mark }, i) => (groups ? PALETTE[i] : SERIES_COLOURS[mark]));
  const legend = series.map(({ mark, label }, i) => ({
    label,
    colour: colours[i],
    symbol: { BARS: d3.symbolSquare, POINTS: d3.symbolCircle }[mark],
    dash: mark === "DASHES" ? DASH : null,
  }));
  const pairs = series.flatMap((each) => each.pairs);
  const bars = series.find(({ mark }) => mark === "BARS")?.pairs;
  const step = bars && ((bars[1]?.[0] ?? bars[0][0] + 1) - bars[0][0]) / 2;
  const plot = cloud ? density(panels, cloud, { title, x, y, legend }) : chart(panels, {
    title,
    legend,
    x: names.length ? named(x, names) : linear(x, [...pairs.map(([at]) => at), ...(bars ? [bars[0][0] - step, bars.at(-1)[0] + step] : [])]),
    y: bars ? { label: y, scale: d3.scaleLinear().domain([0, 1.04 * d3.max(pairs, (pair) => pair[1]) || 1]), format: d3.format("~s") }
      : linear(y, pairs.map((pair) => pair[1])),
  });
  for (const [place, { mark, label, pairs: own, tips }] of series.entries()) {
    const tip = (i) => `${tips[i] ?? label}\n${own[i].slice(names.length ? 1 : 0).map((value) => round(value)).join(", ")}`;
    if (mark === "BARS") {
      drawBars(plot, own, tip);
    } else if (mark === "POINTS") {
      points(plot, own.map(([at, value], i) => ({ x: at, y: value, colour: colours[place], size: cloud ? 22 : undefined, tip: tip(i) })));
    } else {
      line(plot, own, INK, { width: 1.6, dash: mark === "DASHES" ? DASH : null, tip: label });
    }
  }
}

function drawView({ section, panels }, { plots, table, note }) {
  section.selectAll(".scroll > *").remove();
  plots.forEach((plot) => drawPlot(panels, plot));
  if (table?.rows.length) {
    const columns = table.titles.map((title, i) => (
      { title, values: table.rows.map((row) => row[i]), format: i >= table.firstNumber && String }));
    const { heads, body } = startTable(section, columns);
    heads.text((column) => column.title);
    fillTable(body, columns, d3.range(table.rows.length));
  } else if (!plots.length) {
    emptyFigure(panels, "There is nothing to show.");
  }
  section.select(".note").text(note);
}

/** As showPage takes them. */
function plotSections() {
  data.sections.forEach(({ id, choice, views }) => offer(id, choice, views.map((view) => view.name), [id]));
  return data.sections.map(({ id, views }) => [id, (place, _, chosen) => drawView(place, views[chosen[id]])]);
}
