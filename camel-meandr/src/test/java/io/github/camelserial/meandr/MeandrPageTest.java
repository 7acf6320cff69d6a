package io.github.camelserial.meandr;

import io.github.camelserial.common.testkit.ComponentPage;

class MeandrPageTest extends ComponentPage {
    MeandrPageTest() {
        super("meandr");
    }
}
