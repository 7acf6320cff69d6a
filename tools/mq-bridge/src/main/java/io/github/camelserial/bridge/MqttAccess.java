package io.github.camelserial.bridge;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Configuration;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a broker over MQTT.
 *
 * @param servers in Paho's form, such as {@code ssl://host:8883}
 * @param tls null for plain TCP
 */
record MqttAccess(List<String> servers, @Nullable SSLContext tls, boolean verifyHost, Login login) {

    private static final int KEEP_ALIVE_SECONDS = 15;

    /** Reads {@code mqtt://host:port} or {@code mqtts://host:port?trustStorePath=...}. */
    static MqttAccess ofUrl(String url, Login login) {
        String[] parts = url.split("\\?", 2);
        Matcher server = Pattern.compile("mqtt(s?)://(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?/?")
                .matcher(parts[0]);
        if (!server.matches()) {
            throw new IllegalArgumentException(
                    "--broker must read mqtt://HOST:PORT or mqtts://HOST:PORT; the login goes into --user");
        }
        boolean secure = !server.group(1).isEmpty();
        Map<String, String> options = new HashMap<>();
        for (String option : parts.length == 1 ? new String[0] : parts[1].split("[&;]")) {
            String[] pair = option.split("=", 2);
            if (!secure || pair.length < 2 || !Tls.OPTIONS.contains(pair[0])) {
                throw secure
                        ? Names.unknown("option of --broker", pair[0], Tls.OPTIONS)
                        : new IllegalArgumentException("--broker takes options only with mqtts://");
            }
            options.put(pair[0], pair[1]);
        }
        int port = server.group(3) == null ? (secure ? 8883 : 1883) : Integer.parseInt(server.group(3));
        Check.range("the port of --broker", port, 1, 0xFFFF);
        return of(List.of(address(server.group(2), port)), secure ? options : null, login);
    }

    /** {@code tls} has the options of {@link Tls}, or is null for plain TCP. */
    static MqttAccess of(List<String> addresses, @Nullable Map<String, ?> tls, Login login) {
        return new MqttAccess(
                addresses.stream()
                        .map(address -> (tls == null ? "tcp://" : "ssl://") + address)
                        .toList(),
                tls == null ? null : Tls.context(tls),
                tls != null && !"false".equals(String.valueOf(tls.get("verifyHost"))),
                login);
    }

    static String address(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    MqttConnectionOptions options() {
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setServerURIs(servers.toArray(String[]::new));
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setConnectionTimeout(10);
        options.setHttpsHostnameVerificationEnabled(verifyHost);
        if (tls != null) {
            options.setSocketFactory(tls.getSocketFactory());
        }
        if (login.user() != null && login.password() != null) {
            options.setUserName(login.user());
            options.setPassword(login.password().getBytes(StandardCharsets.UTF_8));
        }
        return options;
    }

    /** Lets the user's own routes reach the broker with a bare topic. */
    void configure(PahoMqtt5Configuration defaults) {
        defaults.setBrokerUrl(servers.get(0));
        defaults.setQos(1);
        defaults.setMaxReconnectDelay(2000);
        defaults.setUserName(login.user());
        defaults.setPassword(login.password());
        defaults.setHttpsHostnameVerificationEnabled(verifyHost);
        if (tls != null) {
            defaults.setSocketFactory(tls.getSocketFactory());
        }
    }
}
