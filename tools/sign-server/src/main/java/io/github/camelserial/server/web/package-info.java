/** The HTTP port: logins, the API, health and metrics. */
@NullMarked
package io.github.camelserial.server.web;

import org.jspecify.annotations.NullMarked;
