package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.gcu.protocol.Field;

/**
 * A body that has a sign say whether a field's text is too wide, which is how its font is measured.
 *
 * @param field for a page that is out of view
 */
@Internal
public record Trial(Field field) {}
