package io.github.camelserial.keypad;

import io.github.camelserial.common.endpoint.DeviceComponent;
import org.apache.camel.spi.annotations.Component;

/** Takes key presses from 917.193 keypads, and sets their LEDs. */
@Component("keypad")
public class KeypadComponent extends DeviceComponent {
    @Override
    protected KeypadEndpoint newEndpoint(String uri) {
        return new KeypadEndpoint(uri, this);
    }
}
