/** The plain JavaScript twin of ../mbrot.scm, for run.js. */
const limit = 100;

function escapeTime(real, imaginary) {
  for (let x = real, y = imaginary, count = 0; ; count++) {
    const xx = x * x;
    const yy = y * y;
    if (count === limit || xx + yy > 4) return count;
    y = 2 * x * y + imaginary;
    x = xx - yy + real;
  }
}

export default function main(size) {
  const grid = new Array(size * size).fill(0);
  const step = 2.5 / size;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      grid[row * size + column] = escapeTime(step * column - 2, step * row - 1.25);
    }
  }
  let picture = '';
  for (let line = 1; line < 16; line++) {
    for (let place = 0; place < 40; place++) {
      const count = grid[Math.trunc((line * size) / 16) * size + Math.trunc((place * size) / 40)];
      picture += count === limit ? '#' : count > 5 ? '+' : '.';
    }
    picture += '\n';
  }
  return picture + grid.reduce((total, count) => total + count);
}
