package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Carries eight-bit payloads over a seven-bit line, as two hex digits a byte. An instance puts blocks together again. */
@Internal
public final class Nibbles {
    static final int LONGEST_BLOCK = 128;
    static final int LONGEST_TELEGRAM = 2 * Telegrams.MAX_PAYLOAD;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern DIGITS = Pattern.compile("\\p{XDigit}*+");

    private Bytes collected = Bytes.EMPTY;

    /** The characters of a payload. */
    public static Bytes encode(Bytes payload) {
        return Bytes.ascii(HEX.formatHex(payload.toArray()));
    }

    /** The payload, or null if the characters are not pairs of hex digits. */
    public static @Nullable Bytes decode(Bytes characters) {
        return characters.length() % 2 == 0 && areDigits(characters)
                ? Bytes.copyOf(HEX.parseHex(characters.toLatin1()))
                : null;
    }

    /** The blocks that carry a payload. */
    public static List<DinFrame.Block> blocks(Bytes payload) {
        Bytes all = encode(payload);
        List<DinFrame.Block> blocks = new ArrayList<>();
        for (int from = 0; from < all.length(); from += LONGEST_BLOCK) {
            int to = Math.min(all.length(), from + LONGEST_BLOCK);
            blocks.add(new DinFrame.Block(all.slice(from, to), to == all.length()));
        }
        return blocks;
    }

    /** Adds a block, unless it cannot be the next part of a telegram. */
    public boolean add(DinFrame.Block block) {
        Bytes all = collected.concat(block.characters());
        boolean fits = all.length() <= LONGEST_TELEGRAM && areDigits(all) && (!block.last() || all.length() % 2 == 0);
        if (fits) {
            collected = all;
        }
        return fits;
    }

    /** Whether no block of a telegram has come yet. */
    public boolean isEmpty() {
        return collected.isEmpty();
    }

    /** The payload whose last block has been added. The next block starts another. */
    public Bytes take() {
        Bytes payload = Objects.requireNonNull(decode(collected));
        clear();
        return payload;
    }

    public void clear() {
        collected = Bytes.EMPTY;
    }

    private static boolean areDigits(Bytes characters) {
        return DIGITS.matcher(characters.toLatin1()).matches();
    }
}
