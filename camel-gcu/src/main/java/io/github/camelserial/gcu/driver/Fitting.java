package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.keep.Keeper;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns from a sign's reports how wide its characters are, so that its passages are set again until they fit. */
final class Fitting {

    private static final Logger LOG = LoggerFactory.getLogger(Fitting.class);

    private final Sign sign;
    private final Supplier<SignModel> model;
    private final Runnable remodel;

    private volatile @Nullable Metrics learnt;

    private boolean wasWhole = true;

    /** {@code remodel} has the sign's model made anew. */
    Fitting(Sign sign, Supplier<SignModel> model, Runnable remodel) {
        this.sign = sign;
        this.model = model;
        this.remodel = remodel;
    }

    /** What has been learnt holds until the options say something else of the sign. Any thread may ask. */
    Metrics metrics(Settings settings) {
        Metrics stated = Metrics.of(settings);
        Metrics known = learnt;
        return known != null && known.asStated().equals(stated) ? known : stated;
    }

    /** The sign has said that it has cut that text. */
    void learn(Writing text, TextOverflow report) {
        learnt = metrics(sign.device().settings()).after(text, report);
        remodel.run();
    }

    /** Another sign may take this one's place. */
    void forget() {
        learnt = null;
        remodel.run();
    }

    /** Call it ahead of a planned telegram. A text may need more pages by now than when it came, as with a wider font. */
    void secure(Keeper<GcuCommand, Confirmed> keeper) {
        List<Integer> lenders = model.get().pages(keeper.wanted()).lenders();
        if (!lenders.isEmpty()) {
            keeper.edit(
                    wanted -> Pages.secure(wanted, lenders, sign.device().now().steady()));
        }
    }

    /** The lines in view at which some of a passage has found no room. */
    Set<Place> cutPassages() {
        Set<Place> cut = model.get().pages(sign.keeper().wanted()).cut();
        if (wasWhole && !cut.isEmpty()) {
            LOG.warn(
                    "{} on {} has no room for a cell or a page of its text; faults names the lines",
                    sign.device().id(),
                    sign.device().bus());
        }
        wasWhole = cut.isEmpty();
        return cut;
    }
}
