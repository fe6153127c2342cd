/** The plain JavaScript twin of ../tak.scm, for run.js. */
export default function tak(x, y, z) {
  return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}
