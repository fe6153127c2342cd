/** The plain JavaScript twin of ../nqueens.scm, for run.js. */
const cons = (first, rest) => ({ first, rest });
const append = (front, back) => (front ? cons(front.first, append(front.rest, back)) : back);
const columns = (n) => (n === 0 ? null : cons(n, columns(n - 1)));

function isSafe(column, placed) {
  for (let distance = 1; placed; placed = placed.rest, distance++) {
    if (placed.first === column + distance || placed.first === column - distance) return false;
  }
  return true;
}

function countSolutions(free, placed) {
  if (!free) return 1;
  let count = 0;
  for (let tried = null; free; tried = cons(free.first, tried), free = free.rest) {
    if (!isSafe(free.first, placed)) continue;
    count += countSolutions(append(tried, free.rest), cons(free.first, placed));
  }
  return count;
}

export default (n) => countSolutions(columns(n), null);
