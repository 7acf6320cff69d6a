package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.endpoint.FontOption;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.gcu.driver.CharacterTable;
import io.github.camelserial.server.Browser;
import io.github.camelserial.view.SignView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** The shapes that the page draws for a sign's characters. It leaves a screenshot of them all in target. */
class ShapesInBrowserIT {

    private static final String SHAPES = """
            const [widths, done] = arguments;
            import('./font.js').then(({shapeOf}) => done(Object.fromEntries(Object.entries(widths).map(([character, width]) => {
              const shape = shapeOf(character, width);
              return [character, Array.from({length: width}, (_, x) =>
                Array.from({length: 10}, (_, y) => shape(x, y) ? '#' : '.').join('')).join(' ')];
            }))));""";

    @Test
    void eachCharacterHasAShapeOfItsOwnWithinItsWidthInTheDemoFont() throws Exception {
        List<String> table = CharacterTable.of(Settings.NONE).characters();
        ChromeDriver browser = Browser.open();
        try (DefaultCamelContext camel = new DefaultCamelContext()) {
            SerialBusComponent.of(camel).addBus("hall", "sim:");
            camel.start();
            camel.createProducerTemplate()
                    .sendBody(
                            "gcu:hall?address=1&overflow=wrap&font=" + DemoStation.FONT,
                            String.join("", table).strip());
            Font font = FontOption.read(camel, DemoStation.FONT);
            Map<String, Integer> widths = new HashMap<>(Map.of("€", 6));
            table.forEach(character -> widths.put(character, font.width(character)));
            try (SignView view = new SignView(camel, 0)) {
                browser.get(view.address());
                Browser.eventually(() -> browser.findElement(By.tagName("canvas"))
                        .getDomAttribute("aria-label")
                        .contains("■"));
                Files.write(
                        Path.of("target", "shapes.png"),
                        browser.findElement(By.tagName("canvas")).getScreenshotAs(OutputType.BYTES));

                Map<?, ?> shapes = (Map<?, ?>) browser.executeAsyncScript(SHAPES, widths);

                // The sign has no euro sign, so that has the shape for unknown characters.
                assertThat(List.<Object>copyOf(shapes.values()))
                        .hasSize(table.size() + 1)
                        .doesNotHaveDuplicates();
                assertThat(Stream.of("i", "l", "W", ".").map(letter -> (String) shapes.get(letter)))
                        .allMatch(columns -> columns.matches("([.#]*#[.#]* )+\\.{10}"));
            }
        } finally {
            browser.quit();
        }
    }
}
