// The shapes of a simulated sign's characters. A line is ten pixels high: two for a capital's accent, seven, and one
// for a descender. The sign's font file gives each character's width, and its shape is fitted into that.
const table = text => Object.fromEntries(text.split(/\s+/).map(entry => [entry[0], entry.slice(1)]));

// Each letter of a glyph is a row from the top, as five bits in base 32; an eighth row is a descender.
const GLYPHS = table(`Aehhvhhh Buhhuhhu Cehggghe Duhhhhhu Evgguggv Fvgguggg Gehgnhhf Hhhhvhhh Ie44444e
J72222ic Khikokih Lggggggv Mhrllhhh Nhhpljhh Oehhhhhe Puhhuggg Qehhhlid Ruhhukih Sfgge11u Tv444444 Uhhhhhhe Vhhhhha4
Whhhllrh Xhha4ahh Yhha4444 Zv1248gv a00e1fhf bgguhhhu c00egghe d11fhhhf e00ehvge f698s888 g00fhhf1e hgguhhhh i40c444e
j206222ic kggikoki lc44444e m00qllll n00uhhhh o00ehhhe p00uhhugg q00fhhf11 r00mpggg s00fge1u t88s8896 u00hhhjd
v00hhha4 w00hhlla x00ha4ah y00hhhf1e z00v248v 0ehjlphe 14c4444e 2eh1248v 3u11e11u 426aiv22 5vgu11he 668guhhe 7v124888
8ehhehhe 9ehhf12c .00000cc ,00000c48 :0cc0cc0 ;0cc0c48 -000v000 +044v440 /11248gg !4444404 ?eh12404 (2488842 )8422248
'448 "aaa =00v0v <248g842 >8421248 _0000000v *04lel4 #aavavaa %op248j3 &cik8lid [e88888e ]e22222e |4444444 @ehnlnge
$4fke5u4 °ciic ßciikihm \\gg84211 ^4ah \`84 {3448443 }o44244o ~008l2 æ00q5fkr Æfkkukkn ¢4ekkle4 £698s88v ¥hav4v44
₧okoinij ƒ344e444o ªeie0u ºcic0u ¿4048ghe ⌐000vgg ¬000v11 ½gikbh23 ¼gik9j71 ¡4044444 «05aka5 »0ka5ak α00diiid Γvhggggg
π00vaaa9 Σvg848gv σ00fiiic µ00iiiitg τ00v4443 Φ4ellle4 Θehhvhhe Ωehhhaar δ684ehhe ∞00alla φ00mlle44 ε00fgcgf ∩0ehhhhh
≡0v0v0v ±44v440v ≥842480e ≤248420e ⌠25444444 ⌡44444k8 ÷040v04 ≈09m09m ∙000cc ·0004 √7444kc4 ⁿsiii ²c24e ■00eee`);
const ACCENTS = {'\u0308': '0a', '\u0301': '24', '\u0300': '84', '\u0302': '4a', '\u0303': 'dm', '\u030a': 'ea'};
const CEDILLA = '\u0327';
const UNKNOWN = 'vhhhhhv';

// Box characters, by how many strokes lead up, right, down and left.
const BOXES = table(`│1010 ╖0021 ╕0012 ╣2022 ║2020 ╗0022 ╝2002 ╜2001 ╛1002 ┐0011 └1100 ┴1101 ┬0111 ├1110 ─0101 ┼1111
╞1210 ╟2120 ╚2200 ╔0220 ╩2202 ╦0222 ╠2220 ═0202 ╬2222 ╧1202 ╨2101 ╤0212 ╥0121 ╙2100 ╘1200 ╒0210 ╓0120 ╫2121 ╪1212
┘1001 ┌0110 ┤1011 ╡1012 ╢2021`);

// These join their neighbours, so they fill their whole width w.
const AREAS = {
  '█': () => true,
  '▄': (x, y) => y >= 5,
  '▀': (x, y) => y < 5,
  '▌': (x, y, w) => x < w / 2,
  '▐': (x, y, w) => x >= w / 2,
  '░': (x, y) => x % 2 === 0 && y % 2 === 0,
  '▒': (x, y) => (x + y) % 2 === 0,
  '▓': (x, y) => x % 2 === 0 || y % 2 === 0,
  '▮': (x, y) => y >= 2 && y <= 8,
  '◖': (x, y) => y <= 8 && y >= Math.max(2, 5 - x),
  '◗': (x, y, w) => AREAS['◖'](w - 1 - x, y),
  '‗': (x, y) => y === 8 || (y === 9 && x % 2 === 0),
};

function box([up, right, down, left], width) {
  const middle = Math.floor((width - 1) / 2);
  const stroke = (count, off) => count > 0 && Math.abs(off) === count - 1;
  const reachX = Math.max(up, down, 1) - 1;
  const reachY = Math.max(left, right, 1) - 1;
  return (x, y) => (y <= 5 + reachY && stroke(up, x - middle)) || (y >= 5 - reachY && stroke(down, x - middle))
    || (x <= middle + reachX && stroke(left, y - 5)) || (x >= middle - reachX && stroke(right, y - 5));
}

function rowsOf(character) {
  const [base, mark] = character in GLYPHS ? character : character.normalize('NFD');
  let rows = ('00' + (GLYPHS[base] ?? UNKNOWN)).padEnd(10, '0');
  if (mark === CEDILLA) {
    rows = rows.slice(0, 9) + '4';
  } else if (ACCENTS[mark]) {
    const small = base === base.toLowerCase();
    rows = (small ? '0' + ACCENTS[mark] + '0' : ACCENTS[mark]) + rows.slice(small ? 4 : 2);
  }
  return [...rows].map(row => parseInt(row, 32));
}

/** The columns of a glyph from its first lit one to its last, each with a bit for each row. */
function columnsOf(character) {
  const rows = rowsOf(character);
  const columns = [4, 3, 2, 1, 0].map(bit => rows.reduce((bits, row, y) => bits | (row >> bit & 1) << y, 0));
  return columns.slice(columns.findIndex(Boolean), columns.findLastIndex(Boolean) + 1);
}

/** Tells which pixels (x, y) a character lights when it has that width. A glyph leaves the last column as its gap. */
export function shapeOf(character, width) {
  if (character === ' ') return () => false;
  if (character in AREAS) return (x, y) => AREAS[character](x, y, width);
  if (character in BOXES) return box([...BOXES[character]].map(Number), width);
  const columns = columnsOf(character);
  const room = Math.max(1, width - 1);
  const fitted = new Array(width).fill(0);
  columns.forEach((bits, x) => {
    // A glyph that is too wide is squeezed, and one that is narrow is centred.
    const last = columns.length - 1;
    fitted[last < room ? x + ((room - last - 1) >> 1) : Math.round(x * (room - 1) / last)] |= bits;
  });
  return (x, y) => Boolean(fitted[x] >> y & 1);
}
