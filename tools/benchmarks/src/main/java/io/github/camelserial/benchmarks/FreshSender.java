package io.github.camelserial.benchmarks;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.FutureTask;

/** A freshly started {@code serialctl send --lines} beside a bare socket loop, both timed by the sign. */
final class FreshSender {
    private static final int ROUNDS = 5;

    private FreshSender() {}

    /** Sends that many telegrams to a port on loopback. */
    private interface Sender {
        void send(int port, int baudRate, int count) throws Exception;
    }

    static String compare(Path launcher) throws Exception {
        rate(FreshSender::loop, 4_000_000, 20_000);
        return describe(launcher, 9600, 100) + "; " + describe(launcher, 115_200, 500);
    }

    private static String describe(Path launcher, int baudRate, int count) throws Exception {
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ratios[round] = rate((port, baud, lines) -> tool(launcher, port, baud, lines), baudRate, count)
                    / rate(FreshSender::loop, baudRate, count);
        }
        Arrays.sort(ratios);
        return Bench.format("%.3f for %d commands at %d baud", ratios[ROUNDS / 2], count, baudRate);
    }

    /** Telegrams a second, from the arrival of the first to that of the last. */
    private static double rate(Sender sender, int baudRate, int count) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            FutureTask<Long> sign = new FutureTask<>(() -> answer(server, baudRate, count));
            new Thread(sign).start();
            sender.send(server.getLocalPort(), baudRate, count);
            return (count - 1) * 1e9 / sign.get();
        }
    }

    private static long answer(ServerSocket server, int baudRate, int count) throws IOException {
        long conversation = LineShare.conversationNanos(baudRate);
        try (Socket host = server.accept()) {
            host.setTcpNoDelay(true);
            long first = 0;
            long last = 0;
            for (int i = 0; i < count; i++) {
                byte[] request = host.getInputStream().readNBytes(LineShare.REQUEST.length());
                last = System.nanoTime();
                first = i == 0 ? last : first;
                if (!Bytes.copyOf(request).equals(LineShare.REQUEST)) {
                    throw new IOException("the sign got " + Bytes.copyOf(request));
                }
                Bench.spinUntil(last + conversation);
                host.getOutputStream().write(LineShare.ANSWER.toArray());
            }
            host.getInputStream().readAllBytes();
            return last - first;
        }
    }

    private static void loop(int port, int baudRate, int count) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            Trip trip = LineShare.bareLoop(socket);
            for (int i = 0; i < count; i++) {
                trip.run();
            }
        }
    }

    private static void tool(Path launcher, int port, int baudRate, int count) throws Exception {
        String line = Json.write(Map.of(
                "operation",
                "text",
                "line",
                0,
                "text",
                LineShare.TELEGRAM.text().plain()));
        Path input = Files.write(Files.createTempFile("commands", ".jsonl"), Collections.nCopies(count, line));
        try {
            Process process = new ProcessBuilder(
                            launcher.toString(),
                            "send",
                            "gcu:b?address=1&pollInterval=0",
                            "--lines",
                            "--bus=b=tcp://localhost:" + port + "?baudRate=" + baudRate)
                    .redirectInput(input.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (process.waitFor() != 0) {
                throw new IOException(launcher + " has failed");
            }
        } finally {
            Files.delete(input);
        }
    }
}
