// The figures about the model and its fit.
/* global chart, emptyFigure, linear, line, points, boxes, namedRows, distinctive, round, count, percent, DASH, INK, GREY, BLUE, SKY, RED, PALETTE */
/* exported drawModel, drawFit, drawStrata, PARAMETERS */

const PARAMETERS = [
  { key: "b", title: "Factor", label: "b (natural log of the factor)" },
  { key: "a", title: "Offset", label: "a (in units of the calibrated intensity)" },
];

function drawModel({ panels }, data, choices) {
  drawResiduals(panels, data.figures.residuals);
  drawCurves(panels, data, choices);
}

function drawResiduals(panels, { kept, all }) {
  const series = [
    { label: "All features", pairs: all, colour: PALETTE[1], symbol: d3.symbolTriangle },
    { label: "Those that the fit kept", pairs: kept, colour: BLUE, symbol: d3.symbolCircle },
  ];
  const plot = chart(panels, {
    title: "Normal Q-Q plot of the residuals",
    x: linear("Normal quantile (SDs)", all.map(([z]) => z)),
    y: linear("Residual (glog2)", all.map(([, residual]) => residual)),
    legend: [...series, { label: "Normal", colour: INK, dash: DASH }],
  });
  const [below, above] = [-0.7, 0.7].map((wanted) => kept.find(([z]) => z === wanted));
  if (below && above) {
    const through = d3.scaleLinear([below[0], above[0]], [below[1], above[1]]);
    line(plot, plot.x.domain().map((z) => [z, through(z)]), INK, { width: 1, dash: DASH });
  }
  for (const { label, pairs, colour, symbol } of series) {
    points(plot, pairs.map(([x, y]) => ({ x, y, colour, symbol, size: 16, tip: `${label}\n${round(y)} at ${round(x)} SDs` })));
  }
}

function drawCurves(panels, { calibration, details, samples, strata, figures }, { sample, stratum }) {
  const [low, high] = figures.details[sample].ma.vsn.x;
  const levels = d3.range(81).map((i) => low + ((high - low) * i) / 80);
  const offset = strata[stratum].offset;
  const intensity = (h, a, b) => (calibration === "scale" ? 2 ** h : Math.sinh((h + offset) * Math.LN2) - a) / Math.exp(b);
  const curves = details.map(({ a, b }) => (b[stratum] === null ? [] : levels.map((h) => [intensity(h, a[stratum], b[stratum]), h])));
  const range = d3.extent(curves.flat(), ([y]) => y);
  if (!range.every(Number.isFinite)) {
    return emptyFigure(panels, "The fitted curves cannot be drawn.");
  }
  const name = (i) => samples.name[details[i].index];
  const plot = chart(panels, {
    title: "The fitted curves",
    x: intensityAxis(range, d3.median(details, ({ b }) => (b[stratum] === null ? NaN : Math.exp(-b[stratum])))),
    y: linear("Normalised value (glog2)", [low - 1, high]),
    legend: [
      { label: distinctive(samples.name, 30)[details[sample].index], colour: BLUE },
      ...(details.length > 1 ? [{ label: "Other samples", colour: GREY }] : []),
      { label: "log2", colour: INK, dash: DASH },
    ],
  });
  curves.forEach((curve, i) => line(plot, curve, GREY, { width: 1, tip: name(i) }).attr("stroke-opacity", 0.6));
  line(plot, curves[sample], BLUE, { width: 2.5, tip: name(sample) });
  line(plot, [low - 3, low - 2, low - 1, low - 0.5, ...levels].map((h) => [2 ** h, h]), INK, { width: 1.5, dash: DASH, tip: "log2" });
}

/** Logarithmic, but linear within `noise` of zero where the curves come near that. */
function intensityAxis([low, high], noise) {
  const positive = low > noise / 100;
  const decades = d3.range(Math.ceil(Math.log10(positive ? low : noise)), Math.log10(Math.max(high, -low))).map((power) => 10 ** power);
  const some = decades.filter((_, i) => i % Math.ceil(decades.length / 6) === 0);
  const ticks = (positive ? some : [0, ...some, ...some.map((tick) => -tick)]).filter((tick) => tick >= low && tick <= high);
  return {
    label: positive ? "Raw intensity (log axis)" : "Raw intensity (log axis, linear near zero)",
    scale: (positive ? d3.scaleLog() : d3.scaleSymlog().constant(noise)).domain([low, high]),
    ticks: ticks.length > 1 ? ticks : [low, high],
    format: (tick) => d3.format(Math.abs(tick) >= 1 ? ".3~s" : ".3~g")(tick),
  };
}

