/** The Camel plumbing that all devices share: base classes for components, endpoints, producers and consumers. */
@NullMarked
package io.github.camelserial.common.endpoint;

import org.jspecify.annotations.NullMarked;
