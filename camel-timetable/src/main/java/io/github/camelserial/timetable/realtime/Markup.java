package io.github.camelserial.timetable.realtime;

import java.util.Map;
import java.util.regex.Pattern;

/** Alerts must be plain text, but some come out of a web editor. Anything that is no common tag or entity stays. */
final class Markup {

    private static final Pattern BLOCK = Pattern.compile("(?i)</?(p|br|div|ul|ol|li|h\\d)(\\s[^<>]{0,300})?/?>");
    private static final Pattern INLINE =
            Pattern.compile("(?i)</?(a|b|i|u|em|strong|span)(\\s[^<>]{0,300}=[^<>]{0,300})?>");
    private static final Pattern ENTITY = Pattern.compile("&(amp|lt|gt|quot|apos|#39|nbsp);");
    private static final Map<String, String> CHARACTERS =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "#39", "'", "nbsp", " ");

    private Markup() {}

    static String strip(String text) {
        String bare = INLINE.matcher(BLOCK.matcher(text).replaceAll(" ")).replaceAll("");
        return ENTITY.matcher(bare)
                .replaceAll(entity -> CHARACTERS.getOrDefault(entity.group(1), ""))
                .replaceAll(" {2,}", " ")
                .strip();
    }
}