function drawFit({ panels, note }, { trace, trimmed, figures }) {
  if (trace.length) {
    drawTrace(panels, trace);
  }
  note.text(trace[0]?.pass === 1 ? "" : "The fit resumed from a checkpoint, and the passes before that are not shown.");
  if (!trimmed || trace.at(-1)?.round === 1) {
    return emptyFigure(panels, "No features were trimmed.");
  }
  const shares = figures.slices.map(({ rows, kept }) => (rows ? 1 - kept / rows : 0));
  const plot = chart(panels, {
    title: "Features trimmed in the last round",
    x: wholeAxis("Intensity slice, from dim to bright", 1, shares.length),
    y: { label: "Trimmed (share of the slice)", scale: d3.scaleLinear().domain([0, 1.15 * d3.max(shares) || 1]), format: percent },
    legend: figures.slices.some(({ unscored }) => unscored)
      ? [{ label: "Fitted worst", colour: SKY, symbol: d3.symbolSquare }, { label: "Too few values", colour: GREY, symbol: d3.symbolSquare }]
      : [],
  });
  figures.slices.forEach(({ rows, kept, unscored }, i) => {
    const [from, to, top] = [plot.x(i + 0.65), plot.x(i + 1.35), plot.y(shares[i])];
    plot.area.append("path").attr("d", `M${from},${plot.y(0)}V${top - 1}H${to}V${plot.y(0)}z`).attr("fill", SKY)
      .attr("data-tip", `Slice ${i + 1}: ${count(rows - kept)} of ${count(rows)} trimmed`);
    if (unscored) {
      plot.area.append("path").attr("d", `M${from},${plot.y(shares[i] - unscored / rows)}V${top - 1}H${to}V${plot.y(shares[i] - unscored / rows)}z`)
        .attr("fill", GREY).attr("data-tip", `Slice ${i + 1}: ${count(unscored)} with too few values to be scored`);
    }
    if (shares.length <= 10) {
      plot.area.append("text").attr("x", plot.x(i + 1)).attr("y", top - 5).attr("text-anchor", "middle").text(count(rows - kept));
    }
  });
}

function wholeAxis(label, first, last) {
  const ticks = d3.ticks(first, last, 7).filter(Number.isInteger);
  return { label, scale: d3.scaleLinear().domain([first - 0.6, last + 0.6]), ticks, format: count };
}

function drawTrace(panels, trace) {
  const plot = chart(panels, {
    title: "The likelihood by pass",
    left: 62,
    x: wholeAxis("Pass over the data", trace[0].pass, trace.at(-1).pass),
    y: linear("Log-likelihood per value", trace.map((pass) => pass.logLikelihood)),
    legend: [{ label: "Odd rounds", colour: BLUE, symbol: d3.symbolCircle }, { label: "Even rounds", colour: PALETTE[1], symbol: d3.symbolSquare }],
  });
  for (const [number, passes] of d3.group(trace, (pass) => pass.round)) {
    const [colour, symbol] = number % 2 ? [BLUE, d3.symbolCircle] : [PALETTE[1], d3.symbolSquare];
    line(plot, passes.map(({ pass, logLikelihood }) => [pass, logLikelihood]), colour, { width: 1.2 });
    points(plot, passes.map(({ pass, logLikelihood }) => (
      { x: pass, y: logLikelihood, colour, symbol, size: 24, tip: `Round ${number}, pass ${pass}\n${logLikelihood}` })));
  }
}

function drawStrata({ panels, note }, { calibration, strata, strataTotal, details, samples }, { sample }) {
  const own = details[sample];
  const name = samples.name[own.index];
  for (const { key, title, label } of PARAMETERS.slice(0, calibration === "scale" ? 1 : 2)) {
    const plot = chart(panels, {
      title,
      x: linear(label, [...strata.flatMap((stratum) => stratum[key]), ...own[key]]),
      ...namedRows("Strata", strata.map((stratum) => stratum.name)),
      legend: [{ label: "All samples", colour: SKY, symbol: d3.symbolSquare }, { label: distinctive(samples.name, 30)[own.index], colour: RED, symbol: d3.symbolDiamond }],
    });
    boxes(plot, strata.map((stratum) => ({ name: stratum.name, quantiles: stratum[key], colour: SKY })));
    points(plot, own[key].map((x, y) => (
      { x, y, colour: RED, symbol: d3.symbolDiamond, size: 26, tip: `${name} in ${strata[y].name}\n${key} = ${round(x)}` })));
  }
  note.text(strata.length < strataTotal ? `${count(strata.length)} of the ${count(strataTotal)} strata are drawn. parameters.tsv has all.` : "");
}
