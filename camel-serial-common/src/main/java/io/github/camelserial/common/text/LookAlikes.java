package io.github.camelserial.common.text;

import java.text.Normalizer;
import java.util.Map;

/** Characters that keyboards and word processors give in place of others which look the same. */
final class LookAlikes {

    /** Pairs that Unicode's compatibility forms lack, or get wrong for a sign. Some hold both ways. */
    private static final Map<Integer, String> OWN = Map.of(
            0x00BA, "°", // The masculine ordinal, which Spanish and Portuguese keyboards have.
            0x02DA, "°", // The ring above.
            0x03BC, "\u00b5", // Greek mu, and the micro sign.
            0x2010, "-",
            0x2011, "-",
            0x2211, "Σ",
            0x2212, "-");

    private LookAlikes() {}

    /** What the character stands for, or else itself. A raised digit is no plain one, since 10³ is not 103. */
    static String of(int character) {
        String same = Character.toString(character);
        int type = Character.getType(character);
        return type == Character.OTHER_NUMBER || type == Character.MODIFIER_LETTER
                ? same
                : OWN.getOrDefault(character, Normalizer.normalize(same, Normalizer.Form.NFKC));
    }
}
