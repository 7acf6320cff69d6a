package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.paho.mqttv5.common.MqttException;

/** Sends texts, notices and commands that must not run twice through a cluster's broker, without a pause, and knows what must come of them. */
final class Load implements AutoCloseable {
    /** Each insertion is for another page and line, so that the sign can tell them apart. */
    private static final int INSERTIONS = 9 * 8;

    private final TestCluster cluster;
    private final MqttUser user;
    private final List<String> heard;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;
    private volatile int round;

    Load(TestCluster cluster) throws Exception {
        this.cluster = cluster;
        user = cluster.broker.mqtt();
        heard = cluster.wall.watch(3);
        sending = thread.scheduleWithFixedDelay(this::send, 0, 60, TimeUnit.MILLISECONDS);
    }

    /** Until what is sent from now on shows. */
    void awaitProgress() {
        int from = round;
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            assertThat(number(cluster.wall.line(1))).isGreaterThan(from);
            assertThat(number(cluster.hall.screen(1))).isGreaterThan(from);
        });
    }

    /** Stops sending, and checks that all is there, also after a power cut of every sign. */
    void checkThatNothingIsLostOrRepeated(TestCluster.Node active) throws Exception {
        assertThat(sending).isNotDone();
        thread.shutdown();
        assertThat(thread.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        List<String> notices = IntStream.rangeClosed(1, round)
                .filter(each -> each % 10 == 1)
                .mapToObj(each -> "n" + each)
                .toList();
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            checkSigns(active);
            assertThat(active.api().get("/api/notices").json().findValuesAsText("id"))
                    .containsAll(notices);
        });
        cluster.cutPowerOfAllSigns();
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> checkSigns(active));
        assertThat(user.ask("signs/gcu/bus1/3/command", "{\"operation\":\"readInputs\"}"))
                .contains("reply");
        // One that was under way at the fault may or may not have run, and is given up.
        assertThat(heard)
                .filteredOn(command -> command.startsWith("InsertLine"))
                .doesNotHaveDuplicates()
                .hasSizeGreaterThanOrEqualTo(Math.min(INSERTIONS, round / 5) - 2);
    }

    @Override
    public void close() throws MqttException {
        thread.shutdownNow();
        user.close();
    }

    private void checkSigns(TestCluster.Node active) {
        assertThat(List.of(cluster.wall.line(1), cluster.wall.line(2), cluster.hall.screen(1), cluster.hall.screen(2)))
                .as(active.process::tail)
                .containsExactly("text " + round, "only once", "text " + round, "only once");
        assertThat(cluster.hall.screen(3)).isEqualTo("notice " + (round - (round - 1) % 10));
    }

    private void send() {
        int next = round + 1;
        try {
            if (next == 1) {
                user.publish("signs/gcu/bus1/2", "only once");
                user.publish("signs/id/s2", "only once");
            }
            user.publish("signs/gcu/bus1/1", "text " + next);
            user.publish("signs/id/s1", "text " + next);
            if (next % 10 == 1) {
                user.publish("notices/n" + next, "{\"to\":\"all\",\"text\":\"Later\",\"from\":\"2099-01-01T00:00\"}");
                user.publish("notices/latest", "{\"to\":\"s3\",\"text\":\"notice " + next + "\"}");
            } else if (next % 5 == 0 && next / 5 <= INSERTIONS) {
                user.publish(
                        "signs/gcu/bus1/3/command",
                        "{\"operation\":\"insertLine\",\"page\":%d,\"line\":%d}"
                                .formatted(1 + (next / 5 - 1) / 8, next / 5 % 8));
            }
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
        round = next;
    }

    private static int number(String text) {
        return Integer.parseInt("0" + text.replaceAll("\\D", ""));
    }
}
