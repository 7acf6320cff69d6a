package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.keep.Keeper;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.gtd.protocol.GtdCommand;
import java.util.Objects;

/** Shows the pages of a text in turn. Unlike a GCU sign, the display holds one screen, so the host has to. */
final class PageTurner {
    private volatile Turn turn = Turn.NONE;

    /** Set once the present page has been sent, so that each page gets its full time on a slow or broken line. */
    private Deadline due = Deadline.NEVER;

    /** Any thread may ask. */
    Turn turn() {
        return turn;
    }

    /** Starts a new text at its first page, or turns the page if its time is up. Returns whether the turn changed. */
    boolean advance(Keeper<GtdCommand, Screen> keeper, Moment now) {
        Picture.Cell<GtdCommand> cell = keeper.wanted().at(now).visible(ScreenModel.SCREEN);
        Passage text = cell == null ? null : cell.content().passage();
        if (!Objects.equals(text, turn.text())) {
            turn = new Turn(text, 0);
        } else if (text != null && due.isReached(now)) {
            turn = new Turn(text, (turn.page() + 1) % text.pages().size());
        } else {
            return false;
        }
        due = Deadline.NEVER;
        return true;
    }

    /** When to turn the page. Ask once the keeper's picture has the present page, since its time starts when that is sent. */
    Deadline due(Keeper<GtdCommand, Screen> keeper, Moment now) {
        Passage text = turn.text();
        if (text != null && due.isNever() && keeper.isSent(keeper.picture())) {
            due = Deadline.after(now, text.style().timeOfEachPage());
        }
        return due;
    }
}
