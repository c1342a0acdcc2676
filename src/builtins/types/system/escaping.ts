// Text made safe for addresses and for HTML, and back.
import { lazy } from "../../../runtime/lazy.ts";

/** Writes each character that `unsafe` matches as the `%XX` of its UTF-8 bytes. */
export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"));
}

/** Leaves alone the escapes that are not UTF-8, and those of characters that `kept` matches. */
export function percentDecode(text: string, kept?: RegExp): string {
  return text.replace(/%[0-7][\da-f]|(%[89a-f][\da-f])+/gi, (escapes) => {
    const decoded = Buffer.from(escapes.replaceAll("%", ""), "hex").toString();
    return decoded.includes("\ufffd") || kept?.test(decoded) ? escapes : decoded;
  });
}

export const escapeData = (text: string): string => percentEncode(text, /[^\w.~-]+/g);

/** As a form or a query holds a value. */
export const formEncode = (text: string): string => percentEncode(text, /[^\w.!*() -]+/g).replaceAll(" ", "+");

export const formDecode = (text: string): string => percentDecode(text.replaceAll("+", " "));

const markup: Readonly<Record<string, string>> = { "<": "lt", ">": "gt", "&": "amp", '"': "quot" };

export function htmlEncode(text: string): string {
  return text.replace(
    /[<>&"'\xa0-\xff\u{10000}-\u{10ffff}]/gu,
    (raw) => `&${markup[raw] ?? `#${raw.codePointAt(0)}`};`,
  );
}

/** HTML 4's names. A number gives the code of the name after it, and the following names count on from there. */
const ENTITIES = `34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not
  shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave
  Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute
  Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig
  ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave
  uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta
  Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi Omega
  945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi
  chi psi omega 8194 ensp emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo
  bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8364 euro 8482 trade 8592 larr
  uarr rarr darr harr 8656 lArr uArr rArr dArr hArr 8721 sum minus 8730 radic 8734 infin 8776 asymp 8800 ne equiv 8804 le ge
  9674 loz 9824 spades 9827 clubs 9829 hearts diams`;

const entityCodes = lazy(() => {
  const codes = new Map<string, number>();
  let next = 0;
  for (const word of ENTITIES.split(/\s+/)) {
    if (/^\d/.test(word)) next = Number(word);
    else codes.set(word, next++);
  }
  return codes;
});

export function htmlDecode(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (entity, number?: string, name: string = "") => {
    const code = number === undefined ? entityCodes().get(name) : Number(`0${number}`);
    return code === undefined || code > 0x10ffff ? entity : String.fromCodePoint(code);
  });
}
