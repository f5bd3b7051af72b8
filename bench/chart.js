const COLOURS = ["#9ecae1", "#4292c6", "#08519c"];
const [WIDTH, LEFT, TOP, BAR, GAP, LONGEST] = [640, 110, 44, 16, 14, 450];

/** An SVG with a group of bars for each row. A cell is a number with its unit, such as "2.7 kB". */
function barChart(title, series, rows) {
  const most = Math.max(...rows.flatMap(([, ...cells]) => cells.map(Number.parseFloat)));
  const groupHeight = series.length * BAR + GAP;
  const text = (x, y, content, anchor = "start") => `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;
  const box = (x, y, width, index) =>
    `<rect x="${x}" y="${y}" width="${width}" height="${BAR - 2}" fill="${COLOURS[index]}"/>`;
  const legend = series.flatMap((name, index) => [
    box(LEFT + index * 100, 14, BAR, index),
    text(LEFT + index * 100 + 22, 26, name),
  ]);
  const groups = rows.flatMap(([name, ...cells], row) => {
    const top = TOP + row * groupHeight;
    const bars = cells.flatMap((cell, index) => {
      const [y, width] = [top + index * BAR, Math.round((Number.parseFloat(cell) / most) * LONGEST)];
      return [box(LEFT, y, width, index), text(LEFT + width + 6, y + 12, cell)];
    });
    return [text(LEFT - 10, top + groupHeight / 2 - 4, name, "end"), ...bars];
  });
  const height = TOP + rows.length * groupHeight;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" role="img">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...legend,
    ...groups,
    "</svg>\n",
  ].join("\n");
}

module.exports = { barChart };
