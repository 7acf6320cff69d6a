package io.github.camelserial.gcu;

import io.github.camelserial.common.testkit.DeviceArchitecture;

class ArchitectureTest extends DeviceArchitecture {}
