package io.github.camelserial.timetable.fetch;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.FeedException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * A file or a URL. Since the URL and the headers may hold a key, no message has more of them than the {@link #label}.
 *
 * @param headers sent to the URL's own server and to no other
 * @param tls the trust and the keys for it; null for those of all feeds
 */
@Internal
public record Location(
        String address,
        Map<String, String> headers,
        @Nullable SSLContext tls) {
    private static final int SHORTEST_KEY = 5;
    private static final Pattern HOST = Pattern.compile("(?is)https?://(?:[^/?#]*@)?([^/?#]*).*");
    private static final Pattern UNSAFE = Pattern.compile("[^!#-;=?-\\[\\]_a-z~]");

    public Location {
        headers = Map.copyOf(headers);
        headers.forEach((name, value) -> {
            if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || !value.matches("[\\t\\x20-\\x7e\\xa0-\\xff]*")) {
                throw new IllegalArgumentException(
                        "a request header needs a name without spaces, and a value of one line in Latin-1");
            }
        });
    }

    /** The {@code query} is added to a URL's own. A file has no use for it, nor for headers. */
    public static Location of(String address, String query, Map<String, String> headers) {
        if (!isUrl(address)) {
            String file = address.startsWith("file:") ? address.replaceFirst("file:(//(?=/))?", "") : address;
            return new Location(Path.of(file).normalize().toString().replaceFirst("^$", "."), Map.of(), null);
        }
        return new Location(
                query.isEmpty() ? address : address + (address.contains("?") ? "&" : "?") + query, headers, null);
    }

    public Location withTls(@Nullable SSLContext own) {
        return isUrl() ? new Location(address, headers, own) : this;
    }

    public boolean isUrl() {
        return isUrl(address);
    }

    public static boolean isUrl(String address) {
        return HOST.matcher(address).matches();
    }

    public Path path() {
        return Path.of(address);
    }

    /** The URL, with what may not stand in one escaped. */
    URI uri() throws FeedException {
        try {
            return new URI(UNSAFE.matcher(address)
                    .replaceAll(unsafe -> URLEncoder.encode(unsafe.group(), StandardCharsets.UTF_8)
                            .replace("+", "%20")));
        } catch (URISyntaxException e) {
            throw new FeedException("has no valid URL (" + e.getReason() + " at character " + (e.getIndex() + 1) + ")");
        }
    }

    /** The text without anything that may be a key, for a server that quotes the request in its error. */
    public String mask(String text) {
        Stream<String> inUrl = Pattern.compile("(?<==)[^&#]+|(?<=:)[^/@:]+(?=@)")
                .matcher(isUrl() ? address : "")
                .results()
                .map(MatchResult::group);
        String masked = text;
        for (String secret : Stream.concat(
                        inUrl, headers.values().stream().flatMap(value -> Stream.of(value.split(" "))))
                .filter(value -> value.length() >= SHORTEST_KEY)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            masked = masked.replace(secret, "***");
        }
        return masked;
    }

    /** The scheme of a URL. */
    public String protocol() {
        return address.substring(0, address.indexOf(':')).toLowerCase(Locale.ROOT);
    }

    /** The name of the file or the server. */
    public String label() {
        Matcher url = HOST.matcher(address);
        return url.matches()
                ? url.group(1)
                : String.valueOf(path().toAbsolutePath().normalize().getFileName());
    }

    @Override
    public String toString() {
        return label();
    }
}
