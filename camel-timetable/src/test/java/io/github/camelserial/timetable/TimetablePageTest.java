package io.github.camelserial.timetable;

import io.github.camelserial.common.testkit.ComponentPage;

class TimetablePageTest extends ComponentPage {

    TimetablePageTest() {
        super("timetable");
    }
}
