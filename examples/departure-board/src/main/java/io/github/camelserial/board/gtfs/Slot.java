package io.github.camelserial.board.gtfs;

/** A departure without its day. Both times are seconds from noon minus twelve hours. */
record Slot(
        int time,
        String line,
        String destination,
        String stopId,
        int stopSequence,
        String tripId,
        String routeId,
        String serviceId,
        int startTime) {}
