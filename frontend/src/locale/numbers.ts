import { language } from "./language";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** What ISO 4217 calls prices that name none. */
export const NO_CURRENCY = "XXX";

const formats = new Map<string, Intl.NumberFormat>();

/** Making a format costs far more than using one. Without a `locale`, it is the reader's. */
function format(amount: string | number, options: Intl.NumberFormatOptions, locale?: string): string {
  const key = JSON.stringify([options, locale]);
  const made = formats.get(key) ?? new Intl.NumberFormat(locale, options);
  formats.set(key, made);
  return made.format(amount as number); // A string is formatted exactly, however many digits it has.
}

export const number = (amount: string | number) => format(amount, { maximumFractionDigits: 20 });

export const percentage = (amount: string) =>
  format(amount, { style: "unit", unit: "percent", maximumFractionDigits: 20 });

export const quantity = (amount: string, unit?: string) => number(amount) + (unit ? `\u00a0${unit}` : "");

const decimalsOf = (amount: string) => amount.split(".")[1]?.length ?? 0;

/** With as many decimals as it is written with, which a computed value's author may have set. */
export function figure(amount: string, unit?: string): string {
  const digits = decimalsOf(amount);
  return (
    format(amount, { minimumFractionDigits: digits, maximumFractionDigits: digits }) +
    (unit ? `\u00a0${unit}` : "")
  );
}

export const minus = (left: string, right: string) =>
  (+left - +right).toFixed(Math.min(20, Math.max(decimalsOf(left), decimalsOf(right))));

/** With the decimals that the server gave it. Those that a browser would choose round forints and rupiahs. */
export function money(amount: string, currency: string, wishes?: Intl.NumberFormatOptions): string {
  const digits = Math.min(20, decimalsOf(amount));
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, ...wishes };
  if (currency === NO_CURRENCY) return format(amount, options);
  return /^[a-z]{3}$/i.test(currency)
    ? format(amount, { style: "currency", currency, ...options })
    : `${format(amount, options)}\u00a0${currency}`;
}

export const moneyDifference = (amount: string, currency: string) =>
  money(amount, currency, { signDisplay: "exceptZero", trailingZeroDisplay: "stripIfInteger" }).replace(
    "-",
    "−",
  );

/** 1,824, then 3.3 billion, then 5.3 × 10²¹⁰. A count can be far beyond what a float holds. */
export function readableCount(digits: string): string {
  if (digits.length <= 6) return number(digits);
  if (digits.length <= 12) {
    const [locale] = /^[a-z]{2,3}\b/.exec(language.value) ?? [];
    return format(digits, { notation: "compact", compactDisplay: "long" }, locale);
  }
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
  return `${format(Number(digits.slice(0, 2)) / 10, { minimumFractionDigits: 1 })}\u00a0×\u00a010${exponent}`;
}
