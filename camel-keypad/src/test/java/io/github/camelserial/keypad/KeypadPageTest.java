package io.github.camelserial.keypad;

import io.github.camelserial.common.testkit.ComponentPage;

class KeypadPageTest extends ComponentPage {
    KeypadPageTest() {
        super("keypad");
    }
}
