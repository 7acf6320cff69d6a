package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The telegrams of which the latest holds, by the names that they have in {@link Wanted}. */
final class SetUps {
    static final String CONFIGURE = Names.of(Configure.class);
    static final String SEQUENCE = Names.of(ShowPages.class);

    /** In the order in which they are restored. The first blanks the sign, so the pages come behind it. */
    static final List<String> ALL = List.of(
            CONFIGURE,
            SEQUENCE,
            Names.of(Rolling.class),
            Names.of(ConfigureInputs.class),
            Names.of(SetOutputs.class),
            Names.of(SetClock.class),
            Names.of(ConfigureClock.class));

    private SetUps() {}

    /** The telegram's name if it is one of them, else null. */
    static @Nullable String nameOf(GcuCommand telegram) {
        String name = Names.of(telegram.getClass());
        return ALL.contains(name) ? name : null;
    }
}
