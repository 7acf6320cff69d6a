package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.port.LineSettings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArbitrationTest extends BusTestSupport {

    @Test
    void devicesTakeTurnsAndEachKeepsItsOrder() {
        start("sim:");
        CompletableFuture<Result> hold = holdTheLine();
        say(1, "a");
        say(1, "b");
        CompletableFuture<Result> last = say(1, "c");
        say(2, "d");
        say(2, "e");
        hold.complete(Result.SENT);
        last.join();
        assertThat(log).containsExactly("1 a", "2 d", "1 b", "2 e", "1 c");
    }

    @Test
    void highPriorityGoesNextWithoutOvertakingItsOwnDevice() {
        start("sim:");
        CompletableFuture<Result> hold = holdTheLine();
        say(1, "a");
        CompletableFuture<Result> last = say(1, "b");
        say(2, "c");
        submit(2, new Toy.Say("urgent", true), Priority.HIGH);
        hold.complete(Result.SENT);
        last.join();
        assertThat(log).containsExactly("2 c", "2 urgent", "1 a", "1 b");
    }

    @Test
    void aBroadcastKeepsItsPlaceAmongTheDevicesMessages() {
        start("sim:");
        CompletableFuture<Result> hold = holdTheLine();
        say(1, "a");
        say(1, "b");
        say(DeviceId.BROADCAST, "all");
        CompletableFuture<Result> last = say(2, "c");
        hold.complete(Result.SENT);
        last.join();
        assertThat(written).containsExactly("<1 a>", "<1 b>", "<* all>", "<2 c>");
    }

    @Test
    void pollingIsNotStarvedByAFullQueue() {
        start("sim:", wire, Settings.NONE.with(Setting.POLL_INTERVAL, Duration.ofMillis(1)));
        wire.add(new Toy.Simulator(9, log));
        CompletableFuture<Result> hold = holdTheLine();
        lease.attach(2, Toy.ToyDriver::new);
        List<CompletableFuture<Result>> messages =
                IntStream.range(0, 900).mapToObj(i -> say(1, "m" + i)).toList();
        hold.complete(Result.SENT);
        messages.forEach(CompletableFuture::join);
        assertThat(List.copyOf(log).subList(log.indexOf("1 m0"), log.indexOf("1 m899")))
                .contains("2 ?");
    }

    @Test
    void aFullQueueFailsTheMessageAndKeepsTheRest() {
        start("sim:?queueSize=3");
        CompletableFuture<Result> hold = holdTheLine();
        say(1, "a");
        CompletableFuture<Result> last = say(1, "b");
        assertThat(failure(say(1, "c"))).isInstanceOf(QueueFullException.class).hasMessageContaining("queueSize");
        hold.complete(Result.SENT);
        last.join();
        assertThat(log).containsExactly("1 a", "1 b");
    }

    @Test
    void aDeadDeviceIsSetAsideAndTakenBackEachTime() {
        start("sim:");
        List<Event> events = eventsOf(1);
        for (int outage = 0; outage < 2; outage++) {
            one.powerOff();
            assertThat(failure(say(1, "lost"))).isInstanceOf(DeviceTimeoutException.class);
            assertThat(failure(say(1, "fast"))).isInstanceOf(DeviceOfflineException.class);
            assertThat(say(2, "fine").join().reply()).isEqualTo("2 fine");
            one.powerOn();
            await().until(() -> events.get(events.size() - 1) instanceof Presence.Online);
            assertThat(say(1, "back").join().reply()).isEqualTo("1 back");
        }
        assertThat(written)
                .doesNotContain("<1 fast>")
                .filteredOn("<1 lost>"::equals)
                .hasSize(6);
        assertThat(events)
                .extracting(event -> Names.of(event.getClass()))
                .containsExactly("offline", "online", "offline", "online");
    }

    @Test
    void closingALeaseFailsItsWaitingMessages() {
        start("sim:");
        join(new BusUser("other", "toy", Toy.LINE, false, Settings.NONE));
        CompletableFuture<Result> hold = holdTheLine();
        CompletableFuture<Result> waiting = say(1, "a");
        lease.close();
        hold.complete(Result.SENT);
        assertThat(failure(waiting)).isInstanceOf(BusStoppedException.class);
        assertThat(log).isEmpty();
    }

    @Test
    void devicesThatDisagreeOnTheLineAreBothNamed() {
        start("sim:");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        join(new BusUser("slow:bus1", "slow", LineSettings.of(9600, "8E1"), false, Settings.NONE)))
                .withMessageContaining("toy:bus1 uses 115200 8N1 but slow:bus1 uses 9600 8E1");
    }

    @Test
    void aBusThatStatesItsSettingsSettlesTheDisagreement() {
        start("sim:?baudRate=19200&format=8N2");
        join(new BusUser("slow:bus1", "slow", LineSettings.of(9600, "8E1"), false, Settings.NONE));
        assertThat(say(1, "a").join().outcome()).isEqualTo(Outcome.ACKNOWLEDGED);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> join(new BusUser("pad:bus1", "pad", Toy.LINE, true, Settings.NONE)))
                .withMessageContaining("needs a line of its own");
    }

    @Test
    void aSecondEndpointsOptionsAreHonouredOrRefusedButNeverIgnored() {
        Setting<String> link = Setting.agreed("link", String.class);
        start("sim:", wire, Settings.NONE.with(link, "a").with(Setting.RETRIES, 5));
        lease.attach(1, Toy.ToyDriver::new);
        Lease second = join(new BusUser("second", "toy", Toy.LINE, false, Settings.NONE.with(Setting.RETRIES, 0)));
        second.attach(1, Toy.ToyDriver::new);
        assertThat(second.settings(1).get(Setting.RETRIES)).isZero();
        assertThat(second.settings(1).get(link)).isEqualTo("a");
        Lease third = join(new BusUser("third", "toy", Toy.LINE, false, Settings.NONE.with(link, "b")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> third.attach(1, Toy.ToyDriver::new))
                .withMessageContaining("toy:bus1 and third disagree about toy 1: link=a and link=b");
    }

    @Test
    void aLiveDeviceWaitsForOneTimeoutAtATimeWhenTenDieAtOnce() {
        start("sim:");
        CompletableFuture<Result> held = holdTheLine();
        List<CompletableFuture<Result>> dead =
                IntStream.range(10, 20).mapToObj(address -> say(address, "x")).toList();
        List<CompletableFuture<Result>> live =
                IntStream.range(0, 20).mapToObj(i -> say(1, "a")).toList();

        held.complete(Result.SENT);
        live.forEach(CompletableFuture::join);
        dead.forEach(message -> assertThat(failure(message)).isInstanceOf(DeviceTimeoutException.class));

        String turns = written.stream()
                .map(request -> request.startsWith("<1 ") ? "a" : "x")
                .collect(Collectors.joining());
        assertThat(turns).startsWith("xa".repeat(20));
    }

    @Test
    void whenOneDeviceIsBackTheOthersAreProbedAtOnce() {
        start("sim:");
        List<Event> events = eventsOf(1);
        one.powerOff();
        two.powerOff();
        failure(say(1, "lost"));
        failure(say(2, "lost"));
        // By now the pause between two probes is two seconds.
        await().atMost(Duration.ofSeconds(30))
                .until(() -> written.stream().filter("<2 ?>"::equals).count() >= 3);
        CompletableFuture<Result> hold = holdTheLine();
        one.powerOn();
        two.powerOn();
        written.clear();
        bus.probeNow(device -> device.address() == 1);
        hold.complete(Result.SENT);

        await().pollInterval(Duration.ofMillis(1))
                .until(() -> events.get(events.size() - 1) instanceof Presence.Online);
        IntStream.range(0, 40).forEach(i -> say(3, "a").join());
        assertThat(written).contains("<2 ?>");
    }
}
