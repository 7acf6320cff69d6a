package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.model.Wanted;

/**
 * All that is needed to look after a device before any endpoint has named it.
 *
 * @param <C> the device's commands
 * @param wanted what it should show
 * @param settings the options with which it was last sent something
 * @param size the number of lines that it has reported, or 0
 */
@Internal
public record StoredDevice<C>(Wanted<C> wanted, Settings settings, int size) {}
