package io.github.camelserial.keypad;

import io.github.camelserial.common.testkit.DeviceArchitecture;

class ArchitectureTest extends DeviceArchitecture {}
