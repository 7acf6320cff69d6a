package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Statistics;
import io.github.camelserial.common.bus.Status;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.camel.CamelContext;

/** The only class that refers to Micrometer, which may be missing from the class path. */
final class Meters {
    private static final Map<String, ToDoubleFunction<Statistics>> COUNTERS = Map.of(
            "bytes.sent",
            Statistics::bytesSent,
            "bytes.received",
            Statistics::bytesReceived,
            "line.seconds",
            counted -> counted.lineTime().toNanos() / 1e9,
            "retries",
            Statistics::retries,
            "timeouts",
            Statistics::timeouts,
            "bad.frames",
            Statistics::badFrames);

    private Meters() {}

    /** What binds a subject to the context's registries, and returns what unbinds it. */
    static Function<Subject, Runnable> of(CamelContext context) {
        Set<MeterRegistry> registries = context.getRegistry().findByType(MeterRegistry.class);
        return subject -> {
            List<Runnable> removals =
                    registries.stream().map(registry -> bind(registry, subject)).toList();
            return () -> removals.forEach(Runnable::run);
        };
    }

    private static Runnable bind(MeterRegistry registry, Subject subject) {
        DeviceId device = subject.device();
        String prefix = device == null ? "serialbus." : "serialbus.device.";
        Tags bus = Tags.of("bus", subject.bus().name());
        Tags tags = device == null ? bus : bus.and("device", device.toString());
        List<Meter> meters = new ArrayList<>();
        // The other meters hold the subject weakly; the gauges keep it alive.
        meters.add(Gauge.builder(prefix + "up", () -> up(subject.status()))
                .tags(tags)
                .register(registry));
        meters.add(Gauge.builder(prefix + "queue.depth", () -> subject.status().queueDepth())
                .tags(tags)
                .register(registry));
        meters.add(FunctionTimer.builder(
                        prefix + "latency",
                        subject,
                        s -> s.status().statistics().answers(),
                        s -> (double) s.status().statistics().latency().toNanos(),
                        TimeUnit.NANOSECONDS)
                .tags(tags)
                .register(registry));
        COUNTERS.forEach((name, value) -> meters.add(FunctionCounter.builder(
                        prefix + name,
                        subject,
                        s -> value.applyAsDouble(s.status().statistics()))
                .tags(tags)
                .register(registry)));
        return () -> meters.forEach(registry::remove);
    }

    private static double up(Status status) {
        return switch (status.state()) {
            case UP -> 1;
            case DOWN -> 0;
            case UNKNOWN, UNUSED -> Double.NaN;
        };
    }
}
