package io.github.camelserial.gtd;

import io.github.camelserial.common.testkit.DeviceArchitecture;

class ArchitectureTest extends DeviceArchitecture {}
