package io.github.camelserial.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** A program that calls a server. It writes its requests by hand, since Java's own client sends no false host header. */
public record Client(URI server, List<String> headers) {
    /** What the server has answered. */
    public record Answer(int status, String head, String body) {
        public JsonNode json() throws IOException {
            return new ObjectMapper().readTree(body);
        }
    }

    public Client(String address) {
        this(URI.create(address), List.of());
    }

    public Client with(String header) {
        return new Client(
                server, Stream.concat(headers.stream(), Stream.of(header)).toList());
    }

    /** {@code login} is a name, a colon and a password. */
    public Client as(String login) {
        return with(
                "Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
    }

    public Answer get(String path) throws IOException {
        return call("GET", path, "");
    }

    /** The body has single quotes for double ones. */
    public Answer call(String method, String path, String body) throws IOException {
        byte[] bytes = body.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        List<String> lines =
                new ArrayList<>(List.of(method + " " + path + " HTTP/1.0", "Content-Length: " + bytes.length));
        lines.addAll(headers);
        if (headers.stream().noneMatch(header -> header.startsWith("Host:"))) {
            lines.add("Host: " + server.getAuthority());
        }
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(bytes);
            String[] answer =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(answer[0].split(" ", 3)[1]), answer[0], answer[1]);
        }
    }
}
