// One diagram as the student has drawn it. It knows nothing of the page, and marks nothing.

const CHORDS = 24;

const snapped = (number, step) => Number((Math.round(number / step) * step).toPrecision(10));

// The greatest of 1, 2, 5, 10 ... that is no more than the number.
function roundStep(number) {
  const power = 10 ** Math.floor(Math.log10(number));
  return [5, 2, 1].find((step) => step * power <= number * 1.001) * power;
}

export class Diagram {
  constructor(kind, setup, segments) {
    Object.assign(this, setup, setup.diagrams[kind], { kind, selected: 0 });
    const blank = () => ({ start: null, end: null, shape: "straight", peaks: [] });
    this.segments = this.stations.slice(1).map((_, index) => ({ ...blank(), ...segments?.[index] }));
    this.length = this.stations.at(-1);
  }

  get isBlank() {
    return this.segments.every(({ start, end, shape }) => start === null && end === null && shape === "straight");
  }

  // The axes grow to hold whatever is typed.
  get reach() {
    const values = this.segments.flatMap(({ start, end, peaks }) => [start, end, ...peaks.map(({ value }) => value)]);
    let reach = this.range;
    while (values.some((value) => Math.abs(value) > reach)) reach = roundStep(reach * 2.5);
    return reach;
  }

  // A drag moves in round steps. The buttons move in steps finer than the marking's tolerance.
  dragged = (value) => snapped(value, roundStep(this.reach / 40));
  placed = (position) => snapped(position, roundStep(this.length / 100));

  nudged(field, number, direction) {
    const step = roundStep((field === "position" ? this.length : this.range) / 200);
    return snapped((number ?? 0) + direction * step, step);
  }

  name(index) {
    return `${this.letters[index]} to ${this.letters[index + 1]}`;
  }

  addPeak(index) {
    const { start, end, shape, peaks } = this.segments[index];
    const [left, right] = this.stations.slice(index);
    const isLow = shape.split("-").at(peaks.length ? -1 : 0) === "valley";
    const value = isLow ? Math.min(start, end) - this.range / 5 : Math.max(start, end) + this.range / 5;
    const position = ((peaks[0]?.position ?? left) + right) / 2;
    peaks.push({ position: this.placed(position), value: this.dragged(value) });
    if (shape === "straight") this.segments[index].shape = "hill";
  }

  // Points along a segment, as [position, value]; none until it has both ends.
  points(index) {
    const { start, end, shape, peaks } = this.segments[index];
    if (start === null || end === null) return [];
    const [left, right] = this.stations.slice(index);
    const turns = peaks
      .filter(({ position, value }) => value !== null && position > left && position < right)
      .map(({ position, value }) => [position, value])
      .sort(([one], [other]) => one - other);
    const knots = [[left, start], ...turns, [right, end]];
    // The most that it can bend without turning, or else enough to be seen.
    const bulge = Math.abs(end - start) > this.reach / 12 ? Math.abs(end - start) : this.reach / 4;
    const sense = { straight: 0, hill: 1, valley: -1 }[shape.split("-")[0]];
    return knots.slice(1).flatMap(([x1, y1], knot) => {
      const [x0, y0] = knots[knot];
      return Array.from({ length: CHORDS + 1 }, (_, chord) => {
        const t = chord / CHORDS;
        let [share, bend] = [t, 0];
        if (!turns.length) bend = sense * bulge * t * (1 - t) * (shape.includes("-") ? 1 - 2 * t : 1);
        else if (sense) share = knot === 0 ? t * (2 - t) : knot === turns.length ? t * t : t * t * (3 - 2 * t);
        return [x0 + (x1 - x0) * t, y0 + (y1 - y0) * share + bend];
      });
    });
  }
}
