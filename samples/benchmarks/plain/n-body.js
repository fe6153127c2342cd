/** The plain JavaScript twin of ../n-body.scm, for run.js. */
const body = (mass, x, vy, vz) => ({ mass, x, y: 0, z: 0, vx: 0, vy, vz });
const lengthSquared = (dx, dy, dz) => dx * dx + dy * dy + dz * dz;

function planet(mass, radius, tilt) {
  const speed = Math.sqrt(1 / Math.abs(radius));
  return body(mass, radius, radius < 0 ? -speed : speed, tilt * speed);
}

function forEachPair(visit, bodies) {
  for (let i = 0; i < bodies.length; i++) {
    for (let j = i + 1; j < bodies.length; j++) visit(bodies[i], bodies[j]);
  }
}

function accelerate(body, dx, dy, dz, scale) {
  body.vx += dx * scale;
  body.vy += dy * scale;
  body.vz += dz * scale;
}

function advance(bodies, interval) {
  forEachPair((a, b) => {
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const dz = b.z - a.z;
    const squared = lengthSquared(dx, dy, dz);
    const pull = interval / (squared * Math.sqrt(squared));
    accelerate(a, dx, dy, dz, pull * b.mass);
    accelerate(b, dx, dy, dz, -(pull * a.mass));
  }, bodies);
  for (const body of bodies) {
    body.x += interval * body.vx;
    body.y += interval * body.vy;
    body.z += interval * body.vz;
  }
}

function describe(bodies) {
  let energy = 0;
  for (const { mass, vx, vy, vz } of bodies) energy += 0.5 * mass * lengthSquared(vx, vy, vz);
  forEachPair((a, b) => {
    energy -= (a.mass * b.mass) / Math.sqrt(lengthSquared(a.x - b.x, a.y - b.y, a.z - b.z));
  }, bodies);
  const places = bodies
    .slice(1)
    .map(({ x, y }) => `(${Math.round(x * 1e3)} ${Math.round(y * 1e3)})`);
  return `(${Math.round(energy * 1e9)} ${places.join(' ')})`;
}

export default function main(steps) {
  const bodies = [
    body(1, 0, 0, 0),
    planet(0.001, 5, 0.02),
    planet(0.0003, -9.5, 0.04),
    planet(0.00004, 19, -0.01),
    planet(0.00005, -30, 0.03),
  ];
  const before = describe(bodies);
  for (let step = 0; step < steps; step++) advance(bodies, 0.05);
  return `${before}\n${describe(bodies)}`;
}
