package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.FeedException;
import io.github.camelserial.timetable.model.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Streams one answer of a SIRI server, and keeps what concerns some stops. */
final class DeliveryReader {

    private static final int STOPS_OFFERED = 5;

    final List<StopVisit> visits = new ArrayList<>();
    final List<Delivery.Notice> notices = new ArrayList<>();
    final Set<String> stopsFound = new HashSet<>();
    final Set<String> otherStops = new LinkedHashSet<>();
    final Map<String, Integer> flaws = new TreeMap<>();

    @Nullable
    SiriTime made;

    private final Set<String> wanted;
    private final boolean arrivals;
    private final Budget budget;
    private final UnaryOperator<String> mask;
    private final Set<String> withdrawn = new HashSet<>();
    private String deliveryRef = "";
    private boolean delivered;
    private boolean anyVisit;
    private boolean nothingDue;
    private boolean failed;
    private @Nullable String error;

    /** The empty name among the {@code stops} stands for all. */
    DeliveryReader(Set<String> stops, boolean arrivals, Budget budget, UnaryOperator<String> mask) {
        this.arrivals = arrivals;
        this.mask = mask;
        this.wanted = stops.stream().map(Labels::key).collect(Collectors.toSet());
        this.budget = budget;
    }

    void read(InputStream stream) throws IOException {
        ElementStream elements = ElementStream.open(stream);
        for (String name = elements.nextElement(); name != null; name = elements.nextElement()) {
            take(name, elements);
        }
        error = error == null && failed && !nothingDue ? "its Status is false" : error;
        if (error != null && !anyVisit) {
            throw new FeedException("reports an error: " + error);
        } else if (!delivered && !anyVisit && !nothingDue) {
            throw new FeedException("is not SIRI Stop Monitoring: it has no StopMonitoringDelivery");
        } else if (error != null) {
            flaws.put("errors beside its departures, such as " + Names.quote(error), 1);
        }
        visits.removeIf(visit ->
                withdrawn.contains("item " + visit.itemId()) || withdrawn.contains("journey " + visit.journeyId()));
    }

    private void take(String name, ElementStream elements) throws IOException {
        boolean inHeader = elements.parent().matches(".*Delivery(Info)?|Answer|.*Response");
        switch (name) {
            case "StopMonitoringDelivery" -> {
                delivered = true;
                deliveryRef = "";
            }
            case "MonitoredStopVisit" -> visit(elements.element());
            case "MonitoredStopVisitCancellation" -> withdraw(elements.element());
            case "StopLineNotice", "StopNotice" -> notice(elements.element());
            case "ErrorCondition", "Fault" -> fail(elements.element());
            case "MonitoringRef" -> deliveryRef = inHeader ? elements.element().text("") : deliveryRef;
            case "ResponseTimestamp" ->
                made = made == null ? SiriTime.parse(elements.element().text("")) : made;
            case "Status" -> failed |= inHeader && elements.element().says("", "false", "0");
            default -> {}
        }
    }

    private void fail(Element condition) {
        if (ServerError.meansNothingDue(condition)) {
            nothingDue = true;
        } else {
            error = ServerError.words(condition, mask);
        }
    }

    private void visit(Element element) {
        anyVisit = true;
        Set<String> names = StopVisit.stopNames(element, deliveryRef);
        if (!isWanted(names)) {
            if (otherStops.size() < STOPS_OFFERED) {
                otherStops.add(Labels.firstGiven(
                        element.text("MonitoringRef", "MonitoredVehicleJourney/MonitoredCall/StopPointRef"),
                        deliveryRef));
            }
            return;
        }
        names.stream().filter(wanted::contains).forEach(stopsFound::add);
        keep(element, names, false);
        if (arrivals) {
            keep(element, names, true);
        }
    }

    private void keep(Element element, Set<String> names, boolean arrival) {
        VisitTimes times = VisitTimes.read(element, arrival);
        if (times.aimed() == null && times.expected() == null) {
            if (!arrival) {
                flaws.merge("visits with no time that can be read", 1, Integer::sum);
            }
        } else if ((arrival ? StopVisit.isArrival(element) : StopVisit.isDeparture(element)) && affords(element)) {
            visits.add(StopVisit.read(
                    element, names, arrival, times.isCredible() ? times : new VisitTimes(times.aimed(), null)));
            if (!times.isCredible()) {
                flaws.merge("expected times that are over 12 hours from the aimed ones", 1, Integer::sum);
            }
        }
    }

    private void withdraw(Element element) {
        String item = element.text("ItemRef");
        String journey = element.text("VehicleJourneyRef/DatedVehicleJourneyRef", "VehicleJourneyRef");
        if (isWanted(StopVisit.stopNames(element, deliveryRef)) && !(item + journey).isEmpty() && affords(element)) {
            withdrawn.add(item.isEmpty() ? "journey " + journey : "item " + item);
        }
    }

    private void notice(Element element) {
        Set<String> names = StopVisit.stopNames(element, deliveryRef);
        if (isWanted(names) && affords(element)) {
            notices.add(new Delivery.Notice(
                    names,
                    element.text("LineRef"),
                    element.text("DirectionRef"),
                    element.translated("LineNote", "StopNote")));
        }
    }

    /** What names no stop is about the one that the server was asked for. */
    private boolean isWanted(Set<String> names) {
        return names.isEmpty() || wanted.contains("") || !Collections.disjoint(wanted, names);
    }

    private boolean affords(Element element) {
        boolean affords = budget.spend(element.size());
        if (!affords) {
            flaws.merge("visits beyond what the heap has room for", 1, Integer::sum);
        }
        return affords;
    }
}
