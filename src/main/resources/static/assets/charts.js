// Draws each canvas with data-chart from the figures that the page carries. The same figures are always in a table too.

const BLUE = '#1a5fb4';
const AMBER = '#b36b00';
const GREEN = '#1b7a43';
const RED = '#b3261e';
const language = document.documentElement.lang;
const compact = new Intl.NumberFormat(language, { notation: 'compact', maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat(language);
const exact = new Intl.NumberFormat(language, { minimumFractionDigits: 2, maximumFractionDigits: 2 });

// With data-against, a dashed line shows the limit that the figures are held to. With data-beside, it shows a series to compare them with.
function line({ labels, values, captions }, canvas) {
  const datasets = [{ data: values, borderColor: BLUE, borderWidth: 2, pointRadius: values.length > 20 ? 0 : 2 }];
  if (canvas.dataset.against) {
    const against = JSON.parse(canvas.dataset.against);
    datasets.push({ data: against.values, captions: against.captions, borderColor: RED, borderWidth: 1, borderDash: [5, 4], pointRadius: 0, stepped: true });
  }
  if (canvas.dataset.beside) {
    const beside = JSON.parse(canvas.dataset.beside);
    const byLabel = (list) => labels.map((label) => list[beside.labels.indexOf(label)] ?? null);
    datasets.push({ data: byLabel(beside.values), captions: byLabel(beside.captions), borderColor: AMBER, borderWidth: 1.5, borderDash: [4, 3], pointRadius: 0 });
  }
  return { type: 'line', captions, data: { labels, datasets } };
}

function waterfall({ labels, values, captions }, canvas) {
  let total = 0;
  const bars = values.map((value) => [total, (total += value)]);
  return {
    type: 'bar',
    captions: [...captions, `${exact.format(total)} ₽`],
    data: {
      labels: [...labels, canvas.dataset.total],
      datasets: [{ data: [...bars, [0, total]], minBarLength: 2, backgroundColor: [...values.map((value) => (value < 0 ? RED : GREEN)), BLUE] }],
    },
  };
}

document.querySelectorAll('canvas[data-chart]').forEach((canvas) => {
  const { type, data, captions } = { line, waterfall }[canvas.dataset.chart](JSON.parse(canvas.dataset.figures), canvas);
  new Chart(canvas, {
    type,
    data,
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'index', intersect: false },
      plugins: { legend: { display: false }, tooltip: { displayColors: false, callbacks: { label: (item) => (item.dataset.captions ?? captions)[item.dataIndex] } } },
      scales: {
        x: { grid: { display: false }, ticks: type === 'line' ? { maxTicksLimit: 5, maxRotation: 0 } : { autoSkip: false } },
        y: { ticks: { maxTicksLimit: 6, callback: (value) => (Math.abs(value) < 1e6 ? whole : compact).format(value) } },
      },
    },
  });
});
