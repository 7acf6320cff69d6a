package io.github.camelserial.board;

import static io.github.camelserial.server.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.server.Browser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The station without arguments, in headless Chromium. It leaves a screenshot in target/station.png. */
class StationInBrowserIT {
    @Test
    void keysChangeTheNoticeAndCoverTheSignsAndASignComesBackFromAPowerCut() throws Exception {
        ChromeDriver browser = Browser.open();
        StringWriter err = new StringWriter();
        Thread station = new Thread(
                () -> Cli.run(new DepartureBoard(), new PrintWriter(Writer.nullWriter()), new PrintWriter(err, true)));
        station.start();
        try {
            await().atMost(Browser.PATIENCE)
                    .untilAsserted(() -> assertThat(err.toString()).contains("http://127.0.0.1:"));
            browser.get(err.toString().replaceAll("(?s).*(http://\\S+).*", "$1"));
            Supplier<String> notice = () ->
                    browser.findElement(By.cssSelector("[data-device=gtd] pre")).getText();
            Supplier<String> sign = () -> browser.findElement(By.cssSelector("[data-device='gcu 1'] canvas"))
                    .getDomAttribute("aria-label");
            eventually(() -> notice.get().contains("Welcome") && sign.get().contains(" min"));

            WebElement emergency = browser.findElement(By.xpath("//button[small='Emergency']"));
            new Actions(browser)
                    .contextClick(emergency)
                    .clickAndHold(emergency)
                    .moveByOffset(0, -150)
                    .release()
                    .perform();
            browser.findElement(By.cssSelector(".keys button:nth-child(2)")).click();
            eventually(() -> notice.get().contains("Lift out of order"));
            assertThat(emergency.getDomAttribute("class"))
                    .as("its LED after a right click and a swipe")
                    .isEqualTo("off");

            browser.executeScript("arguments[0].click()", emergency);
            eventually(() -> sign.get().contains("EMERGENCY") && !sign.get().contains(" min"));
            browser.findElement(By.xpath("//button[small='All clear']")).click();
            eventually(() -> sign.get().contains(" min") && !sign.get().contains("EMERGENCY"));

            By power = By.cssSelector("[data-device='gcu 1'] figcaption button");
            browser.findElement(power).click();
            eventually(() ->
                    sign.get().isBlank() && browser.findElement(power).getText().equals("Restore power"));
            browser.findElement(power).click();
            eventually(() -> sign.get().contains(" min"));
            eventually(() -> browser.findElement(By.cssSelector("[data-device='linax 1'] pre"))
                    .getText()
                    .contains("Notice 2"));
            Files.write(Path.of("target/station.png"), browser.getScreenshotAs(OutputType.BYTES));
        } finally {
            browser.quit();
            station.interrupt();
            station.join();
        }
    }
}
