// Draws each element that has a data-chart. A series has the same colour and shape in every chart.
const colours = ['#444444', '#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#7a52c7', '#8c6d31'];
const shapes = ['circle', 'rect', 'triangle', 'diamond'];
const names = [];
const short = value => Number(value).toLocaleString('en', {notation: 'compact', maximumSignificantDigits: 4});

function axis({name, type}, gap, zoom) {
  const label = type === 'category' ? {} : {formatter: short, hideOverlap: true};
  return {name, type, nameLocation: 'middle', nameGap: gap, scale: zoom, axisLabel: label, minorSplitLine: {show: type === 'log'}};
}

function series(chart, name, points) {
  if (!names.includes(name)) {
    names.push(name);
  }
  const index = names.indexOf(name);
  return {
    name,
    type: chart.lines ? 'line' : 'scatter',
    color: colours[index % colours.length],
    symbol: shapes[index % shapes.length],
    symbolSize: chart.lines ? 8 : 12,
    data: points.map(([x, y]) => [chart.x.type === 'category' ? String(x) : x, y]),
  };
}

for (const element of document.querySelectorAll('[data-chart]')) {
  const chart = JSON.parse(element.dataset.chart);
  const view = echarts.init(element, null, {renderer: 'svg'});
  view.setOption({
    animation: false,
    grid: {left: 64, right: 20, top: 16, bottom: 104},
    legend: {bottom: 0, itemWidth: 18},
    // Rich text is not HTML, so no name can become markup.
    tooltip: {renderMode: 'richText', formatter: point => `${point.seriesName}\n${short(point.value[0])}, ${short(point.value[1])}`},
    xAxis: axis(chart.x, 26, true),
    yAxis: axis(chart.y, 48, chart.lines),
    series: Object.entries(chart.series).map(([name, points]) => series(chart, name, points)).filter(one => one.data.length > 0),
  });
  addEventListener('resize', () => view.resize());
}
