package io.github.camelserial.gtd;

import io.github.camelserial.common.testkit.ComponentPage;

class GtdPageTest extends ComponentPage {
    GtdPageTest() {
        super("gtd");
    }
}
