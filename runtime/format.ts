/** The directives of `format`, by SRFI 48. */
import { fault, wrongType } from './errors.js';
import { listLength } from './lists.js';
import { doubleOf } from './numbers/exactness.js';
import { formatNumber } from './numbers/format.js';
import { checkNumber } from './numbers/tower.js';
import { checkChar } from './text/chars.js';
import { SchemeString, stringOf, textOfCode } from './text/string.js';
import { Complex, Flonum, listToArray, Pair, type Real, type Value } from './values.js';
import { datumToString } from './write.js';

const formatHelp = `(format [port] format-string object ...), where the port may be #t or #f
Text is Unicode, and a directive's letter may be in either case.
~a     the object, as by display
~s     the object, as by write
~w     the object, as by write-shared
~y     the object, pretty-printed
~c     a character
~d     a number in decimal
~x     a number in hexadecimal
~o     a number in octal
~b     a number in binary
~w,dF  a string or number, at least w wide, with d digits after the point
~?     another format string, and the list of its objects
~k     the same as ~?
~%     a newline
~&     a newline, unless one came last
~t     a tab
~_     a space
~~     a tilde
~h     this text
`;

/** Only a list that contains itself goes past this. */
const deepestIndirection = 1_000_000;

/** A format string that is being read, and the objects that it has not used yet. */
class FormatTemplate {
  private readonly text: string;
  private position = 0;

  constructor(
    readonly string: Value,
    private objects: Value,
  ) {
    if (!(string instanceof SchemeString)) throw wrongType('format', 'a format string', string);
    listLength('format', objects);
    this.text = string.toString();
  }

  /** The text up to the next directive. */
  takeText(): string {
    const { text, position } = this;
    const tilde = text.indexOf('~', position);
    return text.slice(position, (this.position = tilde < 0 ? text.length : tilde));
  }

  /** What follows the tilde, in lower case, or undefined at the end. */
  takeDirective(): string | undefined {
    const { text } = this;
    if (this.position === text.length) return undefined;
    const start = ++this.position;
    while (this.position < text.length && '0123456789,'.includes(text[this.position])) {
      this.position++;
    }
    return text.slice(start, ++this.position).toLowerCase();
  }

  takeObject(): Value {
    const { objects } = this;
    if (!(objects instanceof Pair)) throw fault('format: too few arguments for', this.string);
    this.objects = objects.cdr;
    return objects.car;
  }
}

export function formatObjects(string: Value, objects: Value): SchemeString {
  const templates = [new FormatTemplate(string, objects)];
  let result = '';
  let lastPiece = '';
  const add = (piece: string): void => {
    result += piece;
    lastPiece = piece || lastPiece;
  };
  while (templates.length > 0) {
    const template = templates[templates.length - 1];
    add(template.takeText());
    const directive = template.takeDirective();
    if (directive === undefined) templates.pop();
    else if (directive === '&') add(lastPiece.endsWith('\n') ? '' : '\n');
    else if (directive !== '?' && directive !== 'k') add(directiveText(directive, template));
    else if (templates.length > deepestIndirection) throw fault('format: ~? never ends in', string);
    else templates.push(new FormatTemplate(template.takeObject(), template.takeObject()));
  }
  return stringOf(result);
}

function directiveText(directive: string, template: FormatTemplate): string {
  const inRadix = (radix: number): string =>
    formatNumber(checkNumber('format', template.takeObject()), radix);
  switch (directive) {
    case 'a':
      return datumToString(template.takeObject(), 'display');
    case 's':
      return datumToString(template.takeObject(), 'write');
    case 'w':
      return datumToString(template.takeObject(), 'write-shared');
    case 'y':
      return `${prettyText(template.takeObject(), 0)}\n`;
    case 'c':
      return textOfCode(checkChar('format', template.takeObject()).code);
    case 'd':
      return inRadix(10);
    case 'x':
      return inRadix(16);
    case 'o':
      return inRadix(8);
    case 'b':
      return inRadix(2);
    case '%':
      return '\n';
    case 't':
      return '\t';
    case '_':
      return ' ';
    case '~':
      return '~';
    case 'h':
      return formatHelp;
  }
  const [isFixed, width, digits] = /^(\d{0,6})(?:,(\d{0,6}))?f$/.exec(directive) ?? [];
  if (!isFixed) throw fault('format: expected a directive after ~ in', template.string);
  const text = fixedText(template.takeObject(), digits ? Number(digits) : undefined);
  return ' '.repeat(Math.max(0, Number(width) - stringOf(text).length)) + text;
}

function fixedText(object: Value, digits: number | undefined): string {
  if (object instanceof SchemeString) return object.toString();
  const number = checkNumber('format', object);
  if (digits === undefined) return formatNumber(number, 10).replaceAll('e+', 'e');
  if (!(number instanceof Complex)) return roundedText(number, digits);
  const imaginary = roundedText(number.imaginary, digits).replace(/^(?![+-])/, '+');
  return `${roundedText(number.real, digits)}${imaginary}i`;
}

/** Rounds the decimal digits that `write` would give, to even, and keeps any exponent. */
function roundedText(number: Real, digits: number): string {
  const text = formatNumber(new Flonum(doubleOf(number)), 10).replace('e+', 'e');
  const [isFinite, sign, whole, fraction, exponent] = /^(-?)(\d+)\.(\d+)(.*)/.exec(text) ?? [];
  if (!isFinite) return text;
  let units = BigInt(whole + fraction.slice(0, digits).padEnd(digits, '0'));
  const dropped = fraction.slice(digits);
  if (dropped > '5' || (dropped === '5' && units % 2n === 1n)) units++;
  const figures = units.toString().padStart(digits + 1, '0');
  const point = figures.length - digits;
  return `${sign}${figures.slice(0, point)}.${figures.slice(point)}${exponent}`;
}

const prettyWidth = 79;
const deepestPrettyColumn = 40;

/** A list that is too long for its line has each item on a line of its own. */
function prettyText(object: Value, column: number): string {
  const text = datumToString(object, 'write');
  const fits = column + text.length <= prettyWidth || column === deepestPrettyColumn;
  if (fits || !(object instanceof Pair) || text.includes('#0=')) return text;
  let tail: Value = object;
  while (tail instanceof Pair) tail = tail.cdr;
  if (tail !== null) return text;
  const items = listToArray(object).map((item) => prettyText(item, column + 1));
  return `(${items.join(`\n${' '.repeat(column + 1)}`)})`;
}
