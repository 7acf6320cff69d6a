package io.github.camelserial.server;

import static io.github.camelserial.server.Browser.awaitText;
import static io.github.camelserial.server.Browser.click;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The page of a network in Chromium. It leaves screenshots at the sizes of a desk and a phone in target. */
class ControlRoomIT extends ServerTestSupport {
    /** Lists the controls and images that a screen reader would have no name for. */
    private static final String NAMELESS = """
            return [...document.querySelectorAll('a, button, input, textarea, canvas')].filter(control => control.checkVisibility())
              .filter(control => !(control.ariaLabel || control.textContent || control.labels?.[0]?.textContent)).map(control => control.outerHTML)""";

    private ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        browser = Browser.open();
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void theFormSaysWhyItCannotCountTheChosenSigns() throws Exception {
        startWithUsers();
        browser.get(server.address() + "#/post?to=tag:nowhere");
        type("desk", Keys.TAB, "secret", Keys.ENTER);

        awaitText(browser, "#reach", "'tag:nowhere' selects no sign");
    }

    @Test
    void anOperatorPostsTwoLanguagesToALineForLaterWithdrawsThemAndFindsThemInTheHistory() throws Exception {
        startWithUsers();
        browser.get(server.address() + "#/post");
        type("desk", Keys.TAB, "wrong", Keys.ENTER);
        awaitText(browser, "[role=alert]", "The name or the password is wrong.");
        type("desk", Keys.TAB, "secret", Keys.ENTER);

        awaitText(browser, "#offered", "Line 7 · 2 signs");
        type("7", Keys.ENTER);
        awaitText(browser, "#reach", "That is 2 signs.");
        browser.findElement(By.name("text")).sendKeys("Lift closed", Keys.TAB, Keys.ENTER);
        type("Aufzug außer Betrieb");
        awaitText(browser, "#preview", "2 signs: gcu, 4 lines of 240 pixels", "Page 2 of 2");
        LocalDateTime later =
                LocalDateTime.now(ZoneId.of("Europe/Berlin")).plusSeconds(12).withNano(0);
        browser.executeScript("document.querySelector('[name=from]').value = arguments[0]", later.toString());
        click(browser, "Post the notice");

        awaitText(browser, "#notices", "Not showing now; for 2 signs");
        assertThat(wire.screen(1)).isEqualTo(DEPARTURES);
        awaitText(browser, "#notices", "Confirmed on 2 of 2 signs");
        assertThat(List.of(wire.pages(1), wire.pages(2))).containsOnly(List.of("Lift closed", "Aufzug außer Betrieb"));
        assertThat(wire.screen(3)).isEmpty();
        click(browser, "Withdraw");
        wire.awaitScreen(2, DEPARTURES);
        awaitText(
                browser,
                "#history",
                "posted by desk",
                "withdrawn by desk",
                "Lift closed / Aufzug außer Betrieb (line:7)");

        click(browser, "Signs");
        click(browser, "Brücke, platform 2");
        awaitText(browser, "#history", "Lift closed · Aufzug außer Betrieb");
        Browser.eventually(() -> {
            browser.findElement(By.xpath("//tr[td[contains(., 'Lift closed')]]//a"))
                    .click();
            return true;
        });
        awaitText(browser, "#past", "Showed at");
        assertThat(browser.findElement(By.cssSelector("#past canvas")).getDomAttribute("aria-label"))
                .isEqualTo("Lift closed");
        click(browser, "Log out desk");
        awaitText(browser, "h1", "Log in");
    }

    @Test
    void anEmergencyTextAsksOnceMoreAndStandsInABannerAndTheSignsThatLackItAreNamed() throws Exception {
        Client client = start();
        wire.sign(2).powerOff();
        browser.get(server.address() + "#/post?to=all");
        click(browser, "Emergency");
        browser.findElement(By.name("text")).sendKeys("<b>Leave</b>");

        click(browser, "Post the notice");
        awaitText(browser, "dialog", "Put the emergency text \"<b>Leave</b>\" on 3 signs?");
        type(Keys.ENTER);
        assertThat(client.get("/api/notices").body()).isEqualTo("[]");
        click(browser, "Post the notice");
        click(browser, "Post the emergency text");

        awaitText(browser, "#notices", "Confirmed on 2 of 3 signs", "Lacking: Brücke, platform 2");
        click(browser, "Availability");
        awaitText(browser, "#result", "=HYPERLINK(\"x\");@a <b>", "100.00%");
        awaitText(browser, "#alerts", "Emergency text:", "<b>Leave</b>", "is meant for 3 signs");
        click(browser, "Withdraw");
        Browser.eventually(() -> {
            browser.findElement(By.cssSelector("dialog .danger")).click();
            return true;
        });
        Browser.eventually(() -> Browser.text(browser, "#alerts").isEmpty());
        wire.awaitScreen(1, DEPARTURES);
    }

    @Test
    void eachViewOfTheTownFitsADeskAndAPhoneAndNamesItsControls() throws Exception {
        server = RunningServer.signServer();
        browser.get(server.address());
        awaitText(browser, "#counts", "1 offline", "29 online");
        new Client(server.address())
                .call("PUT", "/api/notices/ice", "{'to':'line:2','text':'Ice on the platforms','area':'lastLine'}");

        for (Map.Entry<String, Integer> size :
                Map.of("desk", 1280, "phone", 390).entrySet()) {
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", size.getValue(), "height", 800, "deviceScaleFactor", 1, "mobile", false));
            for (List<String> view : List.of(
                    List.of("signs", "Ice on"),
                    List.of("sign?id=city-4", "Since"),
                    List.of("notices", "Lacking"),
                    List.of("post?id=lift", "Page 2 of 2"),
                    List.of("availability", "Airport"),
                    List.of("wires", "Cut power"))) {
                browser.get(server.address() + "#/" + view.get(0));
                awaitText(browser, "main", view.get(1));
                assertThat((List<?>) browser.executeScript(NAMELESS))
                        .as(view.get(0))
                        .isEmpty();
                assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                        .as("%s fits a %s", view, size)
                        .isEqualTo(true);
                Browser.screenshot(browser, size.getKey() + "-" + view.get(0).split("\\?", 2)[0]);
            }
        }
    }

    /** Into whatever has the focus, once that is a control. */
    private void type(CharSequence... keys) {
        Browser.eventually(() -> List.of("input", "textarea", "button")
                .contains(browser.switchTo().activeElement().getTagName()));
        new Actions(browser).sendKeys(keys).perform();
    }
}
