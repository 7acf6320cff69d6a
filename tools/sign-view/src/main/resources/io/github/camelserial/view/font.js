// A 5 by 7 font. Each letter of a glyph is a row from the top, as five bits in base 32; an eighth row is a descender.
const GLYPHS = Object.fromEntries(`Aehhvhhh Buhhuhhu Cehggghe Duhhhhhu Evgguggv Fvgguggg Gehgnhhf Hhhhvhhh Ie44444e
J72222ic Khikokih Lggggggv Mhrllhhh Nhhpljhh Oehhhhhe Puhhuggg Qehhhlid Ruhhukih Sfgge11u Tv444444 Uhhhhhhe Vhhhhha4
Whhhllrh Xhha4ahh Yhha4444 Zv1248gv a00e1fhf bgguhhhu c00egghe d11fhhhf e00ehvge f698s888 g00fhhf1e hgguhhhh i40c444e
j206222ic kggikoki lc44444e m00qllll n00uhhhh o00ehhhe p00uhhugg q00fhhf11 r00mpggg s00fge1u t88s8896 u00hhhjd v00hhha4
w00hhlla x00ha4ah y00hhhf1e z00v248v 0ehjlphe 14c4444e 2eh1248v 3u11e11u 426aiv22 5vgu11he 668guhhe 7v124888 8ehhehhe
9ehhf12c .00000cc ,00000c48 :0cc0cc0 ;0cc0c48 -000v000 +044v440 /11248gg !4444404 ?eh12404 (2488842 )8422248 '448
"aaa =00v0v <248g842 >8421248 _0000000v *04lel4 #aavavaa %op248j3 &cik8lid [e88888e ]e22222e |4444444 @ehnlnge $4fke5u4
°ciic ßciikihm █vvvvvvvv ▒lalalala`.split(/\s+/).map(entry => [entry[0], entry.slice(1)]));
const ACCENTS = {'\u0308': '0a', '\u0301': '24', '\u0300': '84', '\u0302': '4a', '\u0303': 'dm', '\u030a': 'ea'};
const UNKNOWN = 'vhhhhhv';

/** A character's ten rows of bits: two for a capital's accent, seven, and one for a descender. */
export function rowsOf(character) {
  const [base, mark] = character.normalize('NFD');
  let rows = '00' + (base === ' ' ? '' : GLYPHS[base] ?? UNKNOWN);
  if (ACCENTS[mark]) {
    const small = base === base.toLowerCase();
    rows = (small ? '0' + ACCENTS[mark] + '0' : ACCENTS[mark]) + rows.slice(small ? 4 : 2);
  }
  return [...rows.padEnd(10, '0')].map(row => parseInt(row, 32));
}
