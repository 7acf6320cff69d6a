package io.github.camelserial.keypad;

import io.github.camelserial.common.testkit.ComponentCatalog;
import io.github.camelserial.keypad.driver.KeypadSettings;

class KeypadCatalogTest extends ComponentCatalog {
    KeypadCatalogTest() {
        super("keypad", KeypadSettings.DEFAULTS);
    }
}
