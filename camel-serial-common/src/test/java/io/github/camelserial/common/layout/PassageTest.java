package io.github.camelserial.common.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PassageTest {
    private static final List<Integer> FITTED = new ArrayList<>();

    private record Width(int characters) implements Passage.Fitting<Integer> {
        @Override
        public Integer fit(Passage passage) {
            FITTED.add(characters);
            Fitter fitter = new Fitter(Fitter.CHARACTERS, List.of(), text -> text);
            return PageSetter.set(passage, fitter, new PageSize(characters, 1)).size();
        }
    }

    @Test
    void equalTextsAreFittedOnceForEqualDisplays() {
        Passage first = passage("Lift closed today", 0).shared();
        Passage second = passage("Lift closed today", 0).shared();

        assertThat(List.of(first.fittedBy(new Width(6)), second.fittedBy(new Width(6)), first.fittedBy(new Width(11))))
                .containsExactly(3, 3, 2);
        assertThat(FITTED).containsExactly(6, 11);
    }

    @Test
    void textsThatDifferOnlyInTheirPlaceOrShareAHashAreKeptApart() {
        Passage held = passage("Aa", 0).shared();

        assertThat(passage("Aa", 1).shared().line()).isEqualTo(1);
        assertThat(passage("BB", 0).shared()).hasSameHashCodeAs(held).isNotEqualTo(held);
    }

    private static Passage passage(String text, int line) {
        Style style = new Style(Overflow.WRAP, null, Column.Align.LEFT, List.of(), false, List.of(), Unmappable.FAIL);
        return Passage.of(StyledText.of(text), null, style, line, null);
    }
}
