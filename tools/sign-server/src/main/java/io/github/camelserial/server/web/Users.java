package io.github.camelserial.server.web;

import at.favre.lib.crypto.bcrypt.BCrypt;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategies;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users of an htpasswd file. It is read again when it changes, so that one who is taken out is out at once. */
final class Users {
    private static final Logger LOG = LoggerFactory.getLogger(Users.class);
    private static final Pattern LINE = Pattern.compile("([^:]+):(\\$2[aby]\\$(?:0[4-9]|1\\d)\\$[./A-Za-z0-9]{53})");

    /** As htpasswd does, it looks only at the first 72 bytes of a password. */
    private static final BCrypt.Verifyer BCRYPT =
            BCrypt.verifyer(null, LongPasswordStrategies.truncate(BCrypt.Version.VERSION_2A));

    private final Path file;
    private final Set<String> operators;
    private final byte[] salt = UUID.randomUUID().toString().getBytes(StandardCharsets.US_ASCII);

    /** For each hash, a quick digest of the password that it has accepted. A program sends its password with each request. */
    private final Map<String, byte[]> accepted = new ConcurrentHashMap<>();

    private Map<String, String> hashes;
    private String stamp;

    Users(Path file, List<String> operators) {
        this.file = file;
        this.operators =
                operators.stream().map(name -> Texts.clean(name).strip()).collect(Collectors.toSet());
        stamp = stamp();
        hashes = read(mistake -> {
            throw new IllegalArgumentException(mistake);
        });
        if (hashes.isEmpty()) {
            throw new IllegalArgumentException("--users " + file + " has no users; add one with htpasswd -B");
        }
        for (String operator : this.operators) {
            if (!hashes.containsKey(operator)) {
                throw new IllegalArgumentException(
                        "--operators names " + Names.quote(operator) + ", who is not in " + file);
            }
        }
    }

    boolean isOperator(String name) {
        return operators.contains(name);
    }

    /** Empty for a name that the file does not have now. */
    Optional<String> hashOf(String name) {
        return Optional.ofNullable(present().get(name));
    }

    /** An unknown name takes as long as a wrong password. */
    boolean accepts(String name, String password) {
        Optional<String> own = hashOf(name);
        Optional<String> hash = own.or(() -> present().values().stream().findFirst());
        byte[] typed = password.getBytes(StandardCharsets.UTF_8);
        byte[] digest = digest(typed);
        boolean right = own.filter(known -> MessageDigest.isEqual(digest, accepted.get(known)))
                        .isPresent()
                || (hash.isPresent()
                        && BCRYPT.verify(typed, hash.get().getBytes(StandardCharsets.US_ASCII)).verified
                        && own.isPresent());
        if (right) {
            accepted.put(own.orElseThrow(), digest);
        }
        return right;
    }

    private synchronized Map<String, String> present() {
        String now = stamp();
        if (!now.equals(stamp)) {
            stamp = now;
            try {
                hashes = read(mistake -> LOG.warn("{}. Until then that user cannot log in", mistake));
                accepted.clear();
            } catch (IllegalArgumentException e) {
                LOG.warn("The users stay as they were: {}", e.getMessage());
            }
        }
        return hashes;
    }

    private String stamp() {
        return file.toFile().lastModified() + " " + file.toFile().length();
    }

    private Map<String, String> read(Consumer<String> mistakes) {
        List<String> lines;
        try {
            lines = Texts.clean(Texts.decode(Files.readAllBytes(file), StandardCharsets.UTF_8))
                    .lines()
                    .map(String::strip)
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("--users " + file + " cannot be read: "
                    + (e instanceof NoSuchFileException ? "there is no such file" : e.getMessage()));
        }
        Map<String, String> read = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LINE.matcher(lines.get(i));
            if (line.matches()) {
                read.putIfAbsent(line.group(1), line.group(2));
            } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
                mistakes.accept("--users " + file + ": line " + (i + 1)
                        + " is not a name, a colon and a bcrypt hash; write it with htpasswd -B");
            }
        }
        return read;
    }

    private byte[] digest(byte[] password) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(salt, "HmacSHA256"));
            return mac.doFinal(password);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
