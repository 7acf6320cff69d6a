package io.github.camelserial.signs;

import io.github.camelserial.common.testkit.ComponentPage;

class SignsPageTest extends ComponentPage {
    SignsPageTest() {
        super("signs");
    }
}
