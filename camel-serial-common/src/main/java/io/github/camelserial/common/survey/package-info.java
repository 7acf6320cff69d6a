/** What a device module tells a tool that looks for its device on an unknown line. */
@NullMarked
package io.github.camelserial.common.survey;

import org.jspecify.annotations.NullMarked;
