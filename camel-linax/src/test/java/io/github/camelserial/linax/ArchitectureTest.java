package io.github.camelserial.linax;

import io.github.camelserial.common.testkit.DeviceArchitecture;

class ArchitectureTest extends DeviceArchitecture {}
