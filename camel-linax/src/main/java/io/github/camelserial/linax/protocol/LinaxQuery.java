package io.github.camelserial.linax.protocol;

/** A command that changes nothing and has an answer. */
public sealed interface LinaxQuery extends LinaxCommand
        permits SelfTest, Identify, ReadValues, Read, ReadClock, PrinterQueue, TakeBackup, ReadRaw {}
