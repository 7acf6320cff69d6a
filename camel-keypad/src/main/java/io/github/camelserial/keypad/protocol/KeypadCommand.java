package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.message.Command;

/** One of the commands that a host can send. All are safe to repeat. */
public sealed interface KeypadCommand extends Command, KeypadMessage permits Led, Leds, Dim, Version, ScanModules {}
