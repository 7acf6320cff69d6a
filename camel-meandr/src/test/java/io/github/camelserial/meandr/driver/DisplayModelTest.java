package io.github.camelserial.meandr.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.FactoryReset;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.Ping;
import io.github.camelserial.meandr.protocol.Segments;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.ShowSerialNumber;
import io.github.camelserial.meandr.protocol.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DisplayModelTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final Brightness DIM = new Brightness(1, 1, 7, false, true);

    private DisplayModel model = new DisplayModel(false, true);
    private Wanted<MeandrCommand> wanted = Wanted.nothing();
    private Confirmed known = model.unknown();

    private static Text text(int line, int column, String text) {
        return new Text(line, column, text, false, true);
    }

    private static Update<MeandrCommand> update(int layer, String text) {
        TextBlock<MeandrCommand> block = new Typesetter(false, null, Unmappable.FAIL).set(text, 1, 1, true);
        return new Update<>(layer, block, null, Deadline.NEVER, null, false, false, null);
    }

    private void command(MeandrCommand... commands) {
        for (MeandrCommand command : commands) {
            wanted = model.command(wanted, command, model.toAll(), NOW);
            known = model.after(known, command, !model.toAll());
        }
    }

    private List<MeandrCommand> plan() {
        return model.plan(known, model.picture(wanted), false);
    }

    @Test
    void commandsAreKeptWithoutTheirWriteToTheEeprom() {
        command(new Text(1, 1, "1", true, true), new Brightness(1, 1, 7, true, true), new Ping(1, 1));
        assertThat(plan()).isEmpty();

        known = model.doubt(known);

        assertThat(plan()).containsExactly(text(1, 1, "1"), DIM);
    }

    @Test
    void theTextHasEachCellInItsPlace() {
        command(text(1, 2, " 1"), text(1, 4, "2"), new Clear(2, 1), new Segments(3, 2, Bytes.hex("00 4f")));

        assertThat(model.text(model.picture(wanted))).isEqualTo("\t1\t\t2\n\n\t3");
    }

    @Test
    void aClearToAllBlanksEveryValueAndNoBrightness() {
        command(text(1, 1, "1"), text(2, 2, "2"), DIM);
        Clear clear = new Clear(1, 1);

        wanted = model.command(wanted, clear, true, NOW);
        known = model.perhapsAfter(known, clear, true);

        assertThat(plan()).containsExactly(new Clear(1, 1, false, true), new Clear(2, 2, false, true));
    }

    @Test
    void oneCellOfAllDisplaysIsBlankedWithASpace() {
        model = new DisplayModel(true, true);
        command(text(1, 1, "1"), text(2, 2, "2"), DIM);

        wanted = model.state(wanted, update(0, ""), NOW);
        assertThat(plan()).containsExactly(text(1, 1, " "));
        command(new Clear(1, 1));
        assertThat(plan()).isEmpty();
    }

    @Test
    void whatMayHaveChangedACellHasItWrittenAgain() {
        command(text(1, 1, "1"), text(2, 2, "2"), DIM);
        Confirmed before = known;

        Map.of(text(1, 1, "1"), 0, text(1, 1, "9"), 1, new Clear(1, 1), 1, new ShowSerialNumber(1, 1), 2)
                .forEach((command, lost) -> {
                    known = model.perhapsAfter(before, command, false);
                    assertThat(plan()).as("%s", command).hasSize(lost);
                });
        known = model.after(before, Binder.bind(FactoryReset.class, Map.of()), true);
        assertThat(plan()).hasSize(3);
    }

    @Test
    void aSerialNumberStaysUpAndAnOldAddressIsLeft() {
        command(text(1, 1, "1"), DIM, new ShowSerialNumber(1, 1));
        known = model.unknown();
        assertThat(plan()).containsExactly(DIM);

        SetAddress move = Binder.bind(SetAddress.class, Map.of("newAddress", 2));
        assertThat(model.command(wanted, move, true, NOW)).isEqualTo(wanted);
        assertThat(model.command(wanted, move, false, NOW).isEmpty()).isTrue();
    }

    @Test
    void whatWasOnlySentIsNeitherConfirmedNorReliedOn() {
        wanted = model.state(wanted, update(0, "1"), NOW);
        for (boolean acknowledged : List.of(true, false)) {
            known = model.after(known, text(1, 1, "1"), acknowledged);
            assertThat(model.confirms(known, model.picture(wanted))).isEqualTo(acknowledged);
            assertThat(model.confirms(known, model.picture(wanted.with(update(1, "2")))))
                    .isFalse();

            known = model.beforeStating(known, update(0, "1"));
            assertThat(plan()).hasSize(acknowledged ? 0 : 1);
        }
    }

    @Test
    void aClearThatWentToAllPutsEveryCellInDoubt() {
        command(text(1, 1, "1"), text(2, 1, "2"), DIM);

        known = model.perhapsAfter(known, new Clear(1, 1, false, false), true);

        assertThat(plan()).containsExactly(text(1, 1, "1"), text(2, 1, "2"));
    }

    @Test
    void aClearForOneCellLeavesTheOthersConfirmed() {
        command(text(1, 1, "1"), text(2, 1, "2"));

        known = model.perhapsAfter(known, new Clear(1, 1, false, false), false);

        assertThat(plan()).containsExactly(text(1, 1, "1"));
    }
}
