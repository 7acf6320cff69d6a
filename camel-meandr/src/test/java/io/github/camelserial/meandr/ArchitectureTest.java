package io.github.camelserial.meandr;

import io.github.camelserial.common.testkit.DeviceArchitecture;

class ArchitectureTest extends DeviceArchitecture {}
