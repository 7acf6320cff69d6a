package io.github.camelserial.server.bridge;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS to a broker over MQTT, stated in the words of an Artemis URL. */
final class Tls {

    static final List<String> OPTIONS =
            List.of("trustStorePath", "trustStorePassword", "keyStorePath", "keyStorePassword", "verifyHost");

    private Tls() {}

    /** Without a trust store, Java's own counts. */
    static SSLContext context(Map<String, ?> options) {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store(options, "keyStore"), password(options, "keyStore"));
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store(options, "trustStore"));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("the stores of --broker cannot be used: " + e.getMessage(), e);
        }
    }

    /** The failure of a handshake among an error's causes, or null. */
    static @Nullable Throwable refusal(@Nullable Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException) {
                return cause;
            }
        }
        return null;
    }

    private static @Nullable KeyStore store(Map<String, ?> options, String name) {
        Object stated = options.get(name + "Path");
        if (stated == null) {
            return null;
        }
        Path file = Path.of(stated.toString());
        try {
            byte[] content = Files.readAllBytes(file);
            if (!new String(content, StandardCharsets.ISO_8859_1).contains("-----BEGIN ")) {
                return KeyStore.getInstance(file.toFile(), password(options, name));
            } else if (name.equals("keyStore")) {
                throw new IOException("it must be PKCS #12 or JKS, not PEM");
            }
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate each :
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(content))) {
                authorities.setCertificateEntry("authority" + authorities.size(), each);
            }
            return authorities;
        } catch (IOException | GeneralSecurityException e) {
            String reason = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
            throw new IllegalArgumentException(name + "Path " + file + " cannot be read: " + reason, e);
        }
    }

    private static char @Nullable [] password(Map<String, ?> options, String name) {
        Object stated = options.get(name + "Password");
        return stated == null ? null : stated.toString().toCharArray();
    }
}
