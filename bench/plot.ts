/** A log-log plot of time against size, as SVG. */
export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly points: readonly (readonly [size: number, seconds: number])[];
}

const FRAME = { left: 60, right: 440, top: 40, bottom: 280 };

function scale(values: readonly number[], from: number, to: number): (value: number) => string {
  const [low, high] = [Math.log(Math.min(...values)), Math.log(Math.max(...values))];
  return (value) => (from + ((Math.log(value) - low) / (high - low)) * (to - from)).toFixed(1);
}

export function plot(title: string, series: readonly Series[]): string {
  const points = series.flatMap((each) => each.points);
  const sizes = [...new Set(points.map(([size]) => size))];
  const powers = points.map(([, seconds]) => Math.log10(seconds));
  const [lowest, highest] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const decades = Array.from({ length: highest - lowest + 1 }, (_, at) => 10 ** (lowest + at));
  const [x, y] = [scale(sizes, FRAME.left, FRAME.right), scale(decades, FRAME.bottom, FRAME.top)];
  const text = (atX: number | string, atY: number | string, anchor: string, words: string, fill = "#444"): string =>
    `<text x="${atX}" y="${atY}" dy="4" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 580 320" width="580" font-family="sans-serif" font-size="13">',
    `<title>${title}</title><rect width="580" height="320" fill="white"/>`,
    text(FRAME.left, 16, "start", title),
    ...decades.map((seconds) => `<path d="M${FRAME.left} ${y(seconds)}H${FRAME.right}" stroke="#ddd"/>`),
    ...decades.map((seconds) => text(FRAME.left - 8, y(seconds), "end", `${seconds} s`)),
    ...sizes.map((size) => text(x(size), FRAME.bottom + 18, "middle", String(size))),
    ...series.flatMap(({ name, colour, points: own }) => [
      `<polyline points="${own.map(([size, seconds]) => `${x(size)},${y(seconds)}`).join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...own.map(([size, seconds]) => `<circle cx="${x(size)}" cy="${y(seconds)}" r="3" fill="${colour}"/>`),
      text(FRAME.right + 10, y(own[own.length - 1][1]), "start", name, colour),
    ]),
    "</svg>\n",
  ].join("\n");
}
