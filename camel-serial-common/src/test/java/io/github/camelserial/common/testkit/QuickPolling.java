package io.github.camelserial.common.testkit;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Has Awaitility check a condition every 10 ms, since its default makes each wait last at least 100 ms. The root's
 * {@code src/test/resources} registers this extension for every module.
 */
@Internal
public final class QuickPolling implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        Awaitility.setDefaultPollInterval(Duration.ofMillis(10));
    }
}
