/** Shows buses and devices to operators: health checks, JMX and Micrometer. */
@NullMarked
package io.github.camelserial.common.monitoring;

import org.jspecify.annotations.NullMarked;
