package io.github.camelserial.common.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.junit.jupiter.api.Test;

class HealthChecksTest {
    private final AtomicInteger comparisons = new AtomicInteger();

    private final class Counted extends AbstractHealthCheck {
        Counted(int number) {
            super("check" + number);
        }

        @Override
        public String getId() {
            comparisons.incrementAndGet();
            return super.getId();
        }

        @Override
        protected void doCall(HealthCheckResultBuilder builder, Map<String, Object> options) {
            builder.state(getId().equals("check4999") ? State.DOWN : State.UP);
        }
    }

    @Test
    void everyCheckCountsButFurtherOnesCostNoSearch() throws Exception {
        try (CamelContext context = new DefaultCamelContext()) {
            context.start();
            HealthCheckRegistry registry = HealthCheckRegistry.get(context);
            HealthChecks checks = new HealthChecks(registry);
            IntStream.range(0, HealthChecks.MOST_REGISTERED).forEach(number -> checks.add(new Counted(number)));
            comparisons.set(0);
            IntStream.range(HealthChecks.MOST_REGISTERED, 5000).forEach(number -> checks.add(new Counted(number)));

            assertThat(comparisons).hasValue(0);
            assertThat(registry.getCheckIDs()).hasSize(5000);
            assertThat(registry.getCheck("check4999")).isPresent();
            assertThat(HealthCheckHelper.invokeReadiness(context))
                    .extracting(result -> result.getCheck().getId())
                    .containsExactly("check4999");
            checks.removeAll();
            assertThat(registry.getCheckIDs()).isEmpty();
        }
    }
}
